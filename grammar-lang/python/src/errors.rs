//! The package's exceptions, and a panic as one of them.

use std::panic::{self, AssertUnwindSafe};

use kakari_grammar::OWN_FAULT;
use pyo3::prelude::*;

pyo3::import_exception!(kakari._errors, GrammarError);
pyo3::import_exception!(kakari._errors, InputError);
pyo3::import_exception!(kakari._errors, InternalError);
pyo3::import_exception!(kakari._errors, LimitError);

/// PyO3's own exception for a panic would pass every `except Exception`.
pub(crate) fn guarded<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let cause = text.or_else(|| panic.downcast_ref::<&str>().copied());
        Err(own_fault(cause.unwrap_or("a panic")))
    })
}

pub(crate) fn own_fault(cause: &str) -> PyErr {
    InternalError::new_err(format!("{OWN_FAULT}: {cause}"))
}

pub(crate) fn no_thread(error: impl std::fmt::Display) -> PyErr {
    LimitError::new_err(format!("cannot start a thread: {error}"))
}
