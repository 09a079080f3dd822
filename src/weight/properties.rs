//! The properties of a weight space that decide which algorithm is right, and what follows from them.

use std::fmt;
use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

/// A set of properties. Below, `p` and `q` end at the same vertex, `a` is an arc out of it and `c` a cycle through it.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Properties(u32);

impl Properties {
    /// The empty set.
    pub const NONE: Self = Self(0);
    /// There are finitely many efficient weights, and no endless descent.
    pub const WELL_POSED: Self = Self(1);
    /// `p = q` gives `p+a = q+a`.
    pub const HISTORY_FREE: Self = Self(1 << 1);
    /// `p < q` gives `p+a < q+a`.
    pub const INDEPENDENT: Self = Self(1 << 2);
    /// `p < q` gives `p+a <= q+a`.
    pub const WEAKLY_INDEPENDENT: Self = Self(1 << 3);
    /// `p <= p+a`.
    pub const ARC_INCREASING: Self = Self(1 << 4);
    /// `p <= p+c`.
    pub const CYCLE_INCREASING: Self = Self(1 << 5);
    /// Never `p+c < p`.
    pub const CYCLE_NON_DECREASING: Self = Self(1 << 6);
    /// Every prefix of an efficient path is efficient.
    pub const SUBPATH_OPTIMAL: Self = Self(1 << 7);
    /// Every efficient weight has a path whose prefixes are all efficient.
    pub const WEAKLY_SUBPATH_OPTIMAL: Self = Self(1 << 8);
    /// For some μ, every path of more than μ arcs is strictly beaten by one of at most μ.
    pub const LENGTH_BOUNDED: Self = Self(1 << 9);
    /// The linear order extends the partial one, and never puts `p+a` before `p`.
    pub const MONOTONE_ORDER: Self = Self(1 << 10);

    const NAMES: [&str; 11] = [
        "well-posed",
        "history-free",
        "independent",
        "weakly independent",
        "arc-increasing",
        "cycle-increasing",
        "cycle-non-decreasing",
        "subpath optimal",
        "weakly subpath optimal",
        "length-bounded",
        "monotone order",
    ];

    /// The set as the bits that the C interface uses.
    pub const fn bits(self) -> u32 {
        self.0
    }

    /// The set with these bits, or `None` if one of them names no property.
    pub const fn from_bits(bits: u32) -> Option<Self> {
        if bits >> Self::NAMES.len() == 0 { Some(Self(bits)) } else { None }
    }

    /// Whether all of `other` is in this set.
    pub const fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    /// Whether the set has no member.
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// Each member as a set of its own.
    pub fn iter(self) -> impl Iterator<Item = Self> {
        (0..Self::NAMES.len()).map(|bit| Self(1 << bit)).filter(move |&member| self.contains(member))
    }

    /// This set and all that follows from it.
    #[must_use]
    pub fn with_implied(mut self) -> Self {
        let monotone = Self::HISTORY_FREE | Self::WEAKLY_INDEPENDENT;
        let implications = [
            (Self::ARC_INCREASING, Self::CYCLE_INCREASING | Self::MONOTONE_ORDER),
            (Self::CYCLE_INCREASING, Self::CYCLE_NON_DECREASING),
            (Self::MONOTONE_ORDER, Self::CYCLE_NON_DECREASING),
            (Self::INDEPENDENT, Self::WEAKLY_INDEPENDENT | Self::SUBPATH_OPTIMAL),
            (Self::SUBPATH_OPTIMAL, Self::WEAKLY_SUBPATH_OPTIMAL),
            (Self::LENGTH_BOUNDED, Self::WELL_POSED),
            (monotone | Self::CYCLE_INCREASING, Self::WELL_POSED | Self::WEAKLY_SUBPATH_OPTIMAL),
            (monotone | Self::LENGTH_BOUNDED, Self::WEAKLY_SUBPATH_OPTIMAL),
            (monotone | Self::CYCLE_NON_DECREASING | Self::WELL_POSED, Self::WEAKLY_SUBPATH_OPTIMAL),
        ];
        // Each premise is concluded only by earlier rows, so one pass reaches the closure.
        for (premise, conclusion) in implications {
            if self.contains(premise) {
                self |= conclusion;
            }
        }
        self
    }

    /// What a product of two spaces inherits from them.
    pub(crate) fn product(self, other: Self) -> Self {
        let common = self.with_implied() & other.with_implied();
        let mut inherited =
            Self::HISTORY_FREE | Self::ARC_INCREASING | Self::CYCLE_INCREASING | Self::CYCLE_NON_DECREASING;
        if common.contains(Self::HISTORY_FREE) {
            inherited |= Self::WEAKLY_INDEPENDENT | Self::INDEPENDENT;
        }
        common & inherited
    }

    /// This set if the condition holds, else the empty one.
    pub(crate) fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::NONE }
    }
}

impl BitOr for Properties {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Properties {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl BitAnd for Properties {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for Properties {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

/// The members' names, separated by commas, or `none`.
impl fmt::Display for Properties {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<&str> = self.iter().map(|member| Self::NAMES[member.0.trailing_zeros() as usize]).collect();
        out.pad(&if names.is_empty() { "none".to_owned() } else { names.join(", ") })
    }
}

impl fmt::Debug for Properties {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Properties({self})")
    }
}
