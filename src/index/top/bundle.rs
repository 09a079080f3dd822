//! A Pareto set of parallel arcs.
//!
//! The arcs are sorted by their leads, and each comes with the ideal point of those up to it: the best of every word.
//! A test goes backwards from the last arc whose lead is small enough, until that ideal is too poor. With two criteria
//! that is one step, and with more it skips most of the set.

use crate::base::error::Result;
use crate::base::fallible;
use crate::weight::segment::SegmentLayout;

/// For each arc a row of its segment, that ideal, and a tag that says which arc it is.
#[derive(Default)]
pub(super) struct Bundle {
    rows: Vec<i64>,
    length: usize,
}

impl Bundle {
    /// The efficient ones of some segments, each of which is followed by its tag.
    pub fn efficient(tagged: &[i64], layout: &SegmentLayout) -> Result<Self> {
        let mut bundle = Self::default();
        let (entry, width) = (|at: usize| &tagged[at * (layout.width + 1)..][..=layout.width], layout.width);
        if tagged.len() == width + 1 {
            return bundle.push(&tagged[..width], tagged[width], layout).map(|()| bundle);
        }
        let mut order = fallible::collect((0..tagged.len() / (width + 1)).map(|at| (layout.lead(entry(at)), at)))?;
        order.sort_unstable();
        for (lead, at) in order {
            let (segment, tag) = (&entry(at)[..width], entry(at)[width]);
            if bundle.covers(segment, layout) {
                continue;
            }
            if bundle.length > 0 && bundle.lead(bundle.length - 1, layout) == lead {
                bundle.retain(layout, |old| layout.lead(old) < lead || !layout.leq(segment, old));
            }
            bundle.push(segment, tag, layout)?;
        }
        Ok(bundle)
    }

    pub fn copied(&self) -> Result<Self> {
        Ok(Self { rows: fallible::copied(&self.rows)?, length: self.length })
    }

    fn push(&mut self, segment: &[i64], tag: i64, layout: &SegmentLayout) -> Result<()> {
        self.rows.try_reserve(2 * layout.width + 1)?;
        self.rows.extend(segment.iter().chain(segment).chain([&tag]));
        self.length += 1;
        self.set_ideal(self.length - 1, layout);
        Ok(())
    }

    fn set_ideal(&mut self, at: usize, layout: &SegmentLayout) {
        let (width, stride) = (layout.width, 2 * layout.width + 1);
        let (earlier, row) = self.rows.split_at_mut(at * stride);
        row.copy_within(..width, width);
        if at > 0 {
            layout.lower(&mut row[width..2 * width], &earlier[(at - 1) * stride + width..][..width]);
        }
    }

    #[inline]
    pub fn retain(&mut self, layout: &SegmentLayout, mut is_kept: impl FnMut(&[i64]) -> bool) {
        let (stride, mut kept) = (2 * layout.width + 1, 0);
        for at in 0..self.length {
            if is_kept(self.segment(at, layout)) {
                if kept < at {
                    self.rows.copy_within(at * stride..(at + 1) * stride, kept * stride);
                    self.set_ideal(kept, layout);
                }
                kept += 1;
            }
        }
        self.rows.truncate(kept * stride);
        self.length = kept;
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.length
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.rows[..])
    }

    #[inline(always)]
    pub fn segment(&self, at: usize, layout: &SegmentLayout) -> &[i64] {
        &self.rows[at * (2 * layout.width + 1)..][..layout.width]
    }

    #[inline(always)]
    pub fn lead(&self, at: usize, layout: &SegmentLayout) -> i64 {
        layout.lead(self.segment(at, layout))
    }

    /// No worse than any of the arcs up to this one.
    #[inline(always)]
    pub fn ideal_up_to(&self, at: usize, layout: &SegmentLayout) -> &[i64] {
        &self.rows[at * (2 * layout.width + 1) + layout.width..][..layout.width]
    }

    /// There must be an arc.
    #[inline(always)]
    pub fn ideal(&self, layout: &SegmentLayout) -> &[i64] {
        self.ideal_up_to(self.length - 1, layout)
    }

    /// Each arc's segment and its tag.
    pub fn arcs(&self, layout: &SegmentLayout) -> impl Iterator<Item = (&[i64], i64)> + Clone {
        let width = layout.width;
        self.rows.chunks_exact(2 * width + 1).map(move |row| (&row[..width], row[2 * width]))
    }

    /// The number of arcs whose lead is at most this.
    #[inline(always)]
    pub fn count_up_to(&self, lead: i64, layout: &SegmentLayout) -> usize {
        let (mut low, mut high) = (0, self.length);
        while low < high {
            let middle = (low + high) / 2;
            (low, high) = if self.lead(middle, layout) <= lead { (middle + 1, high) } else { (low, middle) };
        }
        low
    }

    /// Whether an arc is no worse than a segment whose lead is at least all theirs.
    fn covers(&self, segment: &[i64], layout: &SegmentLayout) -> bool {
        let hopeful = (0..self.length).rev().take_while(|&at| layout.leq(self.ideal_up_to(at, layout), segment));
        hopeful.into_iter().any(|at| layout.leq(self.segment(at, layout), segment))
    }
}
