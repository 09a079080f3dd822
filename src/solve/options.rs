//! What a query asks for, and what it may spend.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::end::End;
use super::values::Values;
use crate::base::meter::Limits;
use crate::base::outcome::Stats;
use crate::base::value::Number;
use crate::index::{BatchPosition, Variant};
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
    pub(crate) sources: Arc<Vec<End>>,
    pub(crate) targets: Arc<Vec<End>>,
    pub(crate) wants_any_target: bool,
    pub(crate) is_round_trip: bool,
    pub(crate) starts: Values,
    /// For one search of a query: those of its target.
    pub(crate) end_values: Values,
    pub(crate) algorithm: Algorithm,
    pub(crate) set: PathSet,
    pub(crate) rule: Rule,
    pub(crate) max_arcs: Option<u32>,
    pub(crate) maxima: Vec<(usize, Number)>,
    pub(crate) best: Option<usize>,
    pub(crate) count: Option<usize>,
    pub(crate) below: Option<Number>,
    pub(crate) is_ranked: bool,
    pub(crate) epsilon: Option<f64>,
    pub(crate) alternatives: Option<usize>,
    pub(crate) overlap: Option<f64>,
    pub(crate) labels_per_vertex: Option<usize>,
    pub(crate) limits: Limits,
    pub(crate) forbids_preprocessing: bool,
    /// The query's place in its batch.
    pub(crate) turn: Option<BatchPosition>,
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

    /// Lets a path start at any of these as well as at the query's source. An entry for that source gives its values.
    ///
    /// ```
    /// use posp::criteria::Sum;
    /// use posp::{End, Graph, Instance, Options, Value};
    ///
    /// let instance = Instance::new(&Graph::new(3, &[0, 1], &[2, 2])?).with_criterion("minutes", Sum::new([4, 3]))?;
    /// let options = Options::new().sources([End::new(0).value(0, 1), End::new(1).value(0, 5)]).target(2);
    /// let solution = instance.solve(0, &options)?;
    /// let best = solution.front(2)?.get(0).map(|entry| (entry.source(), entry.values()));
    /// assert_eq!(best, Some((0, vec![Value::from(5)])));
    /// # Ok::<(), posp::Error>(())
    /// ```
    pub fn sources(mut self, sources: impl IntoIterator<Item = impl Into<End>>) -> Self {
        self.sources = Arc::new(sources.into_iter().map(Into::into).collect());
        self
    }

    /// In place of [`target`](Self::target): wants a front for each of these, in this order. A batch with these
    /// options, whose queries have no target, gives a matrix.
    pub fn targets(mut self, targets: impl IntoIterator<Item = impl Into<End>>) -> Self {
        self.targets = Arc::new(targets.into_iter().map(Into::into).collect());
        self
    }

    /// Wants one front over all the [`targets`](Self::targets), whose vertex is [`ANY_TARGET`](crate::ANY_TARGET).
    pub fn any_target(mut self, is_wanted: bool) -> Self {
        self.wants_any_target = is_wanted;
        self
    }

    /// Wants the paths of at least one arc from the source back to it. A path ends at its first return, which no
    /// [`Rule`] counts as a repeat.
    pub fn round_trip(mut self, is_wanted: bool) -> Self {
        self.is_round_trip = is_wanted;
        self
    }

    /// Starts a criterion with this value, such as a departure time or a charge, at each source that has none.
    pub fn start(mut self, criterion: usize, value: impl Into<Number>) -> Self {
        self.starts.set(criterion, value.into());
        self
    }

    /// Options whose queries have the criteria of this variant.
    pub(super) fn of_variant(variant: Variant) -> Self {
        Self { max_arcs: variant.counts_arcs.then_some(u32::MAX), ..Self::new() }
    }

    /// The options for a search of one vertex, which is given its own target.
    pub(super) fn without_ends(&self) -> Self {
        let (sources, targets, starts) = Default::default();
        Self { target: None, sources, targets, starts, wants_any_target: false, is_round_trip: false, ..self.clone() }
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

    /// With [`best`](Self::best) and [`count`](Self::count): wants the best feasible paths, efficient or not. Under
    /// [`Rule::Walk`] they may have cycles.
    pub fn ranked(mut self, is_wanted: bool) -> Self {
        self.is_ranked = is_wanted;
        self
    }

    /// Wants few paths, such that each efficient weight has one that is within the factor `1 + epsilon` in every
    /// sum, and no worse in the other criteria.
    pub fn epsilon(mut self, epsilon: f64) -> Self {
        self.epsilon = Some(epsilon);
        self
    }

    /// Wants at most so many efficient paths that differ from each other, with the best in each criterion first.
    pub fn alternatives(mut self, count: usize) -> Self {
        self.alternatives = Some(count);
        self
    }

    /// With [`alternatives`](Self::alternatives): the most that two paths may share, as a part of the shorter one's
    /// first sum, or of its arcs if there is no sum. It is 0.8 by default.
    pub fn overlap(mut self, share: f64) -> Self {
        self.overlap = Some(share);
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

    pub(crate) fn in_turn(&self, turn: BatchPosition) -> Self {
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
