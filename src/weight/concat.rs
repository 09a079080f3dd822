//! What a run of arcs does to one criterion, written as if it were one arc.
//!
//! An arc is a function on weights. For most criteria these functions form a family that is closed under
//! composition, and whose members take a few integers to write down: two shifts in a row are one shift, and two
//! clamps are one clamp. Contraction joins arcs by that rule, and drops a shortcut where another way's function is
//! nowhere greater. The clamp follows Eisner, Funke and Storandt, "Optimal Route Planning for Electric Vehicles in
//! Large Networks" (2011); it serves time windows and loads that reset as well.
//!
//! Where rounding or a curve takes a criterion out of its family, it gives two members instead, one that is never
//! greater than the truth and one that is never less. Those are enough to compare two ways. A search then gets
//! the true weight by replaying the arcs.

use std::sync::Arc;

use super::small_map::SmallOrder;
use crate::base::error::Result;
use crate::base::fallible;
use crate::graph::{Graph, Step};

/// Infinity in the words of a clamp. Twice this still fits.
pub(crate) const FAR: i64 = 1 << 61;
/// No finite word of a clamp or of a shortcut is larger, so a sum of two is never taken for infinity.
pub(crate) const LARGEST: i64 = 1 << 58;

/// A word for each arc.
pub(crate) type Words = Arc<Vec<i64>>;

/// The family of a criterion's arcs. Shifts and clamps count in the units of the criterion's scaled costs.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Algebra {
    /// Each word is added to a number.
    Shift,
    /// The three words of a [`Clamp`].
    Clamp,
    /// The lane rises to at least the word, which is unsigned.
    Raise,
    /// The lane falls to at most the word, which is unsigned.
    Lower,
    /// Each mask takes in the bits of a word.
    Union,
    /// The word is a map on this order.
    Map(SmallOrder),
    /// No two ways can be compared. The word is 1 if an arc may improve a weight, and else 0.
    Opaque,
}

/// A weight above `limit` is infeasible; any other becomes the greater of itself plus `shift`, and `floor`.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Clamp {
    pub shift: i64,
    pub floor: i64,
    pub limit: i64,
}

impl Clamp {
    pub const IDENTITY: Self = Self { shift: 0, floor: -FAR, limit: FAR };

    /// Adds `shift`, is infeasible if that passes `ceiling`, and else raises the weight to `floor`.
    pub fn within(shift: i64, floor: i64, ceiling: i64) -> Self {
        Self { shift, floor, limit: if ceiling >= FAR { FAR } else { ceiling.saturating_sub(shift) } }
    }

    /// The same function on weights of at least `lowest`, with the highest floor. Such clamps compare more often.
    pub fn for_weights_from(self, lowest: i64) -> Self {
        Self { floor: self.floor.max(lowest.saturating_add(self.shift)), ..self }
    }

    #[inline]
    pub fn read(words: &[i64]) -> Self {
        Self { shift: words[0], floor: words[1], limit: words[2] }
    }

    #[inline]
    pub fn words(self) -> [i64; 3] {
        [self.shift, self.floor, self.limit]
    }

    /// This clamp and then the next, or `None` if no weight gets through both.
    #[inline]
    pub fn then(self, next: Self) -> Option<Self> {
        let snap = |word: i64| if word.abs() > FAR / 2 { FAR * word.signum() } else { word };
        (self.floor <= next.limit).then(|| Self {
            shift: snap(self.shift + next.shift),
            floor: snap(self.floor + next.shift).max(next.floor),
            limit: self.limit.min(snap(next.limit - self.shift)),
        })
    }

    /// Whether every weight that gets through the other gets through this one, and ends no greater.
    #[inline]
    pub fn leq(self, other: Self) -> bool {
        (self.shift <= other.shift) & (self.floor <= other.floor) & (self.limit >= other.limit)
    }

    /// A clamp that is `leq` both.
    #[inline]
    pub fn least(self, other: Self) -> Self {
        Self {
            shift: self.shift.min(other.shift),
            floor: self.floor.min(other.floor),
            limit: self.limit.max(other.limit),
        }
    }

    /// Whether each word is infinite or small enough to be added to another.
    #[inline]
    pub fn fits(self) -> bool {
        let is_small = |word: i64| (-LARGEST..=LARGEST).contains(&word);
        (is_small(self.shift) || self.shift == -FAR)
            && (is_small(self.floor) || self.floor == -FAR)
            && (is_small(self.limit) || self.limit == FAR)
    }
}

/// A criterion's arcs as members of its family.
pub(crate) struct Concat {
    pub algebra: Algebra,
    /// By word, then by arc: a member that is nowhere greater than the arc.
    pub best: Vec<Words>,
    /// A member that is nowhere less than the arc; empty if `best` is exact.
    pub worst: Vec<Words>,
    /// Whether a clamp's limits count from the criterion's ceiling, which a query may move, and not from 0.
    pub has_relative_limits: bool,
    /// Whether the arcs of a set have, between them, every bit of every mask.
    pub fills_masks: bool,
    /// Of words that raise a lane or a mask: the least and the greatest, unsigned.
    pub extremes: [u64; 2],
}

impl Concat {
    pub fn exact(algebra: Algebra, words: Vec<Words>) -> Self {
        Self::between(algebra, words, Vec::new())
    }

    pub fn between(algebra: Algebra, best: Vec<Words>, worst: Vec<Words>) -> Self {
        let is_full = |masks: &Words| masks.iter().fold(0, |all, mask| all | mask) == -1;
        let fills_masks = algebra == Algebra::Union && best.iter().all(is_full);
        let raising = best.iter().filter(|_| matches!(algebra, Algebra::Raise | Algebra::Union));
        let widen = |[least, most]: [u64; 2], &word: &i64| [least.min(word as u64), most.max(word as u64)];
        let extremes = raising.fold([u64::MAX, 0], |extremes, words| words.iter().fold(extremes, widen));
        Self { algebra, best, worst, has_relative_limits: false, fills_masks, extremes }
    }

    pub fn opaque(graph: &Graph, improves: impl Fn(Step) -> bool) -> Result<Self> {
        Ok(Self::exact(Algebra::Opaque, vec![by_arc(graph, |step| improves(step).into())?]))
    }

    /// `clamps` gives an arc's best and worst. `None` if some number is too large.
    pub fn clamps(graph: &Graph, is_exact: bool, clamps: impl Fn(Step) -> [Clamp; 2]) -> Result<Option<Self>> {
        let count = if is_exact { 3 } else { 6 };
        let column = |_| fallible::with_capacity(graph.arc_count() as usize);
        let mut columns = (0..count).map(column).collect::<Result<Vec<Vec<i64>>>>()?;
        for [best, worst] in graph.steps().map(clamps) {
            if !(best.fits() && worst.fits()) {
                return Ok(None);
            }
            let words = [best.words(), worst.words()];
            columns.iter_mut().zip(words.as_flattened()).for_each(|(column, &word)| column.push(word));
        }
        let mut best = Vec::from_iter(columns.into_iter().map(Arc::new));
        let worst = best.split_off(3);
        Ok(Some(Self::between(Algebra::Clamp, best, worst)))
    }

    pub fn is_exact(&self) -> bool {
        self.worst.is_empty()
    }
}

pub(crate) fn by_arc(graph: &Graph, word: impl FnMut(Step) -> i64) -> Result<Words> {
    fallible::collect(graph.steps().map(word)).map(Arc::new)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn apply(clamp: Clamp, weight: i64) -> Option<i64> {
        (weight <= clamp.limit).then(|| (weight + clamp.shift).max(clamp.floor))
    }

    #[test]
    fn two_clamps_in_a_row_are_one_and_a_lesser_clamp_is_nowhere_worse() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut clamp = || {
            let (shift, floor) = [(-FAR, 0), (0, -FAR), (0, 0), (0, 0)][random.usize(..4)];
            let mut word = |infinity: i64| if infinity == 0 { random.i64(-6..=6) } else { infinity };
            Clamp { shift: word(shift), floor: word(floor), limit: word(floor.abs()) }
        };
        let (mut barred, mut ordered) = (0, 0);
        for _ in 0..3000 {
            let [first, second, third] = [clamp(), clamp(), clamp()];
            let joined = first.then(second).and_then(|both| both.then(third));
            barred += usize::from(joined.is_none());
            ordered += usize::from(first.leq(second));
            for weight in -20..=20 {
                let in_turn = [first, second, third].into_iter().try_fold(weight, |now, clamp| apply(clamp, now));
                assert_eq!(joined.and_then(|joined| apply(joined, weight)), in_turn);
                let [a, b] = [first, second].map(|clamp| apply(clamp, weight).unwrap_or(i64::MAX));
                assert!(!first.leq(second) || a <= b);
            }
        }
        assert!(barred > 100 && ordered > 100, "{barred} barred, {ordered} ordered");
    }
}
