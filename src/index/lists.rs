//! Adjacency lists that can change.

use crate::base::error::{Error, Result};
use crate::base::fallible;

/// An arc as one of its ends sees it.
#[derive(Clone, Copy, Default)]
pub(super) struct End {
    /// The other end.
    pub vertex: u32,
    pub arc: u32,
    /// The leading word of its segment, by which most ways are told apart without a look at the rest.
    pub lead: i64,
}

#[derive(Clone, Copy)]
struct Span {
    start: u32,
    length: u32,
    room: u32,
}

pub(super) struct GrowingLists {
    spans: Vec<Span>,
    pool: Vec<End>,
}

impl GrowingLists {
    pub fn new(vertices: usize, arcs: impl Iterator<Item = (usize, End)> + Clone) -> Result<Self> {
        let (first, mut pool) = fallible::group(vertices, arcs)?;
        pool.try_reserve_exact(pool.len())?;
        let span = |ends: &[u32]| Span { start: ends[0], length: ends[1] - ends[0], room: ends[1] - ends[0] };
        Ok(Self { spans: fallible::collect(first.windows(2).map(span))?, pool })
    }

    #[inline(always)]
    pub fn at(&self, vertex: u32) -> &[End] {
        let Span { start, length, .. } = self.spans[vertex as usize];
        &self.pool[start as usize..start as usize + length as usize]
    }

    #[inline(always)]
    pub fn add(&mut self, vertex: u32, end: End) -> Result<()> {
        let Span { length, room, .. } = self.spans[vertex as usize];
        if length == room {
            self.make_room(vertex)?;
        }
        let span = &mut self.spans[vertex as usize];
        self.pool[(span.start + length) as usize] = end;
        span.length += 1;
        Ok(())
    }

    fn make_room(&mut self, vertex: u32) -> Result<()> {
        let span = &mut self.spans[vertex as usize];
        let (start, room) = (self.pool.len(), span.room as usize * 2 + 2);
        let end = u32::try_from(start + room).map_err(|_| Error::OutOfMemory)?;
        self.pool.try_reserve(room)?;
        self.pool.extend_from_within(span.start as usize..(span.start + span.length) as usize);
        self.pool.resize(end as usize, End::default());
        (span.start, span.room) = (start as u32, room as u32);
        Ok(())
    }

    /// The last arc of the list takes its place.
    #[inline(always)]
    pub fn remove(&mut self, vertex: u32, arc: u32) {
        let span = &mut self.spans[vertex as usize];
        let list = &mut self.pool[span.start as usize..][..span.length as usize];
        let at = list.iter().position(|end| end.arc == arc);
        debug_assert!(at.is_some(), "both ends of an arc list it");
        if let Some(at) = at {
            list[at] = list[list.len() - 1];
            span.length -= 1;
        }
    }
}
