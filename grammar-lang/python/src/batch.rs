//! Many sentences on all threads, as the command parses them.

use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;
use std::{process, thread};

use kakari_grammar::batch::{Supply, in_order};
use kakari_grammar::engine::Budget;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::answer::Answer;
use crate::errors::guarded;
use crate::question::{Input, Inquiry};
use crate::worker;

/// Waking the caller for each answer would slow short sentences down. So with fewer answers than
/// this, it waits a little for more.
const ENOUGH_ANSWERS: usize = 16;
const GATHERING_TIME: Duration = Duration::from_millis(1);

/// Sentences go in, and their answers come out in order. Dropping it stops the work.
#[pyclass(module = "kakari._native")]
pub(crate) struct Batch {
    /// `None` once it is cancelled.
    sentences: Option<Sender<Input>>,
    /// The lock only makes it `Sync`.
    answers: Mutex<Receiver<PyResult<Vec<Answer>>>>,
    budget: Budget,
    process: u32,
    #[pyo3(get)]
    threads: usize,
}

impl Batch {
    pub(crate) fn start(inquiry: Inquiry, pool: rayon::ThreadPool) -> Self {
        let ((sentences, inputs), (outputs, answers)) = (mpsc::channel(), mpsc::channel());
        let budget = inquiry.budget().clone();
        pool.spawn(move || {
            let is_wanted = |_: &Input| !inquiry.budget().is_cancelled();
            let work = |input, parser: &mut _| inquiry.answer(input, parser);
            let deliver = |run| (outputs.send(Ok(run))).map_err(|_| anyhow::anyhow!("unwanted"));
            let ended = guarded(|| {
                let inputs = inputs.into_iter().take_while(is_wanted);
                // It fails only if nobody waits for the answers.
                _ = in_order(inputs, Supply::MayWait, work, deliver);
                Ok(())
            });
            _ = ended.map_err(|fault| outputs.send(Err(fault)));
        });
        Self {
            sentences: Some(sentences),
            answers: answers.into(),
            budget,
            process: process::id(),
            threads: pool.current_num_threads(),
        }
    }
}

#[pymethods]
impl Batch {
    fn put(&self, sentence: &Bound<'_, PyAny>) -> PyResult<()> {
        self.ensure_own_process()?;
        let input = Input::of(sentence)?;
        // If the threads have failed, `take` says so.
        _ = self.sentences.as_ref().map(|queue| queue.send(input));
        Ok(())
    }

    /// Waits for the next of the `pending` answers, and gives it with those that are ready after it.
    fn take(&mut self, py: Python<'_>, pending: usize) -> PyResult<Vec<Answer>> {
        self.ensure_own_process()?;
        let queue = self.answers.get_mut().expect("it is never locked");
        let mut runs = vec![worker::wait(py, queue)?];
        runs.extend(queue.try_iter());
        if runs.len() < pending.min(ENOUGH_ANSWERS) {
            py.detach(|| thread::sleep(GATHERING_TIME));
            runs.extend(queue.try_iter());
        }
        let runs = runs.into_iter().collect::<PyResult<Vec<_>>>()?;
        Ok(runs.into_iter().flatten().collect())
    }

    fn cancel(&mut self) {
        self.budget.cancel();
        self.sentences = None;
    }
}

impl Batch {
    fn ensure_own_process(&self) -> PyResult<()> {
        match self.process == process::id() {
            true => Ok(()),
            false => Err(PyRuntimeError::new_err(
                "a batch cannot go on in a forked process",
            )),
        }
    }
}

impl Drop for Batch {
    fn drop(&mut self) {
        self.cancel();
    }
}
