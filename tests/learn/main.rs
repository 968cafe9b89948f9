//! `kakari learn cooccur`, `dependency`, `forbid`, `weights` and `fuzzy`, through the executable.

#[path = "../support/mod.rs"]
mod support;

mod cooccur;
mod dependency;
mod forbid;
mod fuzzy;
mod prefer;
mod weights;

use support::{Run, Scratch};

impl Scratch {
    /// Runs a command line whose arguments have no spaces, and expects it to end cleanly.
    #[track_caller]
    fn ok(&self, line: &str) -> Run {
        self.ends_with(0, line)
    }

    #[track_caller]
    fn ends_with(&self, status: i32, line: &str) -> Run {
        let arguments: Vec<&str> = line.split_whitespace().collect();
        self.run(&arguments).expect_status(status)
    }

    /// A file of the public corpora, under its own name.
    fn copy_data(&self, path: &str) -> &Self {
        let name = path.rsplit('/').next().unwrap();
        self.write(name, std::fs::read(support::data(path)).unwrap())
    }

    /// `check` has no warning about a learned grammar, and `fmt` would not change it.
    #[track_caller]
    fn assert_clean(&self, grammar: &str) {
        self.ok(&format!("check {grammar}"));
        self.ok(&format!("fmt --check {grammar}"));
    }
}

impl Run {
    #[track_caller]
    fn assert_says(&self, message: &str) -> &Self {
        assert!(self.stderr.contains(message), "{}", self.stderr);
        self
    }

    /// The log likelihoods that `--verbose` shows.
    fn log_likelihoods(&self) -> Vec<f64> {
        let numbers = self.stderr.split("log likelihood ").skip(1);
        let number = |rest: &str| rest.split([',', '\n']).next().unwrap().parse().unwrap();
        numbers.map(number).collect()
    }
}
