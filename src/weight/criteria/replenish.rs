//! A load that some arcs reset.

use std::sync::Arc;

use super::column::Column;
use crate::base::error::{Result, require};
use crate::base::fallible;
use crate::base::message::Role;
use crate::base::scalar::{Scalar, TOP, check_column, check_number};
use crate::base::value::{Number, Numbers, Value};
use crate::graph::{Graph, Step};
use crate::weight::arithmetic::{Arithmetic, LANE_ROOM};
use crate::weight::concat::{Clamp, Concat, FAR};
use crate::weight::definition::{AddedValue, Additions, Definition};
use crate::weight::model::{CriterionModel, LowerBound, Range, Trend};
use crate::weight::resource::{Resource, Shape};

/// A load, such as hours on duty; less is better. An arc adds its value, and is infeasible if that reaches the
/// limit. A resetting arc then leaves just its own value.
#[derive(Clone, Debug)]
#[must_use]
pub struct Replenish {
    values: Numbers,
    limit: Number,
    resets: Vec<u32>,
    wants_binary: bool,
}

impl Replenish {
    /// A load with these values, one for each arc and none negative, and the ids of the resetting arcs.
    pub fn new(values: impl Into<Numbers>, limit: impl Into<Number>, resets: Vec<u32>) -> Self {
        Self { values: values.into(), limit: limit.into(), resets, wants_binary: false }
    }

    /// Computes in binary floats, even where [exact decimals](super#decimals) would do. Integers stay exact.
    pub fn binary_floats(mut self) -> Self {
        self.wants_binary = true;
        self
    }

    pub(super) fn defined(mut definition: Definition, _: &Graph) -> Result<Self> {
        let ([values], [limit]) = (definition.take_columns()?, definition.settings()?);
        Ok(Self { values, limit, resets: definition.arc_lists.owners, wants_binary: definition.wants_binary })
    }

    pub(super) fn compile(self, graph: &Graph) -> Result<Arc<dyn CriterionModel>> {
        check_column(&self.values, Role::Arc, graph.arc_count())?;
        check_number("limit", self.limit)?;
        let mut resets = fallible::filled(false, graph.arc_count() as usize)?;
        for &arc in &self.resets {
            graph.check_arc(arc).map_err(|error| error.at(&Role::Argument.named("resets")))?;
            resets[arc as usize] = true;
        }
        let arithmetic = Arithmetic::choose(&[&self.values], [], LANE_ROOM, self.wants_binary);
        // A limit within the range of the units stops a walk before it can overflow.
        let is_stopped = arithmetic.lane_at_least(self.limit) < TOP;
        let arithmetic = arithmetic.fallback().filter(|_| !is_stopped).unwrap_or(arithmetic);
        let build = if arithmetic.is_exact() { ReplenishModel::<i64>::build } else { ReplenishModel::<f64>::build };
        build(self, resets, arithmetic)
    }
}

struct ReplenishModel<N> {
    loads: Arc<Column<N>>,
    limit: u64,
    resets: Vec<bool>,
    arithmetic: Arithmetic,
    given_limit: Number,
    wants_binary: bool,
}

impl<N: Scalar> ReplenishModel<N> {
    fn build(
        Replenish { values, limit: given_limit, wants_binary, .. }: Replenish,
        resets: Vec<bool>,
        arithmetic: Arithmetic,
    ) -> Result<Arc<dyn CriterionModel>> {
        let values: Vec<N> = arithmetic.column(values)?;
        for (arc, value) in values.iter().enumerate() {
            require!(
                *value >= N::ZERO,
                "arc {}: its load {} is negative",
                Role::Arc.id(arc),
                arithmetic.report(*value)
            );
        }
        let limit = arithmetic.lane_at_least(given_limit);
        Ok(Arc::new(Self { loads: Column::new(values), limit, resets, arithmetic, given_limit, wants_binary }))
    }
}

impl<N: Scalar> Resource for ReplenishModel<N> {
    fn shape(&self) -> Shape {
        Shape::ONE_LANE
    }

    fn start(&self, _: u32, to: &mut [u64]) -> Result<bool> {
        to[0] = N::ZERO.lane();
        Ok(true)
    }

    fn extend(&self, from: &[u64], step: Step, _: &[u32], to: &mut [u64]) -> Result<bool> {
        let value = self.loads.values[step.arc as usize];
        let load = value.add_to(from[0])?;
        to[0] = if self.resets[step.arc as usize] { value.lane() } else { load };
        Ok(load < self.limit)
    }
}

impl<N: Scalar> CriterionModel for ReplenishModel<N> {
    fn kind(&self) -> &'static str {
        "replenish"
    }

    fn value(&self, weight: &[u64]) -> Value {
        Value::Number(self.arithmetic.report(N::from_lane(weight[0])))
    }

    fn definition(&self, _: &Graph) -> Result<Definition> {
        let (settings, by_arc) = (vec![self.given_limit], vec![self.arithmetic.numbers(&self.loads.values)?]);
        let mut definition = Definition { wants_binary: self.wants_binary, settings, by_arc, ..Definition::default() };
        for (arc, _) in (0..).zip(&self.resets).filter(|(_, resets)| **resets) {
            definition.arc_lists.push(arc, [1.into()])?;
        }
        Ok(definition)
    }

    fn additions(&self) -> Additions {
        Additions { value: AddedValue::Load, ..Additions::default() }
    }

    fn arithmetic(&self) -> Option<Arithmetic> {
        Some(self.arithmetic)
    }

    fn trend(&self, step: Step) -> Trend {
        if self.resets[step.arc as usize] { Trend::Improves } else { Trend::Holds }
    }

    fn lower_bound(&self) -> Result<LowerBound<'_>> {
        self.loads.costs(N::ZERO, false).map(LowerBound::StepsBetweenResets)
    }

    fn concat(&self, graph: &Graph) -> Result<Option<Concat>> {
        let costs = self.loads.costs(N::ZERO, false)?;
        let ceiling = costs.bracket(self.limit.saturating_sub(1));
        Concat::clamps(graph, N::IS_INTEGER, |step| {
            let (least, most) = (costs.steps[step.arc as usize], self.loads.most_added(costs, step.arc));
            let clamps = [Clamp::within(least, least, ceiling[1]), Clamp::within(most, most, ceiling[0])];
            clamps.map(|clamp| if self.resets[step.arc as usize] { Clamp { shift: -FAR, ..clamp } } else { clamp })
        })
    }

    fn range(&self, _: u32) -> Range {
        Range { ceiling: self.limit.saturating_sub(1), wait_until: N::ZERO.lane(), ..Range::OPEN }
    }

    fn has_limits(&self) -> bool {
        true
    }

    fn threshold_lane(&self, threshold: Number) -> Option<u64> {
        Some(self.arithmetic.lane_at_least(threshold))
    }
}
