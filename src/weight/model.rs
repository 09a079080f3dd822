//! What a built-in criterion tells the engine, beyond how its weights extend and compare.

use std::sync::Arc;

use super::arithmetic::Arithmetic;
use super::concat::Concat;
use super::definition::{Additions, Definition};
use super::small_map::SmallOrder;
use crate::base::error::{Error, Result};
use crate::base::meter::Meter;
use crate::base::scalar::TOP;
use crate::base::value::{Number, Numbers, Value};
use crate::graph::{Graph, Step};
use crate::weight::properties::Properties;
use crate::weight::resource::Resource;
use crate::weight::scaled_costs::ScaledCosts;

pub(crate) const MOST_RECORDED_WORDS: usize = 24;

/// What an arc can do to a weight.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Trend {
    /// It may leave some weight better than before, or incomparable.
    Improves,
    /// It leaves every weight the same or worse.
    Holds,
    /// It leaves every weight strictly worse.
    Worsens,
}

/// How to bound what a weight can still become.
pub(crate) enum LowerBound<'a> {
    /// The one lane grows by at least these costs on each arc.
    Steps(&'a ScaledCosts),
    /// Likewise, but for the arcs whose concatenation resets the lane.
    StepsBetweenResets(&'a ScaledCosts),
    /// The one lane becomes the greatest of these unsigned words, by arc, on the way.
    Greatest(&'a [i64]),
    /// The masks take in those of its concatenation; the one lane counts their bits.
    Union,
    /// The one lane never falls below this.
    Floor(u64),
    /// The weight is an element of the order of its concatenation, whose maps tell which others it can become.
    Elements(SmallOrder),
    /// The weight is no better than it would be if [`CriterionModel::shift`] added these steps, by arc.
    Shifted(&'a [i64]),
    /// Only the trends tell.
    Unknown,
}

/// The limits on a criterion that is one number, as lanes.
#[derive(Clone, Copy)]
pub(crate) struct Range {
    /// No weight above this is feasible.
    pub ceiling: u64,
    /// No weight below this is accepted at the target.
    pub final_floor: Option<u64>,
    /// A weight that arrives below this is raised to it.
    pub wait_until: u64,
}

impl Range {
    pub const OPEN: Self = Self { ceiling: TOP, final_floor: None, wait_until: 0 };
}

/// A checked criterion on a graph.
pub(crate) trait CriterionModel: Resource + Send + Sync {
    fn kind(&self) -> &'static str;

    fn value(&self, weight: &[u64]) -> Value;

    fn trend(&self, step: Step) -> Trend;

    /// The data that it was made from, without what a query has changed.
    fn definition(&self, graph: &Graph) -> Result<Definition>;

    fn additions(&self) -> Additions {
        Additions::default()
    }

    /// How it adds numbers, if it adds any.
    fn arithmetic(&self) -> Option<Arithmetic> {
        None
    }

    /// The same criterion in binary floats, if a very long walk could overflow its exact decimals.
    fn fallback(&self) -> Option<&Arc<dyn CriterionModel>> {
        None
    }

    /// Which of history-freeness and the two kinds of independence its own order has. Where it lacks weak
    /// independence, its `prunes` is a stricter relation that has it.
    fn properties(&self) -> Properties {
        Properties::HISTORY_FREE | Properties::WEAKLY_INDEPENDENT
    }

    fn lower_bound(&self) -> Result<LowerBound<'_>> {
        Ok(LowerBound::Unknown)
    }

    /// Its arcs in a form that can be joined and compared, if they have one. Without it, they are only replayed.
    /// It must not depend on [`Self::with_max`].
    fn concat(&self, _graph: &Graph) -> Result<Option<Concat>> {
        Ok(None)
    }

    /// For [`LowerBound::Shifted`]: writes the weight after steps that add up to `distance`.
    fn shift(&self, weight: &[u64], _distance: i64, to: &mut [u64]) {
        to.copy_from_slice(weight);
    }

    /// For [`LowerBound::Elements`]: writes the weight that is this element. The last word of a weight is its element.
    fn write_element(&self, _element: usize, _to: &mut [u64]) {}

    /// For a float: its value on an arc that only adds that. The arc may still be infeasible by passing the
    /// ceiling, but only if no arc lowers the weight, so that a test at the end of a shortcut finds that too.
    fn addend(&self, _arc: u32) -> Option<f64> {
        None
    }

    /// For a float, and an arc that does more than add but is always feasible below the ceiling: appends at most
    /// [`MOST_RECORDED_WORDS`] from which [`Self::play`] can do the same. A replay then reads memory in one stream.
    fn record(&self, _arc: u32, _words: &mut Vec<f64>) -> bool {
        false
    }

    fn play(&self, weight: f64, _words: &[f64]) -> f64 {
        weight
    }

    fn range(&self, _vertex: u32) -> Range {
        Range::OPEN
    }

    /// Whether some path can be infeasible, or refused at the target.
    fn has_limits(&self) -> bool;

    /// Whether a closed walk may make the weight fall without end.
    fn can_fall(&self) -> bool {
        false
    }

    /// Whether a first lane at `TOP` means that the weight has overflowed.
    fn saturates(&self) -> bool {
        false
    }

    /// For a criterion that is one number: the least lane that is not strictly better than the threshold.
    fn threshold_lane(&self, _threshold: Number) -> Option<u64> {
        None
    }

    /// Whether it is known, without a look at each trend, that no arc improves a weight.
    fn never_improves(&self) -> bool {
        false
    }

    /// The criterion with a further upper limit.
    fn with_max(&self, _max: Number) -> Result<Arc<dyn CriterionModel>> {
        Err(Error::Invalid(format!("only a sum or an arrival takes an upper limit, but this is a {}", self.kind())))
    }

    /// The criterion with another start, if all that is known about this one holds for it too.
    fn with_start(&self, _start: Number) -> Result<Option<Arc<dyn CriterionModel>>> {
        Ok(None)
    }

    /// The criterion with this added to its start, if that is just the same as adding it after the last arc.
    fn with_end(&self, _value: Number) -> Option<Arc<dyn CriterionModel>> {
        None
    }

    /// The criterion as a query without a target sees it, if that differs.
    fn without_target(&self) -> Option<Arc<dyn CriterionModel>> {
        None
    }

    /// A copy for one query, if its weights point into memory that grows as they are made. Only that copy can read them.
    fn for_query(&self, _meter: &Meter) -> Option<Arc<dyn CriterionModel>> {
        None
    }

    fn with_values(&self, _values: Numbers, _graph: &Graph) -> Result<Arc<dyn CriterionModel>> {
        Err(Error::Invalid(format!("only a sum takes new values, but this is a {}", self.kind())))
    }

    /// Widens the best and the worst weight seen so far, so that they take in this one too.
    fn widen(&self, weight: &[u64], ideal: &mut [u64], nadir: &mut [u64]) -> Result<()> {
        if weight < &*ideal {
            ideal.copy_from_slice(weight);
        }
        if weight > &*nadir {
            nadir.copy_from_slice(weight);
        }
        Ok(())
    }
}
