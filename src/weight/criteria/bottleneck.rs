//! The least value on the way.

use std::marker::PhantomData;
use std::sync::Arc;

use crate::base::error::Result;
use crate::base::fallible;
use crate::base::message::Role;
use crate::base::scalar::{BOTTOM, Scalar, check_column};
use crate::base::value::{Number, Numbers, Value};
use crate::graph::{Graph, Step};
use crate::weight::concat::{Algebra, Concat, Words};
use crate::weight::definition::{AddedValue, Additions, Definition, malformed};
use crate::weight::model::{CriterionModel, LowerBound, Trend};
use crate::weight::resource::{CycleEffect, Resource, Shape};

/// Takes the least arc value so far, such as a width; more is better. Before the first arc it is
/// [`Value::Unbounded`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Bottleneck {
    values: Numbers,
    /// Arcs of the engine's own that limit nothing, whatever their values.
    unlimited: Vec<u32>,
}

impl Bottleneck {
    /// A bottleneck over these values, one for each arc.
    pub fn new(values: impl Into<Numbers>) -> Self {
        Self { values: values.into(), unlimited: Vec::new() }
    }

    pub(super) fn defined(mut definition: Definition, _: &Graph) -> Result<Self> {
        let [values] = definition.take_columns()?;
        Ok(Self { values, unlimited: definition.arc_lists.owners })
    }

    pub(super) fn compile(self, graph: &Graph) -> Result<Arc<dyn CriterionModel>> {
        check_column(&self.values, Role::Arc, graph.arc_count())?;
        Ok(match &self.values {
            Numbers::Int(values) => Arc::new(BottleneckModel::new(values, &self.unlimited)?),
            Numbers::Float(values) => Arc::new(BottleneckModel::new(values, &self.unlimited)?),
        })
    }
}

struct BottleneckModel<N> {
    /// The complements of the values' lanes, since more is better.
    lanes: Words,
    number: PhantomData<N>,
}

impl<N: Scalar> BottleneckModel<N> {
    fn new(values: &[N], unlimited: &[u32]) -> Result<Self> {
        let mut lanes = fallible::collect(values.iter().map(|value| !value.lane() as i64))?;
        for &arc in unlimited {
            *lanes.get_mut(arc as usize).ok_or_else(malformed)? = BOTTOM as i64;
        }
        Ok(Self { lanes: Arc::new(lanes), number: PhantomData })
    }
}

impl<N: Scalar> Resource for BottleneckModel<N> {
    fn shape(&self) -> Shape {
        Shape::ONE_LANE
    }

    fn start(&self, _: u32, to: &mut [u64]) -> Result<bool> {
        to[0] = BOTTOM;
        Ok(true)
    }

    fn extend(&self, from: &[u64], step: Step, _: &[u32], to: &mut [u64]) -> Result<bool> {
        to[0] = from[0].max(self.lanes[step.arc as usize] as u64);
        Ok(true)
    }

    fn cycle_effect(&self, _: &[u64], _: &[u64]) -> CycleEffect {
        CycleEffect::Free
    }
}

impl<N: Scalar> CriterionModel for BottleneckModel<N> {
    fn kind(&self) -> &'static str {
        "bottleneck"
    }

    fn value(&self, weight: &[u64]) -> Value {
        if weight[0] == BOTTOM { Value::Unbounded } else { Value::Number(N::from_lane(!weight[0]).number()) }
    }

    fn definition(&self, _: &Graph) -> Result<Definition> {
        let values = Numbers::of(self.lanes.iter().map(|&lane| N::from_lane(!lane as u64).number()))?;
        Ok(Definition { by_arc: vec![values], ..Definition::default() })
    }

    fn additions(&self) -> Additions {
        Additions { value: AddedValue::Any, idle_list: vec![1.into()], idle_vertex: None }
    }

    fn trend(&self, _: Step) -> Trend {
        Trend::Holds
    }

    fn lower_bound(&self) -> Result<LowerBound<'_>> {
        Ok(LowerBound::Greatest(&self.lanes))
    }

    fn concat(&self, _: &Graph) -> Result<Option<Concat>> {
        Ok(Some(Concat::exact(Algebra::Raise, vec![self.lanes.clone()])))
    }

    fn has_limits(&self) -> bool {
        false
    }

    fn threshold_lane(&self, threshold: Number) -> Option<u64> {
        Some(!N::lane_at_most(threshold))
    }
}
