//! The bound for sets: the ids that every path from a vertex to the target takes in.

use crate::base::meter::Flow;
use crate::weight::model::ArcBits;
use crate::weight::problem::Problem;

pub(crate) struct Unavoidable {
    masks: Vec<u64>,
    words: usize,
    reaches: Vec<bool>,
}

impl Unavoidable {
    /// A table wider than this would cost more than it prunes.
    pub const MAX_WORDS: usize = 16;

    pub fn new(problem: &Problem<'_>, bits: &dyn ArcBits, words: usize, target: u32) -> Flow<Self> {
        let (meter, span) = (problem.meter, problem.span());
        let mut table =
            Self { masks: meter.filled(u64::MAX, span * words)?, words, reaches: meter.filled(false, span)? };
        table.narrow(target, &vec![0; words]);
        let (mut queued, mut through) = (meter.filled(false, span)?, vec![0; words]);
        let (mut round, mut next_round) = (vec![target], Vec::new());
        while !round.is_empty() {
            for head in round.drain(..) {
                meter.tick()?;
                queued[head as usize] = false;
                for neighbour in problem.network.incoming.at(head) {
                    through.copy_from_slice(&table.masks[head as usize * words..][..words]);
                    bits.add_bits(neighbour.arc, &mut through);
                    if table.narrow(neighbour.vertex, &through)
                        && !std::mem::replace(&mut queued[neighbour.vertex as usize], true)
                    {
                        meter.push(&mut next_round, neighbour.vertex)?;
                    }
                }
            }
            std::mem::swap(&mut round, &mut next_round);
        }
        Ok(table)
    }

    /// Takes one more way into account, and says whether that changed anything.
    fn narrow(&mut self, vertex: u32, way: &[u64]) -> bool {
        let mut changed = !std::mem::replace(&mut self.reaches[vertex as usize], true);
        for (mask, way) in self.masks[vertex as usize * self.words..].iter_mut().zip(way) {
            changed |= *mask & !way != 0;
            *mask &= way;
        }
        changed
    }

    /// `None` if the target is out of reach.
    pub fn get(&self, vertex: u32) -> Option<&[u64]> {
        self.reaches[vertex as usize].then(|| &self.masks[vertex as usize * self.words..][..self.words])
    }
}
