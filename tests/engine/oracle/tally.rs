//! A random test that may pass over a case must show that it has not passed over too many.

use std::cell::Cell;

#[derive(Default)]
pub struct Tally {
    cases: Cell<u64>,
    hits: Cell<u64>,
}

impl Tally {
    pub fn count(&self, is_hit: bool) {
        self.cases.set(self.cases.get() + 1);
        self.hits.set(self.hits.get() + u64::from(is_hit));
    }

    /// `what` completes "so many cases".
    #[track_caller]
    pub fn assert_percent(&self, least: u64, what: &str) {
        let (cases, hits) = (self.cases.get(), self.hits.get());
        assert!(hits > 0 && 100 * hits >= least * cases, "only {hits} of {cases} cases {what}");
    }
}
