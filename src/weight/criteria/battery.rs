//! The charge of an electric vehicle.

use std::sync::Arc;

use super::column::Column;
use super::curve::{ByArc, check_points, interpolate};
use crate::base::error::{Result, require};
use crate::base::fallible::Pending;
use crate::base::message::{Role, message};
use crate::base::scalar::{Scalar, check_column, check_number};
use crate::base::value::{Number, Numbers, Value};
use crate::graph::{Graph, Step};
use crate::weight::arithmetic::{Arithmetic, Cause, LANE_ROOM};
use crate::weight::concat::{Clamp, Concat};
use crate::weight::definition::{AddedValue, Additions, Definition, Lists, flattened, malformed, points};
use crate::weight::model::{CriterionModel, LowerBound, Range, Trend};
use crate::weight::resource::{Resource, Shape};

/// The charge left; more is better. An arc subtracts its consumption, which may be negative, up to the capacity.
/// A path is infeasible once the charge is 0 or less.
#[derive(Clone, Debug)]
#[must_use]
pub struct Battery {
    consumptions: Numbers,
    capacity: Number,
    start: Option<Number>,
    chargers: Pending<(u32, Charger)>,
    wants_binary: bool,
}

#[derive(Clone, Debug)]
struct Charger {
    charge_by_time: Vec<(f64, f64)>,
    time_by_charge: Vec<(f64, f64)>,
    time: f64,
}

impl Battery {
    /// A battery of this capacity, with a consumption for each arc.
    pub fn new(consumptions: impl Into<Numbers>, capacity: impl Into<Number>) -> Self {
        Self {
            consumptions: consumptions.into(),
            capacity: capacity.into(),
            start: None,
            chargers: Pending::new(),
            wants_binary: false,
        }
    }

    /// The charge at the source; full by default.
    pub fn start(mut self, start: impl Into<Number>) -> Self {
        self.start = Some(start.into());
        self
    }

    /// Replaces an arc's consumption by charging for `time` along a curve of `(time, charge)` points.
    pub fn charger(mut self, arc: u32, curve: Vec<(f64, f64)>, time: f64) -> Self {
        let time_by_charge = Vec::new();
        self.chargers.push((arc, Charger { charge_by_time: curve, time_by_charge, time }));
        self
    }

    /// Computes in binary floats, even where [exact decimals](super#decimals) would do. Integers stay exact.
    pub fn binary_floats(mut self) -> Self {
        self.wants_binary = true;
        self
    }

    pub(super) fn defined(mut definition: Definition, _: &Graph) -> Result<Self> {
        let ([consumptions], [capacity]) = (definition.take_columns()?, definition.settings()?);
        let mut battery = Self::new(consumptions, capacity);
        for (arc, charger) in definition.arc_lists.iter() {
            let (time, curve) = charger.split_first().ok_or_else(malformed)?;
            battery = battery.charger(arc, points(curve)?, time.to_f64());
        }
        Ok(Self { start: definition.start, wants_binary: definition.wants_binary, ..battery })
    }

    pub(super) fn compile(self, graph: &Graph) -> Result<Arc<dyn CriterionModel>> {
        let (capacity, start) = (self.capacity, self.start.unwrap_or(self.capacity));
        check_column(&self.consumptions, Role::Arc, graph.arc_count())?;
        check_number("capacity", capacity)?;
        require!(capacity.to_f64() > 0.0, "its capacity {capacity} is not positive");
        require!(
            (0.0..=capacity.to_f64()).contains(&start.to_f64()),
            "its start {start} is not between 0 and its capacity {capacity}"
        );
        for (arc, charger) in self.chargers.items()? {
            graph.check_arc(*arc)?;
            charger.check().map_err(|error| error.at(&message!("arc {}", Role::Arc.id(*arc))))?;
        }
        // The charge stays between 0 and the capacity, so no walk needs a fallback.
        let arithmetic = match self.chargers.items()? {
            [] => Arithmetic::choose(&[&self.consumptions], [capacity, start], LANE_ROOM, self.wants_binary),
            _ => Arithmetic::Binary(Cause::Interpolation),
        };
        let build = if arithmetic.is_exact() { Self::build::<i64> } else { Self::build::<f64> };
        build(self, graph, start, arithmetic)
    }

    fn build<N: Scalar>(self, graph: &Graph, start: Number, arithmetic: Arithmetic) -> Result<Arc<dyn CriterionModel>> {
        let mut least_consumptions = arithmetic.column(self.consumptions)?;
        let capacity: N = arithmetic.scalar(self.capacity);
        let mut fullest = (-capacity).lane();
        for (arc, charger) in self.chargers.items()? {
            let gain = N::from_number(interpolate(&charger.charge_by_time, f64::INFINITY).max(0.0).into());
            least_consumptions[*arc as usize] = -gain;
            fullest = fullest.min((-gain).lane());
        }
        let mut chargers = self.chargers.into_items()?;
        let outline = Arc::new(Definition {
            wants_binary: self.wants_binary,
            start: Some(start),
            settings: vec![self.capacity],
            arc_lists: Lists::of(&chargers, |entry| entry.0, |entry| entry.1.numbers())?,
            ..Definition::default()
        });
        for (_, charger) in &mut chargers {
            charger.time_by_charge =
                crate::base::fallible::collect(charger.charge_by_time.iter().map(|&(time, charge)| (charge, time)))?;
        }
        Ok(Arc::new(BatteryModel {
            least_consumptions: Column::new(least_consumptions),
            chargers: Arc::new(ByArc::new(graph.arc_count(), chargers)?),
            outline,
            capacity,
            start: arithmetic.scalar(start),
            fullest,
            arithmetic,
        }))
    }
}

impl Charger {
    fn check(&self) -> Result<()> {
        check_points(&self.charge_by_time, "times")?;
        require!(self.time >= 0.0 && self.time.is_finite(), "its charging time {} is not a finite time", self.time);
        for pair in self.charge_by_time.windows(2) {
            require!(
                pair[0].1 <= pair[1].1,
                "its charging curve falls from {} to {} at time {}",
                pair[0].1,
                pair[1].1,
                pair[1].0
            );
        }
        Ok(())
    }

    fn numbers(&self) -> impl Iterator<Item = Number> {
        std::iter::once(self.time.into()).chain(flattened(&self.charge_by_time))
    }

    fn charge(&self, charge: f64) -> f64 {
        charge.max(interpolate(&self.charge_by_time, interpolate(&self.time_by_charge, charge) + self.time))
    }
}

/// The lane is that of the negated charge.
#[derive(Clone)]
struct BatteryModel<N> {
    least_consumptions: Arc<Column<N>>,
    chargers: Arc<ByArc<Charger>>,
    /// Its definition, without the consumptions.
    outline: Arc<Definition>,
    capacity: N,
    start: N,
    /// The lane of the most charge there can be.
    fullest: u64,
    arithmetic: Arithmetic,
}

impl<N: Scalar> Resource for BatteryModel<N> {
    fn shape(&self) -> Shape {
        Shape::ONE_LANE
    }

    fn start(&self, _: u32, to: &mut [u64]) -> Result<bool> {
        to[0] = (-self.start).lane();
        Ok(true)
    }

    fn extend(&self, from: &[u64], step: Step, _: &[u32], to: &mut [u64]) -> Result<bool> {
        if let Some(charger) = self.chargers.get(step.arc) {
            to[0] = (-charger.charge(-f64::from_lane(from[0]))).lane();
            return Ok(true);
        }
        // A charge that overflows is above the capacity.
        let full = (-self.capacity).lane();
        to[0] = self.least_consumptions.values[step.arc as usize].add_to(from[0]).map_or(full, |lane| lane.max(full));
        Ok(to[0] < N::ZERO.lane())
    }
}

impl<N: Scalar> CriterionModel for BatteryModel<N> {
    fn kind(&self) -> &'static str {
        "battery"
    }

    fn value(&self, weight: &[u64]) -> Value {
        Value::Number(self.arithmetic.report(-N::from_lane(weight[0])))
    }

    fn definition(&self, _: &Graph) -> Result<Definition> {
        self.outline.with_columns(vec![self.arithmetic.numbers(&self.least_consumptions.values)?])
    }

    /// A curve may charge past the capacity. An arc that uses nothing would cut that off, but no charger does.
    fn additions(&self) -> Additions {
        let has_chargers = !self.outline.arc_lists.owners.is_empty();
        let idle_list = if has_chargers { vec![0.0.into(); 3] } else { Vec::new() };
        Additions { value: AddedValue::Consumed(self.outline.settings[0]), idle_list, idle_vertex: None }
    }

    fn with_start(&self, start: Number) -> Result<Option<Arc<dyn CriterionModel>>> {
        let start = self.arithmetic.exactly(start).filter(|start| (N::ZERO..=self.capacity).contains(start));
        Ok(start.map(|start| Arc::new(Self { start, ..self.clone() }) as _))
    }

    fn arithmetic(&self) -> Option<Arithmetic> {
        Some(self.arithmetic)
    }

    fn trend(&self, step: Step) -> Trend {
        match self.least_consumptions.values[step.arc as usize] {
            least if least < N::ZERO => Trend::Improves,
            least if self.least_consumptions.always_counts(least, self.capacity) => Trend::Worsens,
            _ => Trend::Holds,
        }
    }

    fn lower_bound(&self) -> Result<LowerBound<'_>> {
        self.least_consumptions.costs(self.capacity, false).map(LowerBound::Steps)
    }

    fn concat(&self, graph: &Graph) -> Result<Option<Concat>> {
        let costs = self.least_consumptions.costs(self.capacity, false)?;
        let [lowest, full, last_charge] =
            [self.fullest, (-self.capacity).lane(), N::ZERO.lane() - 1].map(|lane| costs.bracket(lane));
        Concat::clamps(graph, N::IS_INTEGER, |step| {
            let (least, most) = (costs.steps[step.arc as usize], self.least_consumptions.most_added(costs, step.arc));
            let clamps = match self.chargers.get(step.arc) {
                Some(_) => [Clamp { shift: least, floor: lowest[0], ..Clamp::IDENTITY }, Clamp::IDENTITY],
                None => [Clamp::within(least, full[0], last_charge[1]), Clamp::within(most, full[1], last_charge[0])],
            };
            clamps.map(|clamp| clamp.for_weights_from(lowest[0]))
        })
    }

    fn range(&self, _: u32) -> Range {
        Range { ceiling: N::ZERO.lane(), wait_until: self.fullest, ..Range::OPEN }
    }

    fn has_limits(&self) -> bool {
        true
    }

    fn threshold_lane(&self, threshold: Number) -> Option<u64> {
        Some(self.arithmetic.lane_at_least(match threshold {
            Number::Int(charge) => Number::Int(charge.saturating_neg()),
            Number::Float(charge) => Number::Float(-charge),
        }))
    }
}
