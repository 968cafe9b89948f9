//! The estimators for `attach` tables, with the names and ranges of their parameters.

use std::fmt;

/// How probabilities are estimated from the counts of `attach` tables.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Smoothing {
    /// Maximum likelihood.
    #[default]
    None,
    /// Tomiura and Hitaka §3.4: each filler lends to the thesaurus's other words.
    Kernel {
        /// The share of its count that a filler keeps (w).
        keep: f64,
        /// The factor by which a loan shrinks with each edge of distance (R).
        decay: f64,
    },
    /// Their formula 27, with the weights of the word, its parent, its grandparent and any word.
    Interpolate([f64; 4]),
    /// The kernel, mixed with estimates that ignore the head.
    Backoff {
        /// As in [`Smoothing::Kernel`].
        keep: f64,
        /// As in [`Smoothing::Kernel`].
        decay: f64,
        /// The count that goes to the estimate without the head, for each function of a head.
        functions: f64,
        /// The same for each filler of a head and function.
        fillers: f64,
    },
}

/// Why a name and its parameters make no estimator.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct SmoothingError {
    message: String,
    parameter: Option<usize>,
    is_out_of_range: bool,
}

impl SmoothingError {
    /// The place of the parameter at fault, if one alone is.
    pub fn parameter(&self) -> Option<usize> {
        self.parameter
    }

    /// Whether a number is at fault, rather than a name or the number of parameters.
    pub fn is_out_of_range(&self) -> bool {
        self.is_out_of_range
    }

    fn misspelt(parameter: Option<usize>, message: String) -> Self {
        Self {
            message,
            parameter,
            is_out_of_range: false,
        }
    }

    fn out_of_range(parameter: Option<usize>, message: String) -> Self {
        Self {
            message,
            parameter,
            is_out_of_range: true,
        }
    }
}

/// The values of `keep`, `decay`, `functions` and `fillers` where none is given.
const DEFAULTS: [f64; 4] = [0.9, 2.0, 2.0, 8.0];
/// How far the interpolation weights may add up from 1, as people round them.
const WEIGHT_SUM_TOLERANCE: f64 = 0.01 + 1e-9;

impl Smoothing {
    /// The name of each estimator, and the names of its parameters in order.
    pub const ESTIMATORS: [(&str, &[&str]); 4] = [
        ("none", &[]),
        ("kernel", &["keep", "decay"]),
        ("interpolate", &["word", "parent", "grandparent", "any"]),
        ("backoff", &["keep", "decay", "functions", "fillers"]),
    ];

    /// The estimator with this name. Each parameter is given by name or by position.
    pub fn new(name: &str, parameters: &[(Option<&str>, f64)]) -> Result<Self, SmoothingError> {
        let Some((_, names)) = Self::ESTIMATORS.iter().find(|(known, _)| *known == name) else {
            let message = format!(
                "there is no estimator `{name}`: use `none`, `kernel`, `interpolate` or `backoff`"
            );
            return Err(SmoothingError::misspelt(None, message));
        };
        let mut given = [None; 4];
        for (place, &(label, value)) in parameters.iter().enumerate() {
            let slot = match label {
                Some(label) => names.iter().position(|&known| known == label),
                None => (place < names.len()).then_some(place),
            };
            let Some(slot) = slot else {
                let message = match names {
                    [] => format!("`{name}` takes no parameters"),
                    _ => format!("`{name}` takes only `{}`", names.join("`, `")),
                };
                return Err(SmoothingError::misspelt(Some(place), message));
            };
            if given[slot].replace(value).is_some() {
                let message = format!("`{}` is given twice", names[slot]);
                return Err(SmoothingError::misspelt(Some(place), message));
            }
            if let Some(range) = broken_range(names[slot], value) {
                let message = format!("`{}` is {value}, but must be {range}", names[slot]);
                return Err(SmoothingError::out_of_range(Some(place), message));
            }
        }
        let [keep, decay, functions, fillers] =
            std::array::from_fn(|slot| given[slot].unwrap_or(DEFAULTS[slot]));
        match name {
            "kernel" => Ok(Self::Kernel { keep, decay }),
            "backoff" => Ok(Self::Backoff {
                keep,
                decay,
                functions,
                fillers,
            }),
            "interpolate" => Self::interpolation(given),
            _ => Ok(Self::None),
        }
    }

    fn interpolation(given: [Option<f64>; 4]) -> Result<Self, SmoothingError> {
        let [Some(word), Some(parent), Some(grandparent), Some(any)] = given else {
            let message = "`interpolate` needs four weights: for the word, its parent, its \
                           grandparent and any word";
            return Err(SmoothingError::misspelt(None, message.to_owned()));
        };
        let sum = word + parent + grandparent + any;
        if (sum - 1.0).abs() > WEIGHT_SUM_TOLERANCE {
            let rounded = (sum * 1e6).round() / 1e6;
            let message = format!("the weights of `interpolate` add up to {rounded}, not to 1");
            return Err(SmoothingError::out_of_range(None, message));
        }
        Ok(Self::Interpolate([word, parent, grandparent, any]))
    }
}

/// The range of a parameter in words, if `value` lies outside it.
fn broken_range(parameter: &str, value: f64) -> Option<&'static str> {
    let (holds, range) = match parameter {
        "keep" => (value > 0.0 && value <= 1.0, "above 0 and at most 1"),
        "decay" => (value > 1.0 && value.is_finite(), "a number above 1"),
        "functions" | "fillers" => (value > 0.0 && value <= 1e9, "above 0 and at most 1e9"),
        _ => ((0.0..=1.0).contains(&value), "from 0 to 1"),
    };
    (!holds).then_some(range)
}

/// What follows `%smooth`.
impl fmt::Display for Smoothing {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::None => write!(formatter, "none"),
            Self::Kernel { keep, decay } => write!(formatter, "kernel keep={keep} decay={decay}"),
            Self::Interpolate([word, parent, grandparent, any]) => {
                write!(formatter, "interpolate {word} {parent} {grandparent} {any}")
            }
            Self::Backoff {
                keep,
                decay,
                functions,
                fillers,
            } => write!(
                formatter,
                "backoff keep={keep} decay={decay} functions={functions} fillers={fillers}"
            ),
        }
    }
}
