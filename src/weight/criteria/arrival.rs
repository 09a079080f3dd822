//! Time-dependent travel, with windows.

use std::sync::Arc;

use super::column::Column;
use super::curve::{ByArc, check_points, interpolate};
use crate::base::error::{Result, require};
use crate::base::fallible::{self, Pending};
use crate::base::message::{Role, message};
use crate::base::scalar::{BOTTOM, Scalar, TOP, check_column, check_number};
use crate::base::value::{Number, Numbers, Value};
use crate::graph::{Graph, Step};
use crate::weight::arithmetic::{Arithmetic, Cause, LANE_ROOM};
use crate::weight::concat::{Algebra, Clamp, Concat, by_arc};
use crate::weight::definition::{AddedValue, Additions, Definition, Lists, flattened, malformed, points};
use crate::weight::model::{CriterionModel, LowerBound, MOST_RECORDED_WORDS, Range, Trend};
use crate::weight::resource::{CycleEffect, Resource, Shape};

/// The time of arrival; earlier is better. A path waits for a window to open, and is infeasible once it has closed.
#[derive(Clone, Debug)]
#[must_use]
pub struct Arrival {
    travel_times: Numbers,
    start: Number,
    windows: Pending<(u32, Number, Number)>,
    profiles: Pending<(u32, Vec<(f64, f64)>)>,
    wants_binary: bool,
}

impl Arrival {
    /// Arrivals with these travel times, one for each arc and none negative.
    pub fn new(travel_times: impl Into<Numbers>) -> Self {
        Self {
            travel_times: travel_times.into(),
            start: Number::Int(0),
            windows: Pending::new(),
            profiles: Pending::new(),
            wants_binary: false,
        }
    }

    /// The time at the source; 0 by default.
    pub fn start(mut self, start: impl Into<Number>) -> Self {
        self.start = start.into();
        self
    }

    /// Gives a vertex a window. `close` may be infinite.
    pub fn window(mut self, vertex: u32, open: impl Into<Number>, close: impl Into<Number>) -> Self {
        self.windows.push((vertex, open.into(), close.into()));
        self
    }

    /// Replaces an arc's travel time by a function of the departure: `(departure, travel time)` points, linear
    /// between them and constant outside. It must be FIFO: leaving later never means arriving earlier.
    pub fn profile(mut self, arc: u32, points: Vec<(f64, f64)>) -> Self {
        self.profiles.push((arc, points));
        self
    }

    /// Computes in binary floats, even where [exact decimals](super#decimals) would do. Integers stay exact.
    pub fn binary_floats(mut self) -> Self {
        self.wants_binary = true;
        self
    }

    pub(super) fn defined(mut definition: Definition, _: &Graph) -> Result<Self> {
        let [times] = definition.take_columns()?;
        let mut arrival = Self::new(times).start(definition.start.ok_or_else(malformed)?);
        for (arc, list) in definition.arc_lists.iter() {
            arrival = arrival.profile(arc, points(list)?);
        }
        for (vertex, window) in definition.vertex_lists.iter() {
            let &[open, close] = window else { return Err(malformed()) };
            arrival = arrival.window(vertex, open, close);
        }
        Ok(Self { wants_binary: definition.wants_binary, ..arrival })
    }

    pub(super) fn compile(self, graph: &Graph) -> Result<Arc<dyn CriterionModel>> {
        check_column(&self.travel_times, Role::Arc, graph.arc_count())?;
        check_number("start", self.start)?;
        for &(vertex, open, close) in self.windows.items()? {
            graph.check_vertex("the window of vertex", vertex)?;
            let vertex = Role::Vertex.id(vertex);
            check_number("the opening of its window", open).map_err(|error| error.at(&message!("vertex {vertex}")))?;
            require!(
                open.to_f64() <= close.to_f64(),
                "vertex {vertex}: its window opens at {open}, but closes at {close}"
            );
        }
        for (arc, points) in self.profiles.items()? {
            graph.check_arc(*arc)?;
            check_profile(points).map_err(|error| error.at(&message!("arc {}", Role::Arc.id(*arc))))?;
        }
        let (windows, profiles) = (self.windows.items()?, self.profiles.into_items()?);
        let outline = Arc::new(Definition {
            wants_binary: self.wants_binary,
            start: Some(self.start),
            arc_lists: Lists::of(&profiles, |profile| profile.0, |profile| flattened(&profile.1))?,
            vertex_lists: Lists::of(windows, |window| window.0, |window| [window.1, window.2])?,
            ..Definition::default()
        });
        let clock = Clock { start: self.start, windows };
        let arithmetic = match profiles[..] {
            [] => Arithmetic::choose(&[&self.travel_times], clock.origins(), LANE_ROOM, self.wants_binary),
            _ => Arithmetic::Binary(Cause::Interpolation),
        };
        let build = if arithmetic.is_exact() { ArrivalModel::<i64>::build } else { ArrivalModel::<f64>::build };
        build(graph, (self.travel_times, outline), profiles, clock, arithmetic)
    }
}

/// The times of an arrival that belong to no arc.
#[derive(Clone, Copy)]
struct Clock<'a> {
    start: Number,
    windows: &'a [(u32, Number, Number)],
}

impl Clock<'_> {
    /// The times that it can be set to.
    fn origins(self) -> impl Iterator<Item = Number> + Clone {
        self.windows.iter().map(|window| window.1).chain([self.start])
    }
}

fn check_profile(points: &[(f64, f64)]) -> Result<()> {
    check_points(points, "departures")?;
    for pair in points.windows(2) {
        let [(early, first), (late, second)] =
            [pair[0], pair[1]].map(|(departure, time)| (departure, departure + time));
        // Decimals that mean a slope of just -1 may miss it by rounding.
        let noise = 4.0 * f64::EPSILON * first.abs().max(early.abs());
        require!(
            first <= second + noise,
            "its function is not FIFO: leaving at {early} arrives at {first}, but leaving at {late} arrives at {second}"
        );
    }
    Ok(())
}

/// Arrival by departure. Interpolating that, and not the travel time, keeps it FIFO under rounding.
struct Profile {
    arrivals: Vec<[f64; 2]>,
    outer_times: [f64; 2],
}

impl Profile {
    fn new(mut points: Vec<(f64, f64)>) -> Self {
        let outer_times = [points[0].1, points[points.len() - 1].1];
        let mut latest = f64::NEG_INFINITY;
        for (departure, time) in &mut points {
            latest = latest.max(*departure + *time);
            *time = latest;
        }
        Self { arrivals: points.into_iter().map(Into::into).collect(), outer_times }
    }

    /// No trip takes longer than this, with the rounding of an interpolation.
    fn longest_time(&self) -> f64 {
        let size = self.arrivals.iter().fold(0.0, |size: f64, point| size.max(point[0].abs()).max(point[1].abs()));
        let times = self.arrivals.iter().map(|[departure, arrival]| arrival - departure).chain(self.outer_times);
        times.fold(0.0, f64::max) + 16.0 * f64::EPSILON * size
    }
}

/// The arrival by the points of a [`Profile`] and its travel times before and after them.
#[inline]
fn arrival(arrivals: &[[f64; 2]], outer_times: [f64; 2], departure: f64) -> f64 {
    let inside = interpolate(arrivals, departure);
    if departure <= arrivals[0][0] {
        departure + outer_times[0]
    } else if departure > arrivals[arrivals.len() - 1][0] {
        inside.max(departure + outer_times[1])
    } else {
        inside
    }
}

#[derive(Clone)]
struct ArrivalModel<N> {
    least_times: Arc<Column<N>>,
    profiles: Arc<ByArc<Profile>>,
    /// Opening and closing as lanes, by vertex; empty if there are none.
    windows: Arc<Vec<[u64; 2]>>,
    last_closing: Option<u64>,
    start: N,
    /// The size of the times that the clock can jump to.
    latest_origin: N,
    max: u64,
    arithmetic: Arithmetic,
    fallback: Option<Arc<dyn CriterionModel>>,
    /// Its definition, without the travel times.
    outline: Arc<Definition>,
}

impl<N: Scalar> ArrivalModel<N> {
    fn build(
        graph: &Graph,
        (travel_times, outline): (Numbers, Arc<Definition>),
        profiles: Vec<(u32, Vec<(f64, f64)>)>,
        clock: Clock<'_>,
        arithmetic: Arithmetic,
    ) -> Result<Arc<dyn CriterionModel>> {
        let in_floats = |binary| {
            ArrivalModel::<f64>::build(graph, (travel_times.try_clone()?, outline.clone()), Vec::new(), clock, binary)
        };
        let fallback = arithmetic.fallback().map(in_floats).transpose()?;
        let mut least_times: Vec<N> = arithmetic.column(travel_times)?;
        for (arc, points) in &profiles {
            least_times[*arc as usize] = arithmetic.scalar(points.iter().map(|point| point.1).fold(f64::MAX, f64::min));
        }
        for (arc, time) in least_times.iter().enumerate() {
            require!(
                *time >= N::ZERO,
                "arc {}: its travel time {} is negative",
                Role::Arc.id(arc),
                arithmetic.report(*time)
            );
        }
        let count = if clock.windows.is_empty() { 0 } else { graph.vertex_count() as usize };
        let mut windows = fallible::filled([BOTTOM, TOP], count)?;
        for &(vertex, open, close) in clock.windows {
            let close = if close.to_f64() == f64::INFINITY { TOP } else { arithmetic.lane_at_most(close) };
            windows[vertex as usize] = [arithmetic.scalar::<N>(open).lane(), close];
        }
        let profiles = fallible::collect(profiles.into_iter().map(|(arc, points)| (arc, Profile::new(points))))?;
        let size = |origin: Number| arithmetic.scalar::<N>(origin).number().to_f64().abs();
        Ok(Arc::new(Self {
            least_times: Column::new(least_times),
            profiles: Arc::new(ByArc::new(graph.arc_count(), profiles)?),
            last_closing: windows.iter().map(|window| window[1]).filter(|&close| close != TOP).max(),
            windows: Arc::new(windows),
            start: arithmetic.scalar(clock.start),
            latest_origin: N::from_number(clock.origins().map(size).fold(0.0, f64::max).into()),
            max: TOP,
            arithmetic,
            fallback,
            outline,
        }))
    }

    fn enter(&self, time: u64, vertex: u32, to: &mut [u64]) -> bool {
        let [open, close] = self.windows.get(vertex as usize).copied().unwrap_or([BOTTOM, TOP]);
        to[0] = time.max(open);
        time <= close
    }
}

impl<N: Scalar> Resource for ArrivalModel<N> {
    fn shape(&self) -> Shape {
        Shape::ONE_LANE
    }

    fn start(&self, source: u32, to: &mut [u64]) -> Result<bool> {
        Ok(self.enter(self.start.lane(), source, to))
    }

    fn extend(&self, from: &[u64], step: Step, _: &[u32], to: &mut [u64]) -> Result<bool> {
        let mut time = self.least_times.values[step.arc as usize].add_to(from[0])?;
        if let Some(profile) = self.profiles.get(step.arc) {
            let arrival = arrival(&profile.arrivals, profile.outer_times, f64::from_lane(from[0]));
            time = time.max(if arrival.is_finite() { arrival.lane() } else { TOP });
        }
        Ok(self.enter(time, step.head, to) && to[0] <= self.max)
    }

    fn cycle_effect(&self, before: &[u64], _: &[u64]) -> CycleEffect {
        // Once every window has closed, more time bars nothing further.
        let has_no_deadline = self.max == TOP && self.last_closing.is_none_or(|close| before[0] > close);
        if has_no_deadline { CycleEffect::Free } else { CycleEffect::FreeIfNoWorse }
    }
}

impl<N: Scalar> CriterionModel for ArrivalModel<N> {
    fn kind(&self) -> &'static str {
        "arrival"
    }

    fn value(&self, weight: &[u64]) -> Value {
        Value::Number(self.arithmetic.report(N::from_lane(weight[0])))
    }

    fn definition(&self, _: &Graph) -> Result<Definition> {
        self.outline.with_columns(vec![self.arithmetic.numbers(&self.least_times.values)?])
    }

    fn additions(&self) -> Additions {
        Additions { value: AddedValue::Duration, ..Additions::default() }
    }

    fn arithmetic(&self) -> Option<Arithmetic> {
        Some(self.arithmetic)
    }

    fn fallback(&self) -> Option<&Arc<dyn CriterionModel>> {
        self.fallback.as_ref()
    }

    fn trend(&self, step: Step) -> Trend {
        let least = self.least_times.values[step.arc as usize];
        if self.least_times.always_counts(least, self.latest_origin) { Trend::Worsens } else { Trend::Holds }
    }

    fn lower_bound(&self) -> Result<LowerBound<'_>> {
        self.least_times.costs(self.latest_origin, false).map(LowerBound::Steps)
    }

    fn concat(&self, graph: &Graph) -> Result<Option<Concat>> {
        let costs = self.least_times.costs(self.latest_origin, false)?;
        let most = |step: Step| match self.profiles.get(step.arc) {
            Some(profile) => costs.most_added(profile.longest_time()),
            None => self.least_times.most_added(costs, step.arc),
        };
        if self.windows.is_empty() {
            let worst = Vec::from_iter((!N::IS_INTEGER).then(|| by_arc(graph, most)).transpose()?);
            return Ok(Some(Concat::between(Algebra::Shift, vec![costs.steps.clone()], worst)));
        }
        Concat::clamps(graph, N::IS_INTEGER, |step| {
            let [open, close] = self.windows[step.head as usize].map(|lane| costs.bracket(lane));
            let best = Clamp::within(costs.steps[step.arc as usize], open[0], close[1]);
            [best, Clamp::within(most(step), open[1], close[0])]
        })
    }

    fn addend(&self, arc: u32) -> Option<f64> {
        let only_adds = self.windows.is_empty() && self.profiles.get(arc).is_none();
        only_adds.then(|| self.least_times.values[arc as usize].number().to_f64())
    }

    fn record(&self, arc: u32, words: &mut Vec<f64>) -> bool {
        let is_short =
            |profile: &&Profile| self.windows.is_empty() && 3 + 2 * profile.arrivals.len() <= MOST_RECORDED_WORDS;
        let Some(profile) = self.profiles.get(arc).filter(is_short) else { return false };
        words.push(self.least_times.values[arc as usize].number().to_f64());
        words.extend(profile.outer_times.iter().chain(profile.arrivals.as_flattened()));
        true
    }

    fn play(&self, departure: f64, words: &[f64]) -> f64 {
        (departure + words[0]).max(arrival(words[3..].as_chunks().0, [words[1], words[2]], departure))
    }

    fn range(&self, vertex: u32) -> Range {
        let [wait_until, close] = self.windows.get(vertex as usize).copied().unwrap_or([BOTTOM, TOP]);
        Range { ceiling: close.min(self.max), wait_until, ..Range::OPEN }
    }

    fn has_limits(&self) -> bool {
        self.last_closing.is_some() || self.max != TOP
    }

    fn saturates(&self) -> bool {
        true
    }

    fn threshold_lane(&self, threshold: Number) -> Option<u64> {
        Some(self.arithmetic.lane_at_least(threshold))
    }

    fn with_start(&self, start: Number) -> Result<Option<Arc<dyn CriterionModel>>> {
        let costs = self.least_times.costs(self.latest_origin, false)?;
        let start = self.arithmetic.exactly(start).filter(|&start| self.least_times.admits_start(costs, start));
        Ok(start.map(|start| Arc::new(Self { start, ..self.clone() }) as _))
    }

    fn with_max(&self, max: Number) -> Result<Arc<dyn CriterionModel>> {
        Ok(Arc::new(Self { max: self.max.min(self.arithmetic.lane_at_most(max)), ..self.clone() }))
    }
}
