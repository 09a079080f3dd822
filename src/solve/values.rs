//! The numbers that a turn or an end has for some of the criteria.

use crate::base::value::Number;

/// By rising criterion.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Values(pub Vec<(usize, Number)>);

impl Values {
    pub fn set(&mut self, criterion: usize, value: Number) {
        match self.position(criterion) {
            Ok(at) => self.0[at].1 = value,
            Err(at) => self.0.insert(at, (criterion, value)),
        }
    }

    pub fn get(&self, criterion: usize) -> Option<Number> {
        self.position(criterion).ok().map(|at| self.0[at].1)
    }

    fn position(&self, criterion: usize) -> std::result::Result<usize, usize> {
        self.0.binary_search_by_key(&criterion, |entry| entry.0)
    }
}
