//! The sum of a value per arc.

use std::sync::Arc;

use super::column::Column;
use crate::base::error::Result;
use crate::base::message::Role;
use crate::base::scalar::{BOTTOM, Scalar, TOP, check_column, check_number};
use crate::base::value::{Number, Numbers, Value};
use crate::graph::{Graph, Step};
use crate::weight::arithmetic::{Arithmetic, LANE_ROOM};
use crate::weight::concat::{Algebra, Clamp, Concat, FAR, by_arc};
use crate::weight::model::{CriterionModel, LowerBound, Range, Trend};
use crate::weight::properties::Properties;
use crate::weight::resource::{CycleEffect, Resource, Shape};

/// Adds a value per arc; less is better. Values may be negative. Binary floats are added in path order.
#[derive(Clone, Debug)]
#[must_use]
pub struct Sum {
    values: Numbers,
    settings: Settings,
}

#[derive(Clone, Copy, Debug)]
struct Settings {
    start: Number,
    max: Option<Number>,
    final_min: Option<Number>,
    wants_binary: bool,
}

impl Sum {
    /// A sum of these values, one for each arc.
    pub fn new(values: impl Into<Numbers>) -> Self {
        let settings = Settings { start: Number::Int(0), max: None, final_min: None, wants_binary: false };
        Self { values: values.into(), settings }
    }

    /// The weight of the path without arcs; 0 by default.
    pub fn start(mut self, start: impl Into<Number>) -> Self {
        self.settings.start = start.into();
        self
    }

    /// A path is infeasible if its sum is above this after any arc. Infinity means no limit.
    pub fn max(mut self, max: impl Into<Number>) -> Self {
        self.settings.max = Some(max.into()).filter(|max| max.to_f64() != f64::INFINITY);
        self
    }

    /// The target accepts no sum below this. Without a target it has no effect.
    pub fn final_min(mut self, final_min: impl Into<Number>) -> Self {
        self.settings.final_min = Some(final_min.into()).filter(|least| least.to_f64() != f64::NEG_INFINITY);
        self
    }

    /// Computes in binary floats, even where [exact decimals](super#decimals) would do. Integers stay exact.
    pub fn binary_floats(mut self) -> Self {
        self.settings.wants_binary = true;
        self
    }

    pub(super) fn compile(self, graph: &Graph) -> Result<Arc<dyn CriterionModel>> {
        let Self { values, settings } = self;
        check_column(&values, Role::Arc, graph.arc_count())?;
        for (name, number) in
            [("start", Some(settings.start)), ("max", settings.max), ("final_min", settings.final_min)]
        {
            number.map_or(Ok(()), |number| check_number(name, number))?;
        }
        let arithmetic = Arithmetic::choose(&[&values], [settings.start], LANE_ROOM, settings.wants_binary);
        let build = if arithmetic.is_exact() { SumModel::<i64>::build } else { SumModel::<f64>::build };
        build(values, settings, arithmetic)
    }
}

#[derive(Clone)]
struct SumModel<N> {
    column: Arc<Column<N>>,
    start: N,
    range: Range,
    arithmetic: Arithmetic,
    fallback: Option<Arc<dyn CriterionModel>>,
    settings: Settings,
}

impl<N: Scalar> SumModel<N> {
    fn build(values: Numbers, settings: Settings, arithmetic: Arithmetic) -> Result<Arc<dyn CriterionModel>> {
        let fallback =
            arithmetic.fallback().map(|binary| SumModel::<f64>::build(values.try_clone()?, settings, binary));
        let range = Range {
            ceiling: settings.max.map_or(TOP, |max| arithmetic.lane_at_most(max)),
            final_floor: settings.final_min.map(|least| arithmetic.lane_at_least(least)),
            ..Range::OPEN
        };
        Ok(Arc::new(Self {
            column: Column::new(arithmetic.column(values)?),
            start: arithmetic.scalar(settings.start),
            range,
            arithmetic,
            fallback: fallback.transpose()?,
            settings,
        }))
    }

    /// Whether the sum fell by more than rounding explains.
    fn fell(&self, before: u64, after: u64) -> bool {
        let [before_size, after_size] = [before, after].map(|lane| N::from_lane(lane).number().to_f64());
        let noise = 64.0 * f64::EPSILON * self.column.largest.max(before_size.abs());
        after < before && after != BOTTOM && (N::IS_INTEGER || before_size - after_size > noise)
    }
}

impl<N: Scalar> Resource for SumModel<N> {
    fn shape(&self) -> Shape {
        Shape::ONE_LANE
    }

    fn start(&self, _: u32, to: &mut [u64]) -> Result<bool> {
        to[0] = self.start.lane();
        Ok(true)
    }

    fn extend(&self, from: &[u64], step: Step, _: &[u32], to: &mut [u64]) -> Result<bool> {
        to[0] = self.column.values[step.arc as usize].add_to(from[0])?;
        Ok(to[0] <= self.range.ceiling)
    }

    fn accepts(&self, weight: &[u64], _: u32) -> Result<bool> {
        Ok(self.range.final_floor.is_none_or(|floor| weight[0] >= floor))
    }

    fn cycle_effect(&self, before: &[u64], after: &[u64]) -> CycleEffect {
        let (before, after) = (before[0], after[0]);
        if (after > before && self.range.ceiling != TOP) || (after < before && self.range.final_floor.is_some()) {
            CycleEffect::Blocked
        } else if self.fell(before, after) {
            CycleEffect::Falls
        } else {
            CycleEffect::Free
        }
    }

    fn sink(&self, weight: &mut [u64]) {
        weight[0] = BOTTOM;
    }
}

impl<N: Scalar> CriterionModel for SumModel<N> {
    fn kind(&self) -> &'static str {
        "sum"
    }

    fn value(&self, weight: &[u64]) -> Value {
        Value::Number(self.arithmetic.report(N::from_lane(weight[0])))
    }

    fn arithmetic(&self) -> Option<Arithmetic> {
        Some(self.arithmetic)
    }

    fn fallback(&self) -> Option<&Arc<dyn CriterionModel>> {
        self.fallback.as_ref()
    }

    fn trend(&self, step: Step) -> Trend {
        match self.column.values[step.arc as usize] {
            value if value < N::ZERO => Trend::Improves,
            value if self.column.always_counts(value, self.start) => Trend::Worsens,
            _ => Trend::Holds,
        }
    }

    fn properties(&self) -> Properties {
        // Rounding can merge two float sums, and a lower limit can refuse the smaller of two.
        let monotone = self.range.final_floor.is_none();
        Properties::HISTORY_FREE
            | Properties::WEAKLY_INDEPENDENT.when(monotone)
            | Properties::INDEPENDENT.when(monotone && N::IS_INTEGER)
    }

    fn lower_bound(&self) -> Result<LowerBound<'_>> {
        self.column.costs(self.start, true).map(LowerBound::Steps)
    }

    fn concat(&self, graph: &Graph) -> Result<Option<Concat>> {
        let costs = self.column.costs(self.start, true)?;
        let is_exact = N::IS_INTEGER || costs.is_exact;
        let most = |step: Step| self.column.most_added(costs, step.arc);
        if !costs.has_negative_step {
            let worst = Vec::from_iter((!is_exact).then(|| by_arc(graph, most)).transpose()?);
            return Ok(Some(Concat::between(Algebra::Shift, vec![costs.steps.clone()], worst)));
        }
        // A sum that can fall may pass its ceiling in the middle of a shortcut.
        let clamps = |step: Step| [costs.steps[step.arc as usize], most(step)].map(|by| Clamp::within(by, -FAR, 0));
        Ok(Concat::clamps(graph, is_exact, clamps)?.map(|concat| Concat { has_relative_limits: true, ..concat }))
    }

    fn addend(&self, arc: u32) -> Option<f64> {
        (self.never_improves() || self.range.ceiling == TOP).then(|| self.column.values[arc as usize].number().to_f64())
    }

    fn range(&self, _: u32) -> Range {
        self.range
    }

    fn has_limits(&self) -> bool {
        self.range.ceiling != TOP || self.range.final_floor.is_some()
    }

    fn can_fall(&self) -> bool {
        self.column.least < N::ZERO && self.range.final_floor.is_none()
    }

    fn saturates(&self) -> bool {
        true
    }

    fn threshold_lane(&self, threshold: Number) -> Option<u64> {
        Some(self.arithmetic.lane_at_least(threshold))
    }

    fn never_improves(&self) -> bool {
        self.column.least >= N::ZERO
    }

    fn with_max(&self, max: Number) -> Result<Arc<dyn CriterionModel>> {
        let ceiling = self.range.ceiling.min(self.arithmetic.lane_at_most(max));
        Ok(Arc::new(Self { range: Range { ceiling, ..self.range }, ..self.clone() }))
    }

    fn without_target(&self) -> Option<Arc<dyn CriterionModel>> {
        self.range.final_floor?;
        Some(Arc::new(Self { range: Range { final_floor: None, ..self.range }, ..self.clone() }))
    }

    fn with_values(&self, values: Numbers, graph: &Graph) -> Result<Arc<dyn CriterionModel>> {
        Sum { values, settings: self.settings }.compile(graph)
    }
}
