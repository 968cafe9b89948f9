//! How long-running work tells its caller how far it has come.

/// Receives the progress of a learner, possibly from several threads at once.
pub trait Progress: Sync {
    /// A stage of at most `steps` steps starts, and the one before it is over.
    fn begin(&self, stage: &str, steps: usize);

    /// That many more steps of the stage are done.
    fn advance(&self, steps: usize);
}

/// A [`Progress`] that tells nobody.
#[derive(Clone, Copy, Debug, Default)]
pub struct Quiet;

impl Progress for Quiet {
    fn begin(&self, _stage: &str, _steps: usize) {}

    fn advance(&self, _steps: usize) {}
}
