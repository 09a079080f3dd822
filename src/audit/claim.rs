//! The statements that the audit tests.

use crate::labeling::advisor;
use crate::weight::properties::Properties;

/// A statement about an instance. Those named after [`Properties`] mean the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Claim {
    /// Every weight is `leq` itself.
    Reflexive,
    /// `leq` is transitive, and so is the relation that prunes. Of a quasi-transitive space: their strict parts are.
    Transitive,
    /// [`Properties::HISTORY_FREE`].
    HistoryFree,
    /// [`Properties::INDEPENDENT`].
    Independent,
    /// [`Properties::WEAKLY_INDEPENDENT`].
    WeaklyIndependent,
    /// [`Properties::ARC_INCREASING`].
    ArcIncreasing,
    /// [`Properties::CYCLE_INCREASING`].
    CycleIncreasing,
    /// [`Properties::CYCLE_NON_DECREASING`].
    CycleNonDecreasing,
    /// [`Properties::SUBPATH_OPTIMAL`].
    SubpathOptimal,
    /// [`Properties::WEAKLY_SUBPATH_OPTIMAL`].
    WeaklySubpathOptimal,
    /// [`Properties::WELL_POSED`].
    WellPosed,
    /// [`Properties::LENGTH_BOUNDED`].
    LengthBounded,
    /// `no_later` is a total preorder that extends `leq`. Applies to a space that has it.
    LinearOrder,
    /// No arc moves a path forward in the linear order. Applies to a space with `no_later` or an exact key.
    MonotoneOrder,
    /// The key agrees with `leq`. Applies to a space that has one.
    Key,
    /// The bound never overestimates, and is consistent if declared so. Applies to a space that has one, with a target.
    Bound,
    /// Whatever prunes an accepted weight is accepted too. Applies where the target can refuse a weight.
    Acceptance,
}

impl Claim {
    pub(super) const ALL: [Self; 17] = [
        Self::Reflexive,
        Self::Transitive,
        Self::HistoryFree,
        Self::Independent,
        Self::WeaklyIndependent,
        Self::ArcIncreasing,
        Self::CycleIncreasing,
        Self::CycleNonDecreasing,
        Self::SubpathOptimal,
        Self::WeaklySubpathOptimal,
        Self::WellPosed,
        Self::LengthBounded,
        Self::LinearOrder,
        Self::MonotoneOrder,
        Self::Key,
        Self::Bound,
        Self::Acceptance,
    ];

    /// The name that the command line prints.
    pub fn name(self) -> &'static str {
        match self {
            Self::Reflexive => "reflexive",
            Self::Transitive => "transitive",
            Self::HistoryFree => "history_free",
            Self::Independent => "independent",
            Self::WeaklyIndependent => "weakly_independent",
            Self::ArcIncreasing => "arc_increasing",
            Self::CycleIncreasing => "cycle_increasing",
            Self::CycleNonDecreasing => "cycle_non_decreasing",
            Self::SubpathOptimal => "subpath_optimal",
            Self::WeaklySubpathOptimal => "weakly_subpath_optimal",
            Self::WellPosed => "well_posed",
            Self::LengthBounded => "length_bounded",
            Self::LinearOrder => "linear_order",
            Self::MonotoneOrder => "monotone_order",
            Self::Key => "key",
            Self::Bound => "bound",
            Self::Acceptance => "acceptance",
        }
    }

    /// The property that it states, if it is one.
    pub(super) fn property(self) -> Option<Properties> {
        Some(match self {
            Self::HistoryFree => Properties::HISTORY_FREE,
            Self::Independent => Properties::INDEPENDENT,
            Self::WeaklyIndependent => Properties::WEAKLY_INDEPENDENT,
            Self::ArcIncreasing => Properties::ARC_INCREASING,
            Self::CycleIncreasing => Properties::CYCLE_INCREASING,
            Self::CycleNonDecreasing => Properties::CYCLE_NON_DECREASING,
            Self::SubpathOptimal => Properties::SUBPATH_OPTIMAL,
            Self::WeaklySubpathOptimal => Properties::WEAKLY_SUBPATH_OPTIMAL,
            Self::WellPosed => Properties::WELL_POSED,
            Self::LengthBounded => Properties::LENGTH_BOUNDED,
            Self::MonotoneOrder => Properties::MONOTONE_ORDER,
            _ => return None,
        })
    }

    /// The claim in plain words.
    pub(super) fn meaning(self) -> &'static str {
        match self {
            Self::Reflexive => "every weight is as good as itself",
            Self::Transitive => "comparisons are transitive",
            Self::LinearOrder => "the linear order ranks any two weights, and puts a better one first",
            Self::Key => "the key agrees with the order",
            Self::Bound => "the bound is at least as good as every way on to the target",
            Self::Acceptance => "a path that prunes an accepted one is accepted too",
            _ => advisor::meaning(self.property().unwrap_or_default()),
        }
    }
}
