//! What a query asks for, and what it may spend.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::base::meter::Limits;
use crate::base::outcome::Stats;
use crate::base::value::Number;
use crate::index::Turn;
use crate::labeling::advisor::{Algorithm, PathSet};

/// Which sequences of arcs count as paths.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// Any: a path may repeat vertices and arcs.
    #[default]
    Walk,
    /// No vertex is visited twice.
    Elementary,
    /// No arc leads back to the vertex before.
    NoUTurn,
    /// A list of neighbours for each vertex. A path may return to a vertex only after it has visited one whose list
    /// lacks it. See [`Instance::nearest_neighbours`](crate::Instance::nearest_neighbours).
    NgRoute(Arc<Vec<Vec<u32>>>),
}

impl Rule {
    /// The name that the command line uses.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Walk => "walk",
            Self::Elementary => "elementary",
            Self::NoUTurn => "no_u_turn",
            Self::NgRoute(_) => "ng_route",
        }
    }
}

/// The options of a query. By default it wants a minimal set of walks to every vertex, without limits.
#[derive(Clone, Default)]
#[must_use]
pub struct Options {
    pub(crate) target: Option<u32>,
    pub(crate) algorithm: Algorithm,
    pub(crate) set: PathSet,
    pub(crate) rule: Rule,
    pub(crate) max_arcs: Option<u32>,
    pub(crate) maxima: Vec<(usize, Number)>,
    pub(crate) best: Option<usize>,
    pub(crate) count: Option<usize>,
    pub(crate) below: Option<Number>,
    pub(crate) labels_per_vertex: Option<usize>,
    pub(crate) limits: Limits,
    pub(crate) forbids_preprocessing: bool,
    /// The query's place in its batch.
    pub(crate) turn: Option<Turn>,
}

impl Options {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Wants only the paths to this vertex, which lets bounds prune the search.
    pub fn target(mut self, target: impl Into<Option<u32>>) -> Self {
        self.target = target.into();
        self
    }

    /// Asks for an algorithm.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.algorithm = algorithm;
        self
    }

    /// Chooses how many of the paths that tie are wanted.
    pub fn set(mut self, set: PathSet) -> Self {
        self.set = set;
        self
    }

    /// Restricts the shape of paths.
    pub fn rule(mut self, rule: Rule) -> Self {
        self.rule = rule;
        self
    }

    /// Considers only paths of at most so many arcs. The answer is exact among those.
    pub fn max_arcs(mut self, arcs: u32) -> Self {
        self.max_arcs = Some(arcs);
        self
    }

    /// Makes a path infeasible if this sum or arrival is above `max` after any arc. Other limits on it still hold.
    pub fn max(mut self, criterion: usize, max: impl Into<Number>) -> Self {
        self.maxima.push((criterion, max.into()));
        self
    }

    /// Wants just one efficient path to the target that is best in this criterion, which must be a number.
    pub fn best(mut self, criterion: usize) -> Self {
        self.best = Some(criterion);
        self
    }

    /// With [`best`](Self::best): wants up to so many efficient paths, the best first.
    pub fn count(mut self, count: usize) -> Self {
        self.count = Some(count);
        self
    }

    /// With [`best`](Self::best): wants only paths that are strictly better than this in that criterion.
    /// A complete answer without a path proves that there is none.
    pub fn below(mut self, threshold: impl Into<Number>) -> Self {
        self.below = Some(threshold.into());
        self
    }

    /// A heuristic: once a vertex has so many labels, it takes another only if that is better in the criterion of
    /// [`best`](Self::best) than one of the best so many. If this drops a label, the outcome says so.
    pub fn labels_per_vertex(mut self, labels: usize) -> Self {
        self.labels_per_vertex = Some(labels);
        self
    }

    /// Whether the query may contract the graph and search the result, as it does by default once that pays.
    /// With `false` it searches the instance's own arcs, so its time, memory and paths depend on no other query.
    pub fn preprocess(mut self, is_allowed: bool) -> Self {
        self.forbids_preprocessing = !is_allowed;
        self
    }

    pub(crate) fn in_turn(&self, turn: Turn) -> Self {
        Self { turn: Some(turn), ..self.clone() }
    }

    /// Stops the query before it keeps more labels than this.
    pub fn max_labels(mut self, labels: u64) -> Self {
        self.limits.labels = Some(labels);
        self
    }

    /// Stops the query after this much wall time.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.limits.time = Some(limit);
        self
    }

    /// Stops the query before its labels, queues, fronts and bounds take more bytes than this. It does no
    /// contraction that would. The instance and whatever the weights of a [`Space`](crate::Space) own are not counted.
    pub fn max_memory(mut self, bytes: u64) -> Self {
        self.limits.memory = Some(bytes);
        self
    }

    /// Stops the query soon after the flag is set, from any thread or a signal handler.
    pub fn cancel(mut self, flag: Arc<AtomicBool>) -> Self {
        self.limits.cancel = Some(flag);
        self
    }

    /// Calls this on the solving thread, at the start and then about 20 times a second. `Break` cancels the query.
    pub fn progress(mut self, progress: impl Fn(&Stats) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        self.limits.progress = Some(Arc::new(progress));
        self
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Options")
            .field("target", &self.target)
            .field("algorithm", &self.algorithm)
            .field("set", &self.set)
            .field("rule", &self.rule.name())
            .field("best", &self.best)
            .finish_non_exhaustive()
    }
}
