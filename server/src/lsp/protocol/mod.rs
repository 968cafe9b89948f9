//! The connection to the editor. Knows nothing of grammars.

pub(super) mod editor_process;
mod framing;
mod message;
mod transport;

pub(super) use message::error;
pub(super) use transport::{Ending, serve};
