//! A cache of bounded size that threads share.

use std::hash::Hash;
use std::sync::{PoisonError, RwLock};

use rustc_hash::FxHashMap;

/// Remembers up to `capacity` values, and starts afresh when it is full.
#[derive(Debug)]
pub(super) struct Cache<K, V> {
    values: RwLock<FxHashMap<K, V>>,
    capacity: usize,
}

impl<K: Eq + Hash, V: Clone> Cache<K, V> {
    pub(super) fn new(capacity: usize) -> Self {
        Self {
            values: RwLock::default(),
            capacity,
        }
    }

    /// No lock is held while `compute` runs, so two threads may both compute a value.
    pub(super) fn get_or_compute(&self, key: K, compute: impl FnOnce() -> V) -> V {
        let values = self.values.read().unwrap_or_else(PoisonError::into_inner);
        if let Some(value) = values.get(&key) {
            return value.clone();
        }
        drop(values);
        let value = compute();
        let mut values = self.values.write().unwrap_or_else(PoisonError::into_inner);
        if values.len() >= self.capacity {
            values.clear();
        }
        values.insert(key, value.clone());
        value
    }
}
