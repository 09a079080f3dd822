//! Fronts by vertex over one relation on rows, each in the cheapest form that the relation allows.

use super::callback_fronts::CallbackFronts;
use super::layout::Relation;
use crate::base::meter::{Flow, Meter};
use crate::collections::paged::{Paged, PerVertex};
use crate::dominance::kernel::Key;
use crate::dominance::{Blocks, Staircase};
use crate::weight::product::{Factor, all};

/// A row is tested by the words at the first places, and stored by those at the second.
pub(super) enum ParetoSets<'s> {
    /// Without a lane, any label at a vertex dominates the others.
    Least([Option<usize>; 2], Paged<Option<u64>>),
    Stairs([[usize; 2]; 2], PerVertex<Staircase<u64>>),
    Scans(Scans<'s>),
    Callbacks(CallbackFronts<'s>),
}

impl<'s> ParetoSets<'s> {
    /// If `by_own_order`, resources confirm by their own order, not by the relation that is safe for pruning.
    pub fn new(probe: Relation<'s>, stored: Relation<'s>, by_own_order: bool, evicts: bool) -> Self {
        match (&probe.key[..], &probe.checks[..]) {
            _ if evicts || probe.masks > 0 => {}
            ([] | [_], []) => {
                return Self::Least([&probe, &stored].map(|side| side.key.first().copied()), Paged::new(None));
            }
            ([_, _], []) => {
                return Self::Stairs([&probe, &stored].map(|side| [side.key[0], side.key[1]]), PerVertex::new());
            }
            ([], &[only]) if only.shape.lanes == 0 => {
                return Self::Callbacks(CallbackFronts::new(only, stored.checks[0], by_own_order));
            }
            _ => {}
        }
        let (key, checked_words) =
            (vec![0; probe.key.len()], probe.checks.iter().map(|factor| factor.shape.words()).sum());
        let (fronts, evicted) = (PerVertex::new(), evicts.then(Vec::new));
        Self::Scans(Scans { probe, stored, fronts, key, checked_words, by_own_order, evicted })
    }

    /// Whether a test costs a callback for each label in the front.
    #[inline]
    pub fn needs_callbacks(&self) -> bool {
        matches!(self, Self::Scans(scans) if scans.key.is_empty()) || matches!(self, Self::Callbacks(_))
    }

    #[inline(always)]
    pub fn dominates(&mut self, vertex: u32, row: &[u64], meter: &Meter) -> Flow<bool> {
        match self {
            Self::Least([at, _], least) => {
                Ok(least.get(vertex).is_some_and(|least| at.is_none_or(|at| least <= row[at])))
            }
            Self::Stairs([at, _], stairs) => {
                Ok(stairs.get(vertex).is_some_and(|front| front.dominates(&at.map(|at| row[at]))))
            }
            Self::Scans(scans) => scans.dominates(vertex, row),
            Self::Callbacks(fronts) => fronts.surely_dominates(vertex, row, meter),
        }
    }

    /// The target's front is tested by estimates, so a weight that has passed may be dominated all the same.
    #[inline(always)]
    pub fn insert(&mut self, vertex: u32, row: &[u64], id: u32, meter: &Meter) -> Flow<()> {
        match self {
            Self::Least([_, at], least) => {
                let (least, lane) = (least.entry(vertex, meter)?, at.map_or(0, |at| row[at]));
                *least = Some(least.map_or(lane, |least| least.min(lane)));
                Ok(())
            }
            Self::Stairs([_, at], stairs) => stairs.entry(vertex, meter)?.insert(&at.map(|at| row[at]), meter),
            Self::Scans(scans) => scans.insert(vertex, row, id, meter),
            Self::Callbacks(fronts) => fronts.insert(vertex, row, meter),
        }
    }

    /// A bit for each label that a later one has replaced, where that can happen.
    pub fn evicted(&mut self) -> Option<&mut Vec<u64>> {
        if let Self::Scans(scans) = self { scans.evicted.as_mut() } else { None }
    }
}

/// Labels that the kernel filters by their keys, and that resources may then have to confirm.
#[derive(Default)]
struct Scan {
    keys: Blocks<u64>,
    /// The words of the checked resources, side by side, so that a callback reads them in sequence.
    checked: Vec<u64>,
    ids: Vec<u32>,
}

pub(super) struct Scans<'s> {
    probe: Relation<'s>,
    stored: Relation<'s>,
    fronts: PerVertex<Scan>,
    key: Vec<u64>,
    checked_words: usize,
    by_own_order: bool,
    evicted: Option<Vec<u64>>,
}

impl Scans<'_> {
    fn dominates(&mut self, vertex: u32, row: &[u64]) -> Flow<bool> {
        let Some(front) = self.fronts.get(vertex) else { return Ok(false) };
        self.key.iter_mut().zip(&self.probe.key).for_each(|(lane, &at)| *lane = row[at]);
        let key = Key { lanes: &self.key, masks: self.probe.masks };
        match &self.probe.checks[..] {
            [] if !self.key.is_empty() => Ok(front.keys.has_below(key)),
            [only] if self.key.is_empty() && only.shape.lanes == 0 => {
                Ok(only.resource.last_better(&front.checked, &row[only.words()], self.by_own_order)?.is_some())
            }
            checks => front.keys.any_below(key, |at| {
                let confirm = |(factor, stored): (&Factor<'_>, &[u64])| match self.by_own_order {
                    true => factor.resource.leq(stored, &row[factor.words()]),
                    false => factor.resource.prunes(stored, &row[factor.words()]),
                };
                Ok(all(split(checks, &front.checked[at * self.checked_words..]), confirm)?)
            }),
        }
    }

    fn insert(&mut self, vertex: u32, row: &[u64], id: u32, meter: &Meter) -> Flow<()> {
        self.key.iter_mut().zip(&self.stored.key).for_each(|(lane, &at)| *lane = row[at]);
        let Scan { keys, checked, ids } = self.fronts.entry(vertex, meter)?;
        let (checks, width) = (&self.stored.checks, self.checked_words);
        if self.evicted.is_some() || checks.is_empty() {
            keys.remove_above(Key { lanes: &self.key, masks: self.stored.masks }, |at| {
                let prunes = |(factor, old): (&Factor<'_>, &[u64])| factor.resource.prunes(&row[factor.words()], old);
                if !all(split(checks, &checked[at * width..]), prunes)? {
                    return Ok(false);
                }
                let (old, last) = (ids.swap_remove(at) as usize, checked.len() - width);
                checked.copy_within(last.., at * width);
                checked.truncate(last);
                if let Some(evicted) = &mut self.evicted {
                    meter.lengthen(evicted, old / 64 + 1, 0)?;
                    evicted[old / 64] |= 1 << (old % 64);
                }
                Ok(true)
            })?;
        }
        checks.iter().try_for_each(|factor| meter.append(checked, &row[factor.words()]))?;
        meter.push(ids, id)?;
        keys.push(&self.key, meter)
    }
}

/// Each resource with its words, where those lie side by side.
#[inline]
fn split<'w, 's>(factors: &'w [Factor<'s>], mut words: &'w [u64]) -> impl Iterator<Item = (&'w Factor<'s>, &'w [u64])> {
    factors.iter().map(move |factor| {
        let own;
        (own, words) = words.split_at(factor.shape.words());
        (factor, own)
    })
}
