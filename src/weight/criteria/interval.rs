//! Sums of intervals, in the order of Okada and Gen.

use std::sync::Arc;

use super::attitude::Attitude;
use crate::base::error::{Error, Result, require};
use crate::base::fallible;
use crate::base::message::{Role, message};
use crate::base::scalar::{BOTTOM, Scalar, check_column};
use crate::base::value::{Number, Numbers, Value};
use crate::graph::{Graph, Step};
use crate::weight::arithmetic::Arithmetic;
use crate::weight::concat::{Algebra, Concat, Words, by_arc};
use crate::weight::definition::Definition;
use crate::weight::model::{CriterionModel, LowerBound, Trend};
use crate::weight::properties::Properties;
use crate::weight::resource::{CycleEffect, Resource, Shape};

/// Adds an interval per arc. One is better than another if it is less in both `centre + alpha * half_width` and
/// `centre + beta * half_width`, compared without rounding. Integer centres and widths must add up to less than 2^52.
#[derive(Clone, Debug)]
#[must_use]
pub struct Interval {
    centres: Numbers,
    half_widths: Numbers,
    attitudes: [f64; 2],
    wants_binary: bool,
}

/// Sums below this, and their differences, are exact as floats.
const EXACT: f64 = (1_u64 << 52) as f64;

impl Interval {
    /// Intervals with these centres and half widths, one for each arc, and `-1 <= alpha <= beta <= 1`.
    pub fn new(centres: impl Into<Numbers>, half_widths: impl Into<Numbers>, alpha: f64, beta: f64) -> Self {
        Self { centres: centres.into(), half_widths: half_widths.into(), attitudes: [alpha, beta], wants_binary: false }
    }

    /// Computes in binary floats, even where [exact decimals](super#decimals) would do. Integers stay exact.
    pub fn binary_floats(mut self) -> Self {
        self.wants_binary = true;
        self
    }

    pub(super) fn defined(mut definition: Definition, _: &Graph) -> Result<Self> {
        let ([centres, half_widths], attitudes) = (definition.take_columns()?, definition.settings()?);
        Ok(Self {
            centres,
            half_widths,
            attitudes: attitudes.map(Number::to_f64),
            wants_binary: definition.wants_binary,
        })
    }

    pub(super) fn compile(self, graph: &Graph) -> Result<Arc<dyn CriterionModel>> {
        let [alpha, beta] = self.attitudes;
        require!(
            -1.0 <= alpha && alpha <= beta && beta <= 1.0,
            "it needs -1 <= alpha <= beta <= 1, but alpha is {alpha} and beta is {beta}"
        );
        check_column(&self.centres, Role::Arc, graph.arc_count())?;
        check_column(&self.half_widths, Role::Arc, graph.arc_count())?;
        let arithmetic = Arithmetic::choose(&[&self.centres, &self.half_widths], [], EXACT / 2.0, self.wants_binary);
        self.build(arithmetic)
    }

    fn build(self, arithmetic: Arithmetic) -> Result<Arc<dyn CriterionModel>> {
        let in_floats = |binary| {
            Self { centres: self.centres.try_clone()?, half_widths: self.half_widths.try_clone()?, ..self }
                .build(binary)
        };
        let fallback = arithmetic.fallback().map(in_floats).transpose()?;
        let integers = arithmetic.is_exact();
        let attitudes =
            self.attitudes.map(if integers && !self.wants_binary { Attitude::decimal } else { Attitude::Float });
        let (centres, half_widths) = (arithmetic.column(self.centres)?, arithmetic.column(self.half_widths)?);
        let settings = self.attitudes.map(Number::from).into();
        let outline = Definition { wants_binary: self.wants_binary, settings, ..Definition::default() };
        let mut model =
            IntervalModel { centres, half_widths, attitudes, integers, low_steps: None, arithmetic, fallback, outline };
        for (arc, (centre, &half_width)) in model.centres.iter().zip(&model.half_widths).enumerate() {
            let arc = Role::Arc.id(arc);
            require!(half_width >= 0.0, "arc {arc}: its half width {} is negative", model.report(half_width).to_f64());
            if integers && centre.abs().max(half_width) >= EXACT {
                return Err(Error::overflow(message!("arc {arc}: its interval overflows 2^52")));
            }
        }
        if integers {
            let steps = (0..model.centres.len()).map(|arc| model.whole_readings(arc)[0][0]);
            model.low_steps = Some(Arc::new(fallible::collect(steps)?));
        }
        Ok(Arc::new(model))
    }
}

/// A weight is its two rounded readings as lanes, then its centre and half width.
struct IntervalModel {
    centres: Vec<f64>,
    half_widths: Vec<f64>,
    attitudes: [Attitude; 2],
    /// Whether centres and half widths are whole: integers, or decimals in units.
    integers: bool,
    /// For integers: the lower reading of each arc, rounded down. Floats have none, since their centres and widths
    /// round apart, by amounts that the readings do not show.
    low_steps: Option<Words>,
    arithmetic: Arithmetic,
    fallback: Option<Arc<dyn CriterionModel>>,
    /// Its definition, without the intervals.
    outline: Definition,
}

impl IntervalModel {
    /// What a caller sees of a centre or a half width.
    fn report(&self, number: f64) -> Number {
        if self.integers { self.arithmetic.report(number as i64) } else { number.number() }
    }

    fn readings(&self, centre: f64, half_width: f64) -> [f64; 2] {
        self.attitudes.map(|attitude| attitude.reading(centre, half_width))
    }

    /// The readings of `b` less those of `a`.
    fn gaps(&self, a: &[u64], b: &[u64]) -> [f64; 2] {
        let gap = |word: usize| f64::from_bits(b[word]) - f64::from_bits(a[word]);
        self.readings(gap(2), gap(3))
    }

    /// For integers: each reading of the arc, rounded down and up.
    fn whole_readings(&self, arc: usize) -> [[i64; 2]; 2] {
        self.attitudes.map(|attitude| attitude.whole_reading(self.centres[arc], self.half_widths[arc]))
    }

    fn write(centre: f64, half_width: f64, lanes: [u64; 2], to: &mut [u64]) {
        to.copy_from_slice(&[lanes[0], lanes[1], centre.to_bits(), half_width.to_bits()]);
    }

    fn arc_readings(&self, arc: usize) -> [f64; 2] {
        self.readings(self.centres[arc], self.half_widths[arc])
    }
}

impl Resource for IntervalModel {
    fn shape(&self) -> Shape {
        Shape { lanes: 2, masks: 0, payload: 2, exact: false }
    }

    fn start(&self, _: u32, to: &mut [u64]) -> Result<bool> {
        to.copy_from_slice(&[0.0.lane(), 0.0.lane(), 0, 0]);
        Ok(true)
    }

    fn extend(&self, from: &[u64], step: Step, _: &[u32], to: &mut [u64]) -> Result<bool> {
        let centre = f64::from_bits(from[2]) + self.centres[step.arc as usize];
        let half_width = f64::from_bits(from[3]) + self.half_widths[step.arc as usize];
        let lanes = match centre.abs().max(half_width) {
            _ if from[0] == BOTTOM => [BOTTOM; 2],
            size if size < if self.integers { EXACT } else { f64::MAX / 4.0 } => {
                self.readings(centre, half_width).map(f64::lane)
            }
            _ => return Err(Error::Overflow("a sum of intervals overflows".to_owned())),
        };
        Self::write(centre, half_width, lanes, to);
        Ok(true)
    }

    fn leq(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        Ok(a[0] == BOTTOM || self.gaps(a, b).iter().all(|&gap| gap >= 0.0))
    }

    fn no_later(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        Ok(self.gaps(a, b) >= [0.0; 2])
    }

    fn cycle_effect(&self, before: &[u64], after: &[u64]) -> CycleEffect {
        let size = f64::from_bits(after[2]).abs() + f64::from_bits(after[3]);
        let noise = if self.integers { 0.0 } else { 64.0 * f64::EPSILON * size };
        let fell = after[0] != BOTTOM && self.gaps(before, after).iter().any(|&gap| gap < -noise);
        if fell { CycleEffect::Falls } else { CycleEffect::Free }
    }

    fn sink(&self, weight: &mut [u64]) {
        weight[..2].fill(BOTTOM);
    }
}

impl CriterionModel for IntervalModel {
    fn kind(&self) -> &'static str {
        "interval"
    }

    fn value(&self, weight: &[u64]) -> Value {
        Value::Interval(self.report(f64::from_bits(weight[2])), self.report(f64::from_bits(weight[3])))
    }

    fn definition(&self, _: &Graph) -> Result<Definition> {
        let given = |column: &[f64]| Numbers::of(column.iter().map(|&number| self.report(number)));
        self.outline.with_columns(vec![given(&self.centres)?, given(&self.half_widths)?])
    }

    fn arithmetic(&self) -> Option<Arithmetic> {
        Some(self.arithmetic)
    }

    fn fallback(&self) -> Option<&Arc<dyn CriterionModel>> {
        self.fallback.as_ref()
    }

    fn trend(&self, step: Step) -> Trend {
        match self.arc_readings(step.arc as usize) {
            [low, high] if low < 0.0 || high < 0.0 => Trend::Improves,
            [_, high] if high > 0.0 && self.integers => Trend::Worsens,
            _ => Trend::Holds,
        }
    }

    fn properties(&self) -> Properties {
        Properties::HISTORY_FREE | Properties::WEAKLY_INDEPENDENT | Properties::INDEPENDENT.when(self.integers)
    }

    fn lower_bound(&self) -> Result<LowerBound<'_>> {
        Ok(match &self.low_steps {
            Some(steps) if !steps.iter().any(|&step| step < 0) => LowerBound::Shifted(steps),
            _ => LowerBound::Unknown,
        })
    }

    /// An arc adds at least its lower reading to both readings, just as a move of the centre does.
    fn shift(&self, weight: &[u64], distance: i64, to: &mut [u64]) {
        let centre = (f64::from_bits(weight[2]) + (distance as f64).min(EXACT)).min(EXACT);
        let half_width = f64::from_bits(weight[3]);
        Self::write(centre, half_width, self.readings(centre, half_width).map(f64::lane), to);
    }

    fn concat(&self, graph: &Graph) -> Result<Option<Concat>> {
        let Some(low_steps) = self.low_steps.clone() else { return Ok(None) };
        let column =
            |reading: usize, end: usize| by_arc(graph, |step| self.whole_readings(step.arc as usize)[reading][end]);
        Ok(Some(Concat::between(Algebra::Shift, vec![low_steps, column(1, 0)?], vec![column(0, 1)?, column(1, 1)?])))
    }

    fn has_limits(&self) -> bool {
        false
    }

    fn can_fall(&self) -> bool {
        (0..self.centres.len()).any(|arc| self.arc_readings(arc)[0] < 0.0)
    }
}
