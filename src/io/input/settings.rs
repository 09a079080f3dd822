//! What every reader is told beside its text.

use super::spelling::DecimalMark;
use crate::io::{Problem, Result, Vertices};

/// The user's word on how to read a problem.
#[derive(Default)]
pub struct Settings {
    pub undirected: bool,
    pub binary_floats: bool,
    /// The columns of an arc list to take, each as `NAME` or `NAME:KIND`.
    pub criteria: Vec<String>,
    pub delimiter: Option<u8>,
    pub decimal: Option<DecimalMark>,
}

impl Settings {
    /// A problem on these arcs that has no criteria yet.
    pub(super) fn problem(&self, vertices: Vertices, tails: Vec<u32>, heads: Vec<u32>) -> Result<Problem> {
        let mut problem = Problem::new(vertices, tails, heads, self.undirected)?;
        problem.binary_floats = self.binary_floats;
        Ok(problem)
    }
}
