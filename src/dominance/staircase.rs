//! The front of keys with two lanes.

use crate::base::meter::{Flow, Meter};
use crate::dominance::kernel::Lane;

/// Steps whose first lane rises and whose second falls.
#[derive(Clone)]
pub(crate) struct Staircase<L>(Vec<[L; 2]>);

impl<L> Default for Staircase<L> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<L: Lane> Staircase<L> {
    /// The front of keys of which none dominates another.
    pub fn of(mut keys: Vec<[L; 2]>) -> Self {
        keys.sort_unstable();
        Self(keys)
    }

    /// Like `partition_point`, which the compiler declines to inline here.
    #[inline(always)]
    fn count_while(&self, holds: impl Fn(L) -> bool) -> usize {
        let (mut from, mut length) = (0, self.0.len());
        while length > 1 {
            let middle = from + length / 2;
            from = std::hint::select_unpredictable(holds(self.0[middle][0]), middle, from);
            length -= length / 2;
        }
        from + usize::from(self.0.get(from).is_some_and(|step| holds(step[0])))
    }

    #[inline(always)]
    pub fn dominates(&self, key: &[L]) -> bool {
        let after = self.count_while(|first| first <= key[0]);
        self.0.get(after.wrapping_sub(1)).is_some_and(|step| step[1] <= key[1])
    }

    /// Adds the key unless it is dominated.
    #[inline]
    pub fn insert(&mut self, key: &[L], meter: &Meter) -> Flow<()> {
        let from = self.count_while(|first| first < key[0]);
        if self.0[from.saturating_sub(1)..].iter().take(2).any(|step| step[0] <= key[0] && step[1] <= key[1]) {
            return Ok(());
        }
        let beaten = self.0[from..].iter().take_while(|step| step[1] >= key[1]).count();
        if beaten == 0 {
            meter.reserve(&mut self.0, 1)?;
            self.0.insert(from, [key[0], key[1]]);
        } else {
            self.0[from] = [key[0], key[1]];
            self.0.drain(from + 1..from + beaten);
        }
        Ok(())
    }
}
