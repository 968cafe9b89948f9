//! The coverage-accuracy and probability-accuracy curves of the partial-parsing paper (§3.2, §3.3).

const COVERAGE_STEPS: usize = 100;
const BINS: usize = 10;

/// A dependent's most confident head.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Guess {
    /// Units are numbered from 0.
    pub(super) dependent: usize,
    pub(super) gold: usize,
    /// `None` is the root. Of equally confident heads it is a wrong one.
    pub(super) head: Option<usize>,
    /// 0 if the sentence has no reading.
    pub(super) confidence: f64,
}

/// Both curves, for one model or one kind of dependent.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Curves {
    /// The model, or the dependents' function.
    pub name: String,
    /// The number of attachments.
    pub attachments: usize,
    /// The accuracy of the most confident ones, at each per cent of coverage.
    pub coverage_accuracy: Vec<CoveragePoint>,
    /// The accuracy in each tenth of the range of confidence that has any.
    pub calibration: Vec<CalibrationBin>,
}

/// What is gained by deciding only the most confident attachments (formulas 10 and 11).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CoveragePoint {
    /// The least confidence among those decided.
    pub threshold: f64,
    /// The share of all attachments that are decided.
    pub coverage: f64,
    /// The share of those that are right.
    pub accuracy: f64,
}

/// The attachments whose confidence lies in one range.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CalibrationBin {
    /// Where the range starts.
    pub from: f64,
    /// Where the next one starts. The last range includes 1.
    pub to: f64,
    /// The number of attachments.
    pub count: usize,
    /// Their mean confidence.
    pub confidence: f64,
    /// The share of them that are right.
    pub accuracy: f64,
}

impl Guess {
    fn is_right(&self) -> bool {
        self.head == Some(self.gold)
    }
}

impl Curves {
    pub(crate) fn new(name: &str, guesses: &[Guess]) -> Self {
        Self {
            name: name.to_owned(),
            attachments: guesses.len(),
            coverage_accuracy: coverage_accuracy(guesses),
            calibration: calibration(guesses),
        }
    }

    /// The first point that decides at least this share of the attachments.
    pub fn at(&self, coverage: f64) -> Option<&CoveragePoint> {
        let mut points = self.coverage_accuracy.iter();
        points.find(|point| point.coverage >= coverage - 1e-9)
    }
}

/// Where a step cuts through equally confident attachments, they count with their mean accuracy,
/// so the order of the corpus has no effect.
fn coverage_accuracy(guesses: &[Guess]) -> Vec<CoveragePoint> {
    let mut guesses = guesses.to_vec();
    guesses.sort_by(|a, b| b.confidence.total_cmp(&a.confidence));
    let cuts = (1..=COVERAGE_STEPS).map(|step| (step * guesses.len()).div_ceil(COVERAGE_STEPS));
    let mut cuts = cuts.peekable();
    let mut points = Vec::new();
    let (mut before, mut right_before) = (0, 0.0);
    for equals in guesses.chunk_by(|a, b| a.confidence == b.confidence) {
        let right = equals.iter().filter(|guess| guess.is_right()).count() as f64;
        while let Some(decided) = cuts.next_if(|&cut| cut <= before + equals.len()) {
            let taken = (decided - before) as f64 / equals.len() as f64;
            points.push(CoveragePoint {
                threshold: equals[0].confidence,
                coverage: super::ratio(decided, guesses.len()),
                accuracy: (right_before + taken * right) / decided as f64,
            });
        }
        (before, right_before) = (before + equals.len(), right_before + right);
    }
    points.dedup();
    points
}

fn calibration(guesses: &[Guess]) -> Vec<CalibrationBin> {
    let bin_of = |guess: &Guess| ((guess.confidence * BINS as f64) as usize).min(BINS - 1);
    let bins = (0..BINS).filter_map(|bin| {
        let members = guesses
            .iter()
            .filter(|guess| guess.confidence > 0.0 && bin_of(guess) == bin);
        Some(CalibrationBin {
            from: super::ratio(bin, BINS),
            to: super::ratio(bin + 1, BINS),
            count: members.clone().count(),
            confidence: super::mean(members.clone().map(|guess| guess.confidence))?,
            accuracy: super::mean(members.map(|guess| f64::from(guess.is_right())))?,
        })
    });
    bins.collect()
}
