//! What a search is asked: the instance as one query sees it.

use std::sync::{Arc, OnceLock};

use crate::base::error::Result;
use crate::base::message::{Message, Role, message};
use crate::base::meter::Meter;
use crate::graph::{Graph, Network};
use crate::weight::model::{CriterionModel, Trend};

/// A built-in criterion of an instance.
#[derive(Clone)]
pub(crate) struct NamedCriterion {
    pub name: Arc<str>,
    pub model: Arc<dyn CriterionModel>,
    least_trend: Arc<OnceLock<Trend>>,
}

impl NamedCriterion {
    pub fn new(name: Arc<str>, model: Arc<dyn CriterionModel>) -> Self {
        Self { name, model, least_trend: Arc::default() }
    }

    /// The trend that every arc has at least.
    pub fn least_trend(&self, graph: &Graph) -> Trend {
        let trends = || graph.network().steps().map(|step| self.model.trend(step));
        *self.least_trend.get_or_init(|| trends().min().unwrap_or(Trend::Worsens))
    }

    /// Whether no arc can improve it.
    pub fn holds(&self, graph: &Graph) -> bool {
        self.model.never_improves() || self.least_trend(graph) >= Trend::Holds
    }

    /// How a message refers to the criterion at this index.
    pub fn describe(name: &str, index: usize) -> Message {
        let index = Role::Criterion.id(index);
        if name.is_empty() { message!("criterion {index}") } else { message!("criterion {index} ({name:?})") }
    }
}

pub(crate) struct Problem<'a> {
    pub graph: &'a Graph,
    /// The arcs that are switched on.
    pub network: &'a Network,
    pub criteria: &'a [NamedCriterion],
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

    /// The vertices along a path from the source.
    pub fn vertices(&self, arcs: &[u32]) -> Result<Vec<u32>> {
        self.graph.vertices_along(self.source, arcs)
    }
}
