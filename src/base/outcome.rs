//! How a search ended, and what it cost.

/// How a search ended. Only [`Complete`](Self::Complete) claims that no wanted path is missing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outcome {
    /// The answer is whole, even if it is empty.
    Complete,
    /// No finite answer exists; [`Solution::cycle`](crate::Solution::cycle) shows why.
    Infinite,
    /// The label limit stopped the search.
    LabelLimit,
    /// The time limit stopped the search.
    TimeLimit,
    /// The memory limit stopped the search.
    MemoryLimit,
    /// The caller stopped the search.
    Cancelled,
    /// The cap on labels per vertex dropped some, so better paths may exist.
    Heuristic,
    /// The search saw a declared property fail, and stopped.
    Refuted,
}

impl Outcome {
    /// The name that the command line prints.
    pub fn name(self) -> &'static str {
        match self {
            Self::Complete => "complete",
            Self::Infinite => "infinite",
            Self::LabelLimit => "label_limit",
            Self::TimeLimit => "time_limit",
            Self::MemoryLimit => "memory_limit",
            Self::Cancelled => "cancelled",
            Self::Heuristic => "heuristic",
            Self::Refuted => "refuted",
        }
    }
}

/// The work that a query has done.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Stats {
    /// Wall time, with bounds and any preparation of the graph that this query caused.
    pub seconds: f64,
    /// Labels that the query's searches kept and extended.
    pub labels: u64,
    /// Dominance tests, each of one weight against one front.
    pub comparisons: u64,
    /// The most bytes that the query held, as the memory limit counts them.
    pub memory: u64,
}
