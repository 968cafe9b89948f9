//! Drawings for a terminal, aligned by display width. Each line ends with a line end.

mod arcs;
mod shorten;
mod table;
mod tree;

pub use arcs::arcs;
pub use shorten::{abridged, clipped};
pub use table::table;
pub use tree::{tree, tree_fitted, tree_with_labels, tree_within};

/// A dependency with less confidence than this is marked as doubtful.
pub const DOUBTFUL: f64 = 0.9;

/// The sides of a character cell that a line leaves by.
#[derive(Clone, Copy, Default)]
struct Joint {
    up: bool,
    down: bool,
    left: bool,
    right: bool,
}

impl Joint {
    fn character(self) -> char {
        const BY_SIDES: [[char; 4]; 4] = [
            [' ', '─', '─', '─'],
            ['│', '┌', '┐', '┬'],
            ['│', '└', '┘', '┴'],
            ['│', '├', '┤', '┼'],
        ];
        let index = |first: bool, second: bool| 2 * usize::from(first) + usize::from(second);
        BY_SIDES[index(self.up, self.down)][index(self.left, self.right)]
    }
}
