//! A label, and what the three algorithms ask of an encoding, a queue and the fronts.

use std::ops::Range;

use crate::base::intrinsics::ones;
use crate::base::meter::{Flow, Meter};
use crate::collections::calendar_queue::CalendarQueue;
use crate::collections::label_tree::Link;
use crate::collections::radix_queue::Order;

/// A path, as its weight and the way back.
#[derive(Clone, Copy)]
pub(super) struct Label<W> {
    pub weight: W,
    pub vertex: u32,
    pub link: Link,
}

/// A weight space on a graph, as an algorithm sees it.
pub(super) trait Labeling {
    type Weight: Copy;

    /// The path without arcs, unless it leads nowhere.
    fn start(&mut self) -> Flow<Option<Label<Self::Weight>>>;

    /// Gives the label an id, by which it stays readable to the end.
    fn make_permanent(&mut self, label: &Label<Self::Weight>) -> Flow<u32>;

    /// The positions of the arcs out of a vertex.
    fn arcs(&mut self, vertex: u32) -> Flow<Range<usize>>;

    /// The kept label `id` after the arc at this position, unless that is infeasible or leads nowhere.
    fn extend(&mut self, label: &Label<Self::Weight>, id: u32, position: usize) -> Flow<Option<Label<Self::Weight>>>;

    /// If some of a kept label's arcs had better wait: the position of the first, and a stand-in to queue for them.
    /// That comes no later than any of their extensions would.
    #[inline(always)]
    fn postpone(
        &self,
        _label: &Label<Self::Weight>,
        _id: u32,
        _arcs: &Range<usize>,
    ) -> Option<(usize, Label<Self::Weight>)> {
        None
    }

    /// For a stand-in: the kept label, whose id is the stand-in's parent, and the arcs that have waited.
    #[inline(always)]
    fn resume(&self, _label: &Label<Self::Weight>) -> Option<(Label<Self::Weight>, Range<usize>)> {
        None
    }

    /// Says that the algorithm is done with this copy of the weight.
    fn release(&mut self, _label: &Label<Self::Weight>) {}
}

/// A space whose [`Order`] is the linear order of label-setting.
pub(super) trait Ordered: Labeling + Order<Label<Self::Weight>> {}

impl<S: Labeling + Order<Label<S::Weight>>> Ordered for S {}

/// The open labels of a label-setting search.
pub(super) trait Queue<S: Labeling> {
    fn push(&mut self, label: Label<S::Weight>, space: &S, meter: &Meter) -> Flow<()>;

    /// Finds the next label. It is taken apart from this, so that it need not pass through memory as a result.
    fn has_next(&mut self, space: &S, meter: &Meter) -> Flow<bool>;

    fn take(&mut self) -> Label<S::Weight>;
}

impl<S: Ordered<Rank = u64>> Queue<S> for CalendarQueue<Label<S::Weight>> {
    #[inline(always)]
    fn push(&mut self, label: Label<S::Weight>, space: &S, meter: &Meter) -> Flow<()> {
        CalendarQueue::push(self, label, space, meter)
    }

    #[inline(always)]
    fn has_next(&mut self, space: &S, meter: &Meter) -> Flow<bool> {
        CalendarQueue::has_next(self, space, meter)
    }

    #[inline(always)]
    fn take(&mut self) -> Label<S::Weight> {
        CalendarQueue::take(self)
    }
}

/// What the kept labels make needless: at their own vertex, or anywhere by having reached the target.
pub(super) trait Fronts<S: Labeling> {
    fn dominates(&mut self, space: &S, label: &Label<S::Weight>) -> Flow<bool>;

    /// Whether the answer has made a kept label's extensions needless, along all arcs that wait from here on.
    #[inline(always)]
    fn is_spent(&mut self, _space: &S, _label: &Label<S::Weight>, _position: usize) -> bool {
        false
    }

    /// A bit for each of at most 64 arcs, clear where it is plain that the label's extension would be dominated.
    #[inline]
    fn shortlist(&mut self, _space: &S, _label: &Label<S::Weight>, arcs: Range<usize>) -> u64 {
        u64::MAX >> (64 - arcs.len())
    }

    /// Like `dominates`, but may answer no where the full test is better put off.
    #[inline]
    fn screens(&mut self, space: &S, label: &Label<S::Weight>) -> Flow<bool> {
        self.dominates(space, label)
    }

    fn insert(&mut self, space: &S, label: &Label<S::Weight>, id: u32) -> Flow<()>;

    /// Whether a later label has taken this one's place.
    fn has_evicted(&mut self, _id: u32) -> bool {
        false
    }
}

/// Keeps a label that no front dominates. Returns its id and its arcs.
#[inline(always)]
pub(super) fn keep<S: Labeling>(
    label: &Label<S::Weight>,
    space: &mut S,
    fronts: &mut impl Fronts<S>,
) -> Flow<(u32, Range<usize>)> {
    let id = space.make_permanent(label)?;
    fronts.insert(space, label, id)?;
    Ok((id, space.arcs(label.vertex)?))
}

/// Keeps a label that no front dominates, and offers those of its extensions that may be needed.
#[inline(always)]
pub(super) fn settle<S: Labeling>(
    label: &Label<S::Weight>,
    space: &mut S,
    fronts: &mut impl Fronts<S>,
    offer: impl FnMut(Label<S::Weight>, &S) -> Flow<()>,
) -> Flow<()> {
    expand(label, keep(label, space, fronts)?, space, fronts, offer)
}

/// Offers a kept label's extensions along some of its arcs, where they may be needed.
#[inline(always)]
pub(super) fn expand<S: Labeling>(
    label: &Label<S::Weight>,
    (id, Range { mut start, end }): (u32, Range<usize>),
    space: &mut S,
    fronts: &mut impl Fronts<S>,
    mut offer: impl FnMut(Label<S::Weight>, &S) -> Flow<()>,
) -> Flow<()> {
    while start < end {
        for bit in ones(fronts.shortlist(space, label, start..end.min(start + 64))) {
            match space.extend(label, id, start + bit)? {
                Some(next) if fronts.screens(space, &next)? => space.release(&next),
                Some(next) => offer(next, space)?,
                None => {}
            }
        }
        start += 64;
    }
    Ok(())
}
