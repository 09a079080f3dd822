//! The sum of a value per arc.

use std::sync::Arc;

use super::column::Column;
use crate::base::error::{Error, Result};
use crate::base::message::{Role, message};
use crate::base::scalar::{BOTTOM, Scalar, TOP, check_column, check_number};
use crate::base::value::{Number, Numbers, Value};
use crate::graph::{Graph, Step};
use crate::weight::arithmetic::{Arithmetic, LANE_ROOM};
use crate::weight::concat::{Algebra, Clamp, Concat, FAR, by_arc};
use crate::weight::definition::{AddedValue, Additions, Definition, malformed};
use crate::weight::model::{CriterionModel, LowerBound, Range, Trend};
use crate::weight::properties::Properties;
use crate::weight::resource::{CycleEffect, Resource, Shape};

/// Adds a value per arc; less is better. Values may be negative. Binary floats are added in path order.
#[derive(Clone, Debug)]
#[must_use]
pub struct Sum {
    values: Numbers,
    vertex_values: Option<Numbers>,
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
        Self { values: values.into(), vertex_values: None, settings }
    }

    /// A value for each vertex, which is added at each visit, those to the path's ends included.
    pub fn vertex_values(mut self, values: impl Into<Numbers>) -> Self {
        self.vertex_values = Some(values.into());
        self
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

    pub(super) fn defined(mut definition: Definition, _: &Graph) -> Result<Self> {
        let ([values], [max, final_min]) = (definition.take_columns()?, definition.settings()?);
        let mut sum = Self::new(values).start(definition.start.ok_or_else(malformed)?).max(max).final_min(final_min);
        (sum.vertex_values, sum.settings.wants_binary) = (definition.by_vertex, definition.wants_binary);
        Ok(sum)
    }

    fn try_clone(&self) -> Result<Self> {
        let vertex_values = self.vertex_values.as_ref().map(Numbers::try_clone).transpose()?;
        Ok(Self { values: self.values.try_clone()?, vertex_values, settings: self.settings })
    }

    pub(super) fn compile(self, graph: &Graph) -> Result<Arc<dyn CriterionModel>> {
        let (values, settings) = (&self.values, self.settings);
        check_column(values, Role::Arc, graph.arc_count())?;
        for (name, number) in
            [("start", Some(settings.start)), ("max", settings.max), ("final_min", settings.final_min)]
        {
            number.map_or(Ok(()), |number| check_number(name, number))?;
        }
        let choose =
            |columns: &[&Numbers]| Arithmetic::choose(columns, [settings.start], LANE_ROOM, settings.wants_binary);
        let arithmetic = match &self.vertex_values {
            None => choose(&[values]),
            Some(by_vertex) => {
                check_column(by_vertex, Role::Vertex, graph.vertex_count())?;
                let at_heads = Numbers::of(graph.heads().iter().map(|&head| by_vertex.get(head as usize)))?;
                choose(&[values, by_vertex, &at_heads])
            }
        };
        let build = if arithmetic.is_exact() { SumModel::<i64>::build } else { SumModel::<f64>::build };
        build(self, graph, arithmetic)
    }
}

/// An arc's value in the column includes that of its head.
#[derive(Clone)]
struct SumModel<N> {
    column: Arc<Column<N>>,
    /// The sum as it was given, if it has values on vertices. Without those the column tells all.
    given: Option<Arc<Sum>>,
    start: N,
    range: Range,
    arithmetic: Arithmetic,
    fallback: Option<Arc<dyn CriterionModel>>,
    settings: Settings,
}

/// `None` if that overflows.
fn total<N: Scalar>(a: N, b: N) -> Option<N> {
    a.add_to(b.lane()).ok().filter(|&lane| lane != TOP).map(N::from_lane)
}

impl<N: Scalar> SumModel<N> {
    fn build(sum: Sum, graph: &Graph, arithmetic: Arithmetic) -> Result<Arc<dyn CriterionModel>> {
        let fallback = arithmetic.fallback().map(|binary| SumModel::<f64>::build(sum.try_clone()?, graph, binary));
        let given = sum.vertex_values.is_some().then(|| sum.try_clone()).transpose()?.map(Arc::new);
        let Sum { values, vertex_values, settings } = sum;
        let mut values: Vec<N> = arithmetic.column(values)?;
        let offsets: Vec<N> = vertex_values.map_or(Ok(Vec::new()), |values| arithmetic.column(values))?;
        for step in graph.steps().filter(|_| !offsets.is_empty()) {
            let overflow =
                || Error::overflow(message!("arc {}: its value and its head's overflow", Role::Arc.id(step.arc)));
            let value = &mut values[step.arc as usize];
            *value = total(*value, offsets[step.head as usize]).ok_or_else(overflow)?;
        }
        let range = Range {
            ceiling: settings.max.map_or(TOP, |max| arithmetic.lane_at_most(max)),
            final_floor: settings.final_min.map(|least| arithmetic.lane_at_least(least)),
            ..Range::OPEN
        };
        Ok(Arc::new(Self {
            column: Column::with_offsets(values, offsets),
            given,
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

    fn start(&self, source: u32, to: &mut [u64]) -> Result<bool> {
        let start = self.column.offsets.get(source as usize).map_or(Some(self.start), |&own| total(self.start, own));
        let overflow =
            || Error::overflow(message!("vertex {}: its value and the start overflow", Role::Vertex.id(source)));
        to[0] = start.ok_or_else(overflow)?.lane();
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

    fn definition(&self, _: &Graph) -> Result<Definition> {
        let Settings { start, max, final_min, wants_binary } = self.settings;
        let (values, by_vertex) = match &self.given {
            Some(given) => given.try_clone().map(|sum| (sum.values, sum.vertex_values))?,
            None => (self.arithmetic.numbers(&self.column.values)?, None),
        };
        let settings = vec![max.unwrap_or(f64::INFINITY.into()), final_min.unwrap_or(f64::NEG_INFINITY.into())];
        Ok(Definition {
            wants_binary,
            start: Some(start),
            settings,
            by_arc: vec![values],
            by_vertex,
            ..Definition::default()
        })
    }

    fn additions(&self) -> Additions {
        Additions { value: AddedValue::Any, ..Additions::default() }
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

    fn with_start(&self, start: Number) -> Result<Option<Arc<dyn CriterionModel>>> {
        let costs = self.column.costs(self.start, true)?;
        let start = self.arithmetic.exactly(start).filter(|&start| self.column.admits_start(costs, start));
        Ok(start.map(|start| Arc::new(Self { start, ..self.clone() }) as _))
    }

    fn with_end(&self, value: Number) -> Option<Arc<dyn CriterionModel>> {
        let commutes = |value: &N| N::IS_INTEGER && self.never_improves() && *value >= N::ZERO;
        let start = total(self.start, self.arithmetic.exactly(value).filter(commutes)?)?;
        Some(Arc::new(Self { start, ..self.clone() }))
    }

    fn without_target(&self) -> Option<Arc<dyn CriterionModel>> {
        self.range.final_floor?;
        Some(Arc::new(Self { range: Range { final_floor: None, ..self.range }, ..self.clone() }))
    }

    fn with_values(&self, values: Numbers, graph: &Graph) -> Result<Arc<dyn CriterionModel>> {
        let by_vertex = self.given.as_ref().and_then(|given| given.vertex_values.as_ref());
        Sum { values, vertex_values: by_vertex.map(Numbers::try_clone).transpose()?, settings: self.settings }
            .compile(graph)
    }
}
