//! Drawings in SVG.
//!
//! They have no `<style>` and no `style=`: a page with a strict content security policy can show
//! them, and any style sheet overrides their colours by class.

mod folds;
mod plot;
mod reading;

use std::fmt::{Display, Write};

use crate::{display_width, escape};

pub use folds::can_fold;
pub use plot::{Chart, Curve, plot, plot_counts};
pub use reading::{Figure, folded_reading, folds_to_fit, reading, readings};

const INK: &str = "#1f2328";
const GREY: &str = "#6e7781";
const BLUE: &str = "#0969da";
const ORANGE: &str = "#bc4c00";

/// Elements, one on each line.
#[derive(Default)]
struct Canvas(String);

impl Canvas {
    fn add(&mut self, element: impl Display) {
        _ = writeln!(self.0, "{element}");
    }

    fn text(&mut self, x: impl Display, y: impl Display, attributes: impl Display, text: &str) {
        let text = escape::xml(text);
        self.add(format_args!(
            r#"<text x="{x}" y="{y}" {attributes}>{text}</text>"#
        ));
    }

    fn into_document(self, width: usize, height: usize, description: &str) -> String {
        format!(
            r##"<svg class="kakari" xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" aria-label="{}" font-family="system-ui, sans-serif" font-size="14" text-anchor="middle">
<rect class="background" width="{width}" height="{height}" fill="#ffffff"/>
{}</svg>
"##,
            escape::xml(description),
            self.0
        )
    }
}

/// Room enough for a text in the wider sans-serif fonts: the viewer's font is not known.
fn text_width(text: &str, font_size: usize) -> usize {
    let tenths_of_em = |character: char| match character {
        'i' | 'j' | 'l' | 't' | 'f' | 'r' | 'I' | ' ' | '.' | ',' | '\'' | '-' => 4,
        'm' | 'w' | 'M' | 'W' | '%' | '@' | '<' | '>' | '&' => 10,
        _ if character.is_uppercase() => 8,
        _ => [0, 7, 10][display_width(character.encode_utf8(&mut [0; 4])).min(2)],
    };
    escape::terminal(text)
        .chars()
        .map(tenths_of_em)
        .sum::<usize>()
        * font_size
        / 10
}
