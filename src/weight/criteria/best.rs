//! The greatest value visited.

use std::sync::Arc;

use crate::base::error::Result;
use crate::base::message::Role;
use crate::base::scalar::{Scalar, TOP, check_column};
use crate::base::value::{Number, Numbers, Value};
use crate::graph::{Graph, Step};
use crate::weight::concat::{Algebra, Concat, by_arc};
use crate::weight::definition::{Additions, Definition, malformed};
use crate::weight::model::{CriterionModel, LowerBound, Trend};
use crate::weight::resource::{CycleEffect, Resource, Shape};

/// Takes the greatest vertex value visited, the source's included, such as the best sight; more is better.
#[derive(Clone, Debug)]
#[must_use]
pub struct Best {
    values: Numbers,
}

impl Best {
    /// The best of these values, one for each vertex.
    pub fn new(values: impl Into<Numbers>) -> Self {
        Self { values: values.into() }
    }

    pub(super) fn defined(definition: Definition, _: &Graph) -> Result<Self> {
        definition.by_vertex.map(Self::new).ok_or_else(malformed)
    }

    pub(super) fn compile(self, graph: &Graph) -> Result<Arc<dyn CriterionModel>> {
        check_column(&self.values, Role::Vertex, graph.vertex_count())?;
        Ok(match self.values {
            Numbers::Int(values) => Arc::new(BestModel::new(values)),
            Numbers::Float(values) => Arc::new(BestModel::new(values)),
        })
    }
}

struct BestModel<N> {
    values: Vec<N>,
    floor: u64,
}

impl<N: Scalar> BestModel<N> {
    fn new(values: Vec<N>) -> Self {
        Self { floor: values.iter().map(|value| !value.lane()).min().unwrap_or(TOP), values }
    }

    fn lane(&self, vertex: u32) -> u64 {
        !self.values[vertex as usize].lane()
    }
}

impl<N: Scalar> Resource for BestModel<N> {
    fn shape(&self) -> Shape {
        Shape::ONE_LANE
    }

    fn start(&self, source: u32, to: &mut [u64]) -> Result<bool> {
        to[0] = self.lane(source);
        Ok(true)
    }

    fn extend(&self, from: &[u64], step: Step, _: &[u32], to: &mut [u64]) -> Result<bool> {
        to[0] = from[0].min(self.lane(step.head));
        Ok(true)
    }

    fn cycle_effect(&self, _: &[u64], _: &[u64]) -> CycleEffect {
        CycleEffect::Free
    }
}

impl<N: Scalar> CriterionModel for BestModel<N> {
    fn kind(&self) -> &'static str {
        "best"
    }

    fn value(&self, weight: &[u64]) -> Value {
        Value::Number(N::from_lane(!weight[0]).number())
    }

    fn definition(&self, _: &Graph) -> Result<Definition> {
        let values = Numbers::of(self.values.iter().map(|value| value.number()))?;
        Ok(Definition { by_vertex: Some(values), ..Definition::default() })
    }

    fn additions(&self) -> Additions {
        let least = self.values.iter().min_by_key(|value| value.lane());
        Additions { idle_vertex: least.map(|value| value.number()), ..Additions::default() }
    }

    fn trend(&self, step: Step) -> Trend {
        if self.lane(step.head) < self.lane(step.tail) { Trend::Improves } else { Trend::Holds }
    }

    fn lower_bound(&self) -> Result<LowerBound<'_>> {
        Ok(LowerBound::Floor(self.floor))
    }

    fn concat(&self, graph: &Graph) -> Result<Option<Concat>> {
        // A visit to a vertex of the least value changes no weight, and is written so.
        let least = (0..graph.vertex_count()).map(|vertex| self.lane(vertex)).max();
        let lane = |step: Step| Some(self.lane(step.head)).filter(|&lane| Some(lane) != least).unwrap_or(TOP) as i64;
        Ok(Some(Concat::exact(Algebra::Lower, vec![by_arc(graph, lane)?])))
    }

    fn has_limits(&self) -> bool {
        false
    }

    fn threshold_lane(&self, threshold: Number) -> Option<u64> {
        Some(!N::lane_at_most(threshold))
    }
}
