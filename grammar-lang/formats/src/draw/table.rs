//! Text in aligned columns.

use crate::{display_width, escape};

/// Rows of cells, aligned on the left and two spaces apart. A column with no text takes no room,
/// and a row's last cell does not widen its column, so that it can be a heading.
pub fn table(rows: &[Vec<String>]) -> String {
    let mut widths: Vec<usize> = Vec::new();
    for row in rows {
        widths.resize(widths.len().max(row.len()), 0);
        for (width, cell) in widths.iter_mut().zip(&row[..row.len().saturating_sub(1)]) {
            *width = display_width(&escape::terminal(cell)).max(*width);
        }
    }
    let mut text = String::new();
    for row in rows {
        let mut line = String::new();
        for (cell, &width) in row.iter().zip(&widths) {
            let cell = escape::terminal(cell);
            let padding = if width == 0 { 0 } else { width + 2 };
            line += &cell;
            line += &" ".repeat(padding.saturating_sub(display_width(&cell)));
        }
        text += line.trim_end_matches(' ');
        text.push('\n');
    }
    text
}
