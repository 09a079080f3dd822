//! The least of several weighted sums of two columns, from each vertex to the target, all found by one search.
//!
//! The sums sit side by side in a vector, and a vertex is scanned again whenever any of them has fallen. Their least
//! ways mostly agree, so if vertices are taken by one sum in the middle, few are scanned more than twice (Hilger,
//! Köhler, Möhring and Schilling, 2009). No sum is followed past the source's, which keeps a short query local.

use crate::base::meter::{Flow, Meter};
use crate::collections::bucket_queue::BucketQueue;
use crate::collections::paged::Paged;
use crate::graph::Direction;
use crate::graph::adjacency::{Adjacency, Column};

pub(super) const SUMS: usize = 16;
/// A value for each weighted sum.
pub(crate) type Sums = [f32; SUMS];

/// Distances are whole multiples of 1 over this, rounded down on each arc.
const ONE: f32 = (1 << 22) as f32;
/// No distance or arc counts for more, so two of them add up without overflow.
const FAR: i32 = (1 << 30) - 1;
/// The low bits of a distance that the queue ignores.
const FINE_BITS: u32 = 12;

#[derive(Clone, Copy)]
struct Known {
    distances: [i32; SUMS],
    /// The rank with which it waits in the queue; `u32::MAX` if it does not.
    rank: u32,
}

pub(super) struct WeightedDistances {
    known: Paged<Known>,
    at_source: [i32; SUMS],
}

impl WeightedDistances {
    /// The weights must bring each sum from the source near to 1. No column has a negative word.
    pub fn new(graph: &Adjacency<'_>, columns: [Column<'_>; 2], weights: &[Sums; 2], meter: &Meter) -> Flow<Self> {
        let (mut known, mut queue) = (Paged::new(Known { distances: [FAR; SUMS], rank: u32::MAX }), BucketQueue::new());
        let (by_rank, incoming) = (|&[rank, _]: &[u32; 2]| u64::from(rank), graph.arcs(Direction::In, meter)?);
        // This much less makes up for the rounding of single precision.
        let weights = weights.map(|weights| weights.map(|weight| weight * ONE * (1.0 - 1e-6)));
        if let Some(target) = graph.target {
            *known.entry(target, meter)? = Known { distances: [0; SUMS], rank: 0 };
            queue.push([0, target], by_rank, meter)?;
        }
        let mut at_source = [FAR; SUMS];
        while queue.has_next(by_rank, meter)? {
            let [now, head] = queue.take();
            let entry = known.entry(head, meter)?;
            if entry.rank != now {
                continue;
            }
            entry.rank = u32::MAX;
            let at_head = entry.distances;
            meter.tick_by(2)?;
            for neighbour in incoming.at(head) {
                let [first, second] = columns.map(|column| column.get(neighbour.arc) as f32);
                let through: [i32; SUMS] =
                    std::array::from_fn(|sum| at_head[sum] + whole(weights[0][sum] * first + weights[1][sum] * second));
                let entry = known.entry(neighbour.vertex, meter)?;
                let is_nearer = |sum: usize| (through[sum] < entry.distances[sum]) & (through[sum] < at_source[sum]);
                if !(0..SUMS).fold(false, |any, sum| any | is_nearer(sum)) {
                    continue;
                }
                entry.distances = std::array::from_fn(|sum| entry.distances[sum].min(through[sum]));
                if neighbour.vertex == graph.source {
                    at_source = entry.distances;
                }
                let rank = (entry.distances[SUMS / 2] as u32 >> FINE_BITS).max(now);
                if rank < entry.rank {
                    entry.rank = rank;
                    queue.push([rank, neighbour.vertex], by_rank, meter)?;
                }
            }
        }
        Ok(Self { known, at_source })
    }

    /// No way from the vertex has lesser sums.
    pub fn get(&self, vertex: u32) -> Sums {
        let distances = self.known.get(vertex).distances;
        std::array::from_fn(|sum| distances[sum].min(self.at_source[sum]) as f32 / ONE)
    }
}

/// A whole number that is at most this one, if that is not negative. A cast would be checked, and no vector.
#[inline(always)]
fn whole(number: f32) -> i32 {
    const SHIFT: f32 = (1 << 23) as f32;
    // Floats from `SHIFT` on are spaced by 1, so the addition rounds, and the low bits are the result.
    let capped = if number < SHIFT - 1.0 { number } else { SHIFT - 1.0 };
    let nearest = (capped + SHIFT).to_bits() as i32 - SHIFT.to_bits() as i32;
    nearest - i32::from(nearest > 0)
}
