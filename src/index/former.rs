//! A full hierarchy that outlives changes which only close arcs or raise their values.
//!
//! The top cannot be repaired quickly, since nearly every change reaches its highest vertices. But no path has become
//! better. So if the old answer to a query passes no changed arc, it is the answer still. Only the other queries need
//! the repaired levels below.

use std::sync::Arc;

use super::carried::Carried;
use super::hierarchy::Hierarchy;
use super::repair::Changes;
use crate::base::error::Result;
use crate::base::fallible;
use crate::collections::bit_set::BitSet;
use crate::graph::core::Legend;
use crate::weight::problem::Problem;

/// With more changed arcs than this, hardly a long query would pass none.
const MOST_CHANGES: usize = 1 << 12;

pub(crate) struct Former {
    pub(super) hierarchy: Arc<Hierarchy>,
    /// The arcs and words that have other values now, rising, each with the value that the hierarchy was built for.
    values: Vec<((u32, usize), i64)>,
    /// Those arcs, the closed ones, and the shortcuts over any.
    void: BitSet,
}

impl Former {
    /// From the hierarchy and its values before these changes. `None` if some path may have become better.
    pub(super) fn new(
        (hierarchy, earlier): (&Arc<Hierarchy>, Option<&Self>),
        changes: &Changes,
        (problem, carried): (&Problem<'_>, &Carried<'_>),
    ) -> Result<Option<Self>> {
        let earlier = earlier.map_or(&[][..], |former| &former.values);
        let is_first = |change: &&((u32, usize), i64)| earlier.binary_search_by_key(&change.0, |it| it.0).is_err();
        let mut values = fallible::collect(earlier.iter().chain(changes.values.iter().filter(is_first)).copied())?;
        let now = |(arc, word): (u32, usize)| carried.columns[word][arc as usize];
        values.retain(|&(place, value)| now(place) != value);
        values.sort_unstable();
        let closed = problem.network.switched_off();
        if !changes.are_exact || values.iter().any(|&(place, value)| now(place) < value) || values.len() > MOST_CHANGES
        {
            return Ok(None);
        }
        let mut void = BitSet::default().with_room(hierarchy.next_origin() as usize)?;
        closed.iter().copied().chain(values.iter().map(|&((arc, _), _)| arc)).for_each(|arc| _ = void.insert(arc));
        for layer in &hierarchy.layers {
            for (origin, &[first, second]) in (layer.first_origin..).zip(&layer.halves) {
                if void.contains(first) | void.contains(second) {
                    void.insert(origin);
                }
            }
        }
        Ok(Some(Self { hierarchy: hierarchy.clone(), values, void }))
    }

    /// Whether an arc or a shortcut is no longer what it was.
    pub fn is_void(&self, origin: u32) -> bool {
        self.void.contains(origin)
    }

    /// Gives a query's own arcs their old values. The witnesses hold only for those.
    pub(super) fn restore(&self, own: &mut Legend) {
        for (at, &origin) in own.origins.iter().enumerate().filter(|(_, origin)| self.is_void(**origin)) {
            let changed = &self.values[self.values.partition_point(|&((arc, _), _)| arc < origin)..];
            for &((_, word), value) in changed.iter().take_while(|&&((arc, _), _)| arc == origin) {
                own.columns[word][at] = value;
            }
        }
    }
}
