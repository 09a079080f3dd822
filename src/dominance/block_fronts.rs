//! The fronts of all vertices of a search, side by side in one array.

use super::{KeyFronts, Staircase};
use crate::base::meter::{Flow, Meter, Stop};
use crate::dominance::kernel::{Kernel, Key, Lane, Line};

/// The fronts of keys with one lane.
pub(crate) struct Minima<L>(Vec<L>);

impl<L: Lane> KeyFronts<L> for Minima<L> {
    const IS_CHEAP: bool = true;

    fn new(_: usize, masks: usize) -> Self {
        debug_assert_eq!(masks, 0);
        Self(Vec::new())
    }

    #[inline(always)]
    fn dominates(&self, slot: u32, key: &[L]) -> bool {
        self.0.get(slot as usize).is_some_and(|&least| least <= key[0])
    }

    #[inline(always)]
    fn insert(&mut self, slot: u32, key: &[L], meter: &Meter) -> Flow<()> {
        meter.lengthen(&mut self.0, slot as usize + 1, L::MAX)?;
        self.0[slot as usize] = key[0];
        Ok(())
    }
}

/// Beyond this, a search of a staircase is faster than a scan.
const MOST_BLOCKS_OF_PAIRS: u32 = 8;

/// The blocks of one front. Without blocks, `start` is the index of a staircase.
#[derive(Clone, Copy)]
struct Extent {
    start: u32,
    blocks: u32,
}

/// All empty fronts share the first block, which stays blank.
const EMPTY: Extent = Extent { start: 0, blocks: 1 };

/// The fronts of keys with several lanes. A key that is beaten leaves a blank place, which a later key takes.
pub(crate) struct BlockFronts<L: Lane> {
    lines: Vec<Line<L>>,
    extents: Vec<Extent>,
    /// By slot: its extent has room for two to this power blocks.
    classes: Vec<u8>,
    /// By class: the starts of extents that their fronts have outgrown.
    vacant: [Vec<u32>; 32],
    staircases: Vec<Staircase<L>>,
    masks: usize,
    kernel: Kernel<L>,
}

impl<L: Lane> KeyFronts<L> for BlockFronts<L> {
    const IS_CHEAP: bool = false;

    fn new(length: usize, masks: usize) -> Self {
        Self {
            lines: vec![L::BLANK; length],
            extents: Vec::new(),
            classes: Vec::new(),
            vacant: Default::default(),
            staircases: Vec::new(),
            masks,
            kernel: *L::kernel(),
        }
    }

    #[inline(always)]
    fn dominates(&self, slot: u32, key: &[L]) -> bool {
        let extent = self.extents.get(slot as usize).copied().unwrap_or(EMPTY);
        if key.len() == 2 && extent.blocks == 0 {
            return self.staircases[extent.start as usize].dominates(key);
        }
        self.kernel.dominates(&self.lines[extent.lines(key.len())], Key { lanes: key, masks: self.masks })
    }

    #[inline(always)]
    fn insert(&mut self, slot: u32, key: &[L], meter: &Meter) -> Flow<()> {
        let slot = slot as usize;
        let Some(&extent) = self.extents.get(slot).filter(|extent| extent.start != 0 || extent.blocks == 0) else {
            return self.open(slot, key, meter);
        };
        if key.len() == 2 && extent.blocks == 0 {
            return self.staircases[extent.start as usize].insert(key, meter);
        }
        let room = self.kernel.vacate(&mut self.lines[extent.lines(key.len())], Key { lanes: key, masks: self.masks });
        let block = room.place / L::PER_LINE as u32;
        if block == extent.blocks {
            return self.widen(slot, key, meter);
        }
        self.extents[slot].blocks = room.used.max(block + 1);
        self.put(extent.start + block, room.place as usize % L::PER_LINE, key);
        Ok(())
    }
}

impl Extent {
    #[inline(always)]
    fn lines(self, length: usize) -> std::ops::Range<usize> {
        self.start as usize * length..(self.start as usize + self.blocks as usize) * length
    }
}

impl<L: Lane> BlockFronts<L> {
    #[inline(always)]
    fn put(&mut self, block: u32, place: usize, key: &[L]) {
        let lines = &mut self.lines[block as usize * key.len()..][..key.len()];
        lines.iter_mut().zip(key).for_each(|(line, &lane)| line.0.as_mut()[place] = lane);
    }

    /// Gives an empty front its first key.
    #[inline(never)]
    fn open(&mut self, slot: usize, key: &[L], meter: &Meter) -> Flow<()> {
        meter.lengthen(&mut self.extents, slot + 1, EMPTY)?;
        meter.lengthen(&mut self.classes, slot + 1, 0)?;
        self.extents[slot].start = self.take(0, key.len(), meter)?;
        self.put(self.extents[slot].start, 0, key);
        Ok(())
    }

    /// Adds a key to a front whose blocks are full.
    #[inline(never)]
    fn widen(&mut self, slot: usize, key: &[L], meter: &Meter) -> Flow<()> {
        let (Extent { mut start, blocks }, class, length) = (self.extents[slot], self.classes[slot], key.len());
        if blocks == 1 << class {
            let old = self.extents[slot].lines(length);
            meter.push(&mut self.vacant[class as usize], start)?;
            if length == 2 && self.masks == 0 && blocks >= MOST_BLOCKS_OF_PAIRS {
                let pairs =
                    self.lines[old].chunks(2).flat_map(|block| block[0].0.as_ref().iter().zip(block[1].0.as_ref()));
                let steps = pairs.map(|(&first, &second)| [first, second]).chain([[key[0], key[1]]]);
                meter.push(&mut self.staircases, Staircase::of(meter.collect(steps)?))?;
                self.extents[slot] = Extent { start: self.staircases.len() as u32 - 1, blocks: 0 };
                return Ok(());
            }
            start = self.take(class + 1, length, meter)?;
            self.lines.copy_within(old, start as usize * length);
            self.classes[slot] = class + 1;
        }
        self.extents[slot] = Extent { start, blocks: blocks + 1 };
        self.put(start + blocks, 0, key);
        Ok(())
    }

    /// The start of a blank extent.
    fn take(&mut self, class: u8, length: usize, meter: &Meter) -> Flow<u32> {
        if let Some(start) = self.vacant[class as usize].pop() {
            self.lines[Extent { start, blocks: 1 << class }.lines(length)].fill(L::BLANK);
            return Ok(start);
        }
        let start = self.lines.len() / length;
        let end = u32::try_from(start + (1 << class)).map_err(|_| Stop::OutOfMemory)?;
        meter.lengthen(&mut self.lines, end as usize * length, L::BLANK)?;
        Ok(start as u32)
    }
}
