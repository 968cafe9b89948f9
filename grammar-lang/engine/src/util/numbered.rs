//! Interning: a small number for each distinct value.

use std::hash::Hash;
use std::ops::Index;
use std::sync::Arc;

use rustc_hash::FxHashMap;

pub(crate) struct Numbered<T> {
    values: Vec<Arc<T>>,
    numbers: FxHashMap<Arc<T>, u32>,
}

impl<T> Default for Numbered<T> {
    fn default() -> Self {
        Self {
            values: Vec::new(),
            numbers: FxHashMap::default(),
        }
    }
}

impl<T: Clone + Eq + Hash> Numbered<T> {
    /// The numbers count from 0, in the order in which the values first come.
    pub(crate) fn number(&mut self, value: &T) -> u32 {
        if let Some(&number) = self.numbers.get(value) {
            return number;
        }
        let (value, number) = (Arc::new(value.clone()), self.values.len() as u32);
        self.values.push(value.clone());
        self.numbers.insert(value, number);
        number
    }
}

impl<T> Index<u32> for Numbered<T> {
    type Output = Arc<T>;

    #[inline]
    fn index(&self, number: u32) -> &Arc<T> {
        &self.values[number as usize]
    }
}
