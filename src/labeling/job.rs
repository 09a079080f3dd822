//! What the planner asks of a search.

use crate::weight::space::host_resource::HostResource;
use crate::weight::tolerance::Tolerance;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Method {
    Bellman,
    Mda,
    Martins,
}

/// The rule that the search must enforce.
#[derive(Clone, Copy)]
pub(crate) enum Restriction<'a> {
    None,
    NoUTurn,
    Neighbourhoods(&'a [Vec<u32>]),
    Elementary,
}

/// What becomes of paths with equal weights.
#[derive(PartialEq, Eq)]
pub(crate) enum TiePolicy {
    /// One stands for all.
    Merge,
    /// The search cannot merge them, and the answer has those that it found.
    Keep,
    /// A second search lists them. A strict lead lasts in these resources.
    List { independent: Vec<usize> },
}

pub(crate) struct Best {
    pub criterion: usize,
    pub count: usize,
    /// The greatest lane that is wanted.
    pub ceiling: u64,
    /// Whether the paths need not be efficient.
    pub is_ranked: bool,
}

pub(crate) struct Job<'a> {
    pub host: Option<&'a HostResource<'a>>,
    pub method: Method,
    /// The resources in the sequence of the linear order; empty for Bellman.
    pub sequence: Vec<usize>,
    pub restriction: Restriction<'a>,
    /// Longer paths do not exist.
    pub arc_cap: Option<u32>,
    /// Keeping a longer path ends the query with [`LengthExceeded`](crate::base::meter::Stop::LengthExceeded).
    pub assumed_length: Option<u32>,
    pub ties: TiePolicy,
    /// Whether pruning is by the instance's own order, so that no filter need follow.
    pub prunes_by_order: bool,
    pub is_arc_increasing: bool,
    /// Whether a path is never better for a cycle in it, and the answer shows all that a weight holds.
    pub cycles_never_pay: bool,
    /// Whether labels are set, and dominance alone decides which are kept: no rule, tie or negative cycle matters.
    pub is_pure_dominance: bool,
    /// Whether a beaten label on the way to the target can do no more harm than to cost time.
    pub tolerates_beaten: bool,
    pub best: Option<Best>,
    pub labels_per_vertex: Option<usize>,
    /// A search may leave out the paths that one of its answer comes this near to.
    pub tolerance: Option<Tolerance>,
}

impl Job<'_> {
    pub fn ranking(&self) -> Option<&Best> {
        self.best.as_ref().filter(|best| best.is_ranked)
    }
}
