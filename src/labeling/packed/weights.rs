//! The weights of an answer, left in the lanes that the search had them in until one is read.

use std::ops::Range;

use super::lanes::SearchLane;
use crate::base::scalar::Scalar;
use crate::dominance::kernel::Lane;
use crate::labeling::answer::Weights;
use crate::weight::problem::Problem;

/// How a packed lane becomes its criterion's own.
#[derive(Clone, Copy)]
pub(super) struct Decoding {
    /// The integer's lane that a packed lane of 0 stands for.
    pub base: u64,
    /// For a float, what that integer counts.
    pub unit: Option<f64>,
}

impl Decoding {
    pub const NONE: Self = Self { base: 0, unit: None };

    #[inline]
    pub fn lane(self, packed: u64) -> u64 {
        let count = self.base.wrapping_add(packed);
        self.unit.map_or(count, |unit| (i64::from_lane(count) as f64 * unit).lane())
    }
}

/// Where a word of a row comes from.
enum Word {
    Lane(usize, Decoding),
    /// A set's size, from the masks at these positions.
    Size(Range<usize>),
}

pub(super) struct PackedWeights<L> {
    pub lanes: Vec<L>,
    width: usize,
    words: Vec<Word>,
}

impl<L: Lane> PackedWeights<L> {
    /// No weights yet. The `layout` starts at the position `first`.
    pub fn new(
        problem: &Problem<'_>,
        (layout, first): (&[SearchLane<'_>], usize),
        width: usize,
        decoding: impl Fn(usize) -> Decoding,
    ) -> Self {
        let mut words = Vec::new();
        for criterion in 0..problem.reported {
            let is_own = |lane: &SearchLane<'_>| lane.shape.criterion == criterion;
            let own = layout.iter().position(is_own).unwrap_or(0);
            let positions = first + own..first + own + layout.iter().filter(|lane| is_own(lane)).count();
            if positions.is_empty() || layout[own].shape.is_mask() {
                words.push(Word::Size(positions.clone()));
            }
            words.extend(positions.map(|position| Word::Lane(position, decoding(position))));
        }
        Self { lanes: Vec::new(), width, words }
    }

    /// The row of a weight with these lanes.
    pub fn decode<'s>(&'s self, lanes: &'s [L]) -> impl Iterator<Item = u64> + 's {
        self.words.iter().map(|word| match word {
            Word::Lane(position, decoding) => decoding.lane(lanes[*position].into()),
            Word::Size(masks) => lanes[masks.clone()].iter().map(|&mask| u64::from(mask.into().count_ones())).sum(),
        })
    }
}

impl<L: Lane> Weights for PackedWeights<L> {
    fn row<'a>(&'a self, entry: u32, buffer: &'a mut Vec<u64>) -> &'a [u64] {
        buffer.clear();
        buffer.extend(self.decode(&self.lanes[entry as usize * self.width..]));
        buffer
    }
}
