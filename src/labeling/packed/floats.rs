//! Floats are added in path order, which no shortcut can sum up, so its arcs are replayed.
//!
//! Most replays can be spared all the same. Between two powers of two, floats are evenly spaced, and an addition
//! rounds to the nearest of them, or to the even one at a tie. So as long as a sum stays there, a run of additions
//! moves it by a number of places that depends only on whether it starts at an even one.

use crate::base::meter::{Flow, Stop};
use crate::base::scalar::Scalar;
use crate::index::SearchGraph;
use crate::weight::model::{CriterionModel, MOST_RECORDED_WORDS};
use crate::weight::problem::Problem;

const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const FRACTION: u64 = (1 << FRACTION_BITS) - 1;

/// What a run of additions, none negative, has done to a lane of one parity: its sign and exponent, and the places
/// that it moved by. 0 is no lane's.
#[derive(Clone, Copy)]
pub(super) struct Memo(pub u64);

impl Memo {
    /// The memo of a run that took one lane to the other, if that can serve again.
    pub fn new(before: u64, after: u64) -> Option<Self> {
        let stays = (before ^ after) & !FRACTION == 0 && before > 0.0.lane() && before <= after;
        stays.then(|| Self(before & !FRACTION | (after - before)))
    }

    /// The lane after the run, if it has the exponent that the memo is for both before and after.
    #[inline(always)]
    pub fn apply(self, lane: u64) -> Option<u64> {
        let after = lane + (self.0 & FRACTION);
        (((lane ^ self.0) | (after ^ self.0)) & !FRACTION == 0).then_some(after)
    }
}

/// On the tape, a NaN stands for an arc that does more than add. It holds the arc's id, or else this bit and the
/// number of recorded words that follow.
const RECORDED: u64 = 1 << 32;

/// The steps of the arcs that have been replayed, for one float.
pub(super) struct Tape<'a> {
    model: &'a dyn CriterionModel,
    /// By the position of an arc: where its steps are; empty until it is first replayed.
    ranges: Vec<[u32; 2]>,
    words: Vec<f64>,
    unpacked: Vec<u32>,
    problem: &'a Problem<'a>,
    graph: &'a SearchGraph<'a>,
}

/// What a replay gives.
pub(super) struct Replayed {
    pub lane: u64,
    pub has_only_added: bool,
}

impl<'a> Tape<'a> {
    pub fn new(model: &'a dyn CriterionModel, problem: &'a Problem<'a>, graph: &'a SearchGraph<'a>) -> Self {
        Self { model, ranges: Vec::new(), words: Vec::new(), unpacked: Vec::new(), problem, graph }
    }

    /// `None` if a step is infeasible.
    #[inline(never)]
    pub fn replay(&mut self, lane: u64, position: usize, arc: u32) -> Flow<Option<Replayed>> {
        self.problem.meter.lengthen(&mut self.ranges, position + 1, [0; 2])?;
        if self.ranges[position][1] == 0 {
            self.ranges[position] = self.record(arc)?;
        }
        let [start, end] = self.ranges[position];
        let (mut weight, mut has_only_added) = (f64::from_lane(lane), true);
        let mut words = &self.words[start as usize..end as usize];
        self.problem.meter.tick_by((end - start) / 16)?;
        while let Some(&word) = words.split_off_first() {
            if !word.is_nan() {
                weight += word;
                continue;
            }
            has_only_added = false;
            if word.to_bits() & RECORDED != 0 {
                let recorded;
                (recorded, words) = words.split_at(word.to_bits() as u32 as usize);
                weight = self.model.play(weight, recorded);
                continue;
            }
            let (step, mut next) = (self.problem.graph.step(word.to_bits() as u32), [0]);
            // The general encoding names the criterion and the arc of an overflow.
            if !self.model.extend(&[weight.lane()], step, &[], &mut next).map_err(|_| Stop::LaneOverflow)? {
                return Ok(None);
            }
            weight = f64::from_lane(next[0]);
        }
        if weight.is_finite() {
            Ok(Some(Replayed { lane: weight.lane(), has_only_added }))
        } else {
            Err(Stop::LaneOverflow)
        }
    }

    fn record(&mut self, arc: u32) -> Flow<[u32; 2]> {
        let (start, marker) = (self.words.len(), |payload: u64| f64::from_bits(f64::NAN.to_bits() | payload));
        self.unpacked.clear();
        self.graph.unpack(arc, &mut self.unpacked)?;
        for &arc in &self.unpacked {
            self.problem.meter.reserve(&mut self.words, 1 + MOST_RECORDED_WORDS)?;
            let (at, addend) = (self.words.len(), self.model.addend(arc));
            self.words.push(addend.unwrap_or(marker(arc.into())));
            if addend.is_none() && self.model.record(arc, &mut self.words) {
                self.words[at] = marker(RECORDED | (self.words.len() - at - 1) as u64);
            }
        }
        Ok([start as u32, u32::try_from(self.words.len()).map_err(|_| Stop::OutOfMemory)?])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_memo_gives_what_the_additions_would() {
        let (mut random, mut served) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..2000 {
            let addends = Vec::from_iter((0..random.u32(1..8)).map(|_| random.f64() * 100.0));
            let add = |lane: u64| addends.iter().fold(f64::from_lane(lane), |sum, addend| sum + addend).lane();
            let [first, second] = [0; 2].map(|_| (random.f64() * 3000.0 - 100.0).lane());
            let second = second & !1 | first & 1;
            if let Some(lane) = Memo::new(first, add(first)).and_then(|memo| memo.apply(second)) {
                assert_eq!(lane, add(second));
                served += 1;
            }
        }
        assert!(served > 100, "{served}");
    }
}
