//! Sums of intervals, in the order of Okada and Gen.

use std::sync::Arc;

use crate::base::error::{Error, Result, require};
use crate::base::scalar::{BOTTOM, Scalar, check_column};
use crate::base::value::{Number, Numbers, Value};
use crate::graph::{Graph, Step};
use crate::weight::model::{CriterionModel, Trend};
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
}

/// Sums below this, and their differences, are exact as floats.
const EXACT: f64 = (1_u64 << 52) as f64;

impl Interval {
    /// Intervals with these centres and half widths, one for each arc, and `-1 <= alpha <= beta <= 1`.
    pub fn new(centres: impl Into<Numbers>, half_widths: impl Into<Numbers>, alpha: f64, beta: f64) -> Self {
        Self { centres: centres.into(), half_widths: half_widths.into(), attitudes: [alpha, beta] }
    }

    pub(super) fn compile(self, graph: &Graph) -> Result<Arc<dyn CriterionModel>> {
        let [alpha, beta] = self.attitudes;
        require!(
            -1.0 <= alpha && alpha <= beta && beta <= 1.0,
            "it needs -1 <= alpha <= beta <= 1, but alpha is {alpha} and beta is {beta}"
        );
        check_column(&self.centres, "arc", graph.arc_count())?;
        check_column(&self.half_widths, "arc", graph.arc_count())?;
        let integers = matches!((&self.centres, &self.half_widths), (Numbers::Int(_), Numbers::Int(_)));
        let (centres, half_widths) = (f64::column(self.centres)?, f64::column(self.half_widths)?);
        for (arc, (centre, half_width)) in centres.iter().zip(&half_widths).enumerate() {
            require!(*half_width >= 0.0, "arc {arc}: its half width {half_width} is negative");
            if integers && centre.abs().max(*half_width) >= EXACT {
                return Err(Error::Overflow(format!("arc {arc}: its interval overflows 2^52")));
            }
        }
        Ok(Arc::new(IntervalModel { centres, half_widths, attitudes: self.attitudes, integers }))
    }
}

/// A weight is its two rounded readings as lanes, then its centre and half width.
struct IntervalModel {
    centres: Vec<f64>,
    half_widths: Vec<f64>,
    attitudes: [f64; 2],
    integers: bool,
}

impl IntervalModel {
    /// Fused, so that each has the sign of the exact reading.
    fn readings(&self, centre: f64, half_width: f64) -> [f64; 2] {
        self.attitudes.map(|attitude| attitude.mul_add(half_width, centre))
    }

    /// The readings of `b` less those of `a`.
    fn gaps(&self, a: &[u64], b: &[u64]) -> [f64; 2] {
        let gap = |word: usize| f64::from_bits(b[word]) - f64::from_bits(a[word]);
        self.readings(gap(2), gap(3))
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
        to.copy_from_slice(&[lanes[0], lanes[1], centre.to_bits(), half_width.to_bits()]);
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
        let number = |word: usize| {
            let number = f64::from_bits(weight[word]);
            if self.integers { Number::Int(number as i64) } else { number.number() }
        };
        Value::Interval(number(2), number(3))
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

    fn has_limits(&self) -> bool {
        false
    }

    fn can_fall(&self) -> bool {
        (0..self.centres.len()).any(|arc| self.arc_readings(arc)[0] < 0.0)
    }
}
