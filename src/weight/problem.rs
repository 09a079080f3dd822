//! What a search is asked: the instance as one query sees it.

use std::sync::{Arc, OnceLock};

use crate::base::error::Result;
use crate::base::message::{Message, Role, message};
use crate::base::meter::Meter;
use crate::graph::expansion::Expansion;
use crate::graph::{Graph, Network};
use crate::weight::concat::{Concat, Words};
use crate::weight::model::{CriterionModel, Trend};

/// A built-in criterion of an instance.
#[derive(Clone)]
pub(crate) struct NamedCriterion {
    pub name: Arc<str>,
    pub model: Arc<dyn CriterionModel>,
    /// A query's own limits leave this as it is, so all queries share it.
    derived: Arc<Derived>,
}

/// What takes a pass over the arcs to find. Each is found when it is first asked for.
#[derive(Default)]
struct Derived {
    least_trend: OnceLock<Trend>,
    concat: OnceLock<Concat>,
    potentials: OnceLock<Potentials>,
}

/// A number for each vertex, by which a criterion's negative steps are reduced.
pub(crate) struct Potentials {
    pub by_vertex: Vec<i64>,
    /// By arc: its step, plus the potential of its head, less that of its tail.
    pub reduced: Words,
    pub leave_no_negative_step: bool,
}

impl NamedCriterion {
    pub fn new(name: Arc<str>, model: Arc<dyn CriterionModel>) -> Self {
        Self { name, model, derived: Arc::default() }
    }

    /// The trend that every arc has at least.
    pub fn least_trend(&self, graph: &Graph) -> Trend {
        let trends = || graph.steps().map(|step| self.model.trend(step));
        *self.derived.least_trend.get_or_init(|| trends().min().unwrap_or(Trend::Worsens))
    }

    /// Whether no arc can improve it.
    pub fn holds(&self, graph: &Graph) -> bool {
        self.model.never_improves() || self.least_trend(graph) >= Trend::Holds
    }

    pub fn concat(&self, graph: &Graph) -> Result<&Concat> {
        if let Some(concat) = self.derived.concat.get() {
            return Ok(concat);
        }
        let replayed = || Concat::opaque(graph, |step| self.model.trend(step) == Trend::Improves);
        let concat = self.model.concat(graph)?.map_or_else(replayed, Ok)?;
        Ok(self.derived.concat.get_or_init(|| concat))
    }

    /// The place where the bounds keep its potentials.
    pub fn potentials(&self) -> &OnceLock<Potentials> {
        &self.derived.potentials
    }

    /// How a message refers to the criterion at this index.
    pub fn describe(name: &str, index: usize) -> Message {
        let index = Role::Criterion.id(index);
        if name.is_empty() { message!("criterion {index}") } else { message!("criterion {index} ({name:?})") }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Problem<'a> {
    pub graph: &'a Graph,
    /// The arcs that are switched on.
    pub network: &'a Network,
    /// What the graph stands for, if it is not the caller's own.
    pub expansion: Option<&'a Expansion>,
    pub criteria: &'a [NamedCriterion],
    /// How many of those the answer shows. One more may count the arcs, for a cap on them.
    pub reported: usize,
    pub source: u32,
    pub target: Option<u32>,
    pub meter: &'a Meter,
}

impl Problem<'_> {
    /// One more than the last vertex that the search can meet.
    pub fn span(&self) -> usize {
        self.network.span().max(self.source.max(self.target.unwrap_or(0)) as usize + 1)
    }

    pub fn describe(&self, criterion: usize) -> Message {
        NamedCriterion::describe(&self.criteria[criterion].name, criterion)
    }

    /// The query on the caller's own graph, which is where rules on paths hold. Its criteria must not be used.
    pub fn as_given(&self) -> Self {
        let Some(expansion) = self.expansion else { return *self };
        let given = |vertex: u32| expansion.vertices[vertex as usize];
        let (graph, network) = (&expansion.given, &*expansion.given_network);
        Self {
            graph,
            network,
            expansion: None,
            criteria: &[],
            source: given(self.source),
            target: self.target.map(given),
            ..*self
        }
    }

    /// The caller's vertices along a path from a vertex, without the one that ends a round trip.
    pub fn visits(&self, from: u32, mut arcs: Vec<u32>) -> Result<Vec<u32>> {
        let Some(expansion) = self.expansion else { return self.graph.vertices_along(from, &arcs) };
        let from = expansion.restore(from, &mut arcs);
        arcs.pop_if(|last| Some(expansion.given.step(*last).head) == expansion.ends.home);
        expansion.given.vertices_along(from, &arcs)
    }
}
