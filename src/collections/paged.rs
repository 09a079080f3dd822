//! A value per vertex that costs only what a search touches.

use crate::base::meter::{Flow, Meter};

const PAGE: usize = 256;

/// An array that reads as `blank` until written. Its pages are made on the first write.
pub(crate) struct Paged<T> {
    /// Where each page starts in `values`. All blank pages share the one at 0, which comes with the first write.
    pages: Vec<u32>,
    values: Vec<T>,
    blank: T,
}

impl<T: Copy> Paged<T> {
    pub fn new(blank: T) -> Self {
        Self { pages: Vec::new(), values: Vec::new(), blank }
    }

    #[inline]
    pub fn get(&self, index: u32) -> T {
        let page = self.pages.get(index as usize / PAGE).map_or(0, |&start| start as usize);
        self.values.get(page + index as usize % PAGE).copied().unwrap_or(self.blank)
    }

    #[inline]
    pub fn entry(&mut self, index: u32, meter: &Meter) -> Flow<&mut T> {
        let page = match self.pages.get(index as usize / PAGE) {
            Some(&start) if start != 0 => start as usize,
            _ => self.add_page(index as usize / PAGE, meter)?,
        };
        Ok(&mut self.values[page + index as usize % PAGE])
    }

    /// A value that [`Self::entry`] has given out before.
    #[inline]
    pub fn written(&mut self, index: u32) -> &mut T {
        &mut self.values[self.pages[index as usize / PAGE] as usize + index as usize % PAGE]
    }

    #[inline]
    pub fn update(&mut self, index: u32, value: T) {
        *self.written(index) = value;
    }

    #[cold]
    fn add_page(&mut self, page: usize, meter: &Meter) -> Flow<usize> {
        let start = self.values.len().max(PAGE);
        meter.lengthen(&mut self.pages, page + 1, 0)?;
        meter.lengthen(&mut self.values, start + PAGE, self.blank)?;
        self.pages[page] = start as u32;
        Ok(start)
    }
}

/// Numbers vertices from 0 in the order in which a search meets them.
pub(crate) struct Slots {
    slots: Paged<u32>,
    count: u32,
}

impl Slots {
    pub fn new() -> Self {
        Self { slots: Paged::new(u32::MAX), count: 0 }
    }

    /// The vertex's slot, or one that is out of every range.
    #[inline]
    pub fn get(&self, vertex: u32) -> usize {
        self.slots.get(vertex) as usize
    }

    #[inline]
    pub fn assign(&mut self, vertex: u32, meter: &Meter) -> Flow<usize> {
        let slot = self.slots.entry(vertex, meter)?;
        if *slot == u32::MAX {
            *slot = self.count;
            self.count += 1;
        }
        Ok(*slot as usize)
    }
}

/// A value of any size for each vertex that a search meets.
pub(crate) struct PerVertex<T> {
    slots: Slots,
    values: Vec<T>,
}

impl<T: Default> PerVertex<T> {
    pub fn new() -> Self {
        Self { slots: Slots::new(), values: Vec::new() }
    }

    #[inline]
    pub fn get(&self, vertex: u32) -> Option<&T> {
        self.values.get(self.slots.get(vertex))
    }

    #[inline(always)]
    pub fn entry(&mut self, vertex: u32, meter: &Meter) -> Flow<&mut T> {
        let slot = self.slots.get(vertex);
        if slot < self.values.len() { Ok(&mut self.values[slot]) } else { self.add(vertex, meter) }
    }

    #[inline(never)]
    fn add(&mut self, vertex: u32, meter: &Meter) -> Flow<&mut T> {
        meter.reserve(&mut self.values, 1)?;
        let slot = self.slots.assign(vertex, meter)?;
        self.values.push(T::default());
        Ok(&mut self.values[slot])
    }
}
