//! A table that answers most tests against one front with a single load.
//!
//! All lanes of a key but the last pick a cell. It holds the least last lane among the front's keys that are at most
//! every key of the cell in the other lanes.

use crate::base::meter::{Flow, Meter};
use crate::dominance::kernel::Lane;

const MOST_AXES: usize = 3;
/// The table grows with the front, so that a small front costs little.
const CELLS_PER_KEY: usize = 256;
/// By the number of axes: the most cells along each.
const LONGEST_SIDE: [usize; MOST_AXES + 1] = [1, 2048, 128, 32];

#[derive(Clone, Copy, Default)]
struct Axis {
    /// No key in the front has a greater lane.
    top: u64,
    /// Cells per unit, in units of 2^-64.
    scale: u64,
    /// The cells along this axis, with one that lies past the top.
    side: usize,
    stride: usize,
}

impl Axis {
    /// The cell of the lane just below this number.
    #[inline(always)]
    fn cell_below(&self, end: u64) -> usize {
        ((u128::from(end) * u128::from(self.scale)) >> 64) as usize
    }

    #[inline(always)]
    fn cell(&self, lane: u64) -> usize {
        self.cell_below(lane.min(self.top) + 1)
    }

    /// The first cell in which every lane is at least this one.
    fn first_cell_from(&self, lane: u64) -> usize {
        if lane == 0 { 0 } else { self.cell_below(lane) + 1 }
    }
}

/// For keys in which no lane is the greatest of its type. With more than four lanes it knows nothing.
pub(crate) struct DominanceGrid<L> {
    axes: [Axis; MOST_AXES],
    cells: Vec<L>,
    /// From a cell to the first one that has heard of every key that could dominate one of its own.
    diagonal: usize,
    keys: Vec<L>,
}

impl<L: Lane> DominanceGrid<L> {
    pub fn new() -> Self {
        Self { axes: Default::default(), cells: vec![L::MAX], diagonal: 0, keys: Vec::new() }
    }

    #[inline(always)]
    fn cell(&self, key: &[L]) -> usize {
        let picks = self.axes.iter().zip(&key[..key.len() - 1]).enumerate();
        picks
            .map(|(at, (axis, &lane))| axis.cell(lane.into()) * if at + 2 == key.len() { 1 } else { axis.stride })
            .sum()
    }

    /// If this holds, the front dominates the key.
    #[inline(always)]
    pub fn surely_dominates(&self, key: &[L]) -> bool {
        key.len() <= MOST_AXES + 1 && self.cells[self.cell(key)] <= key[key.len() - 1]
    }

    /// Unless this holds, the front does not dominate the key.
    #[inline(always)]
    pub fn may_dominate(&self, key: &[L]) -> bool {
        key.len() > MOST_AXES + 1 || self.cells[self.cell(key) + self.diagonal] <= key[key.len() - 1]
    }

    #[inline(never)]
    pub fn insert(&mut self, key: &[L], meter: &Meter) -> Flow<()> {
        let count = key.len() - 1;
        if count == 0 {
            self.cells[0] = self.cells[0].min(key[0]);
        }
        if !(1..=MOST_AXES).contains(&count) {
            return Ok(());
        }
        meter.append(&mut self.keys, key)?;
        let keys = self.keys.len() / key.len();
        let is_coarse = keys.is_power_of_two() && keys * CELLS_PER_KEY <= LONGEST_SIDE[count].pow(count as u32);
        let is_outside = self.axes.iter().zip(&key[..count]).any(|(axis, &lane)| lane.into() > axis.top);
        if !(is_coarse || is_outside) {
            lower(&mut self.cells, &self.axes[..count], key);
            return Ok(());
        }
        let side = (1..=LONGEST_SIDE[count]).rfind(|side| side.pow(count as u32) <= keys * CELLS_PER_KEY).unwrap_or(1);
        let mut stride = 1;
        self.diagonal = 0;
        for (axis, &lane) in self.axes.iter_mut().zip(&key[..count]).rev() {
            let lane: u64 = lane.into();
            let top = if lane > axis.top { lane + lane / 8 } else { axis.top };
            let scale = (((side as u128) << 64) - 1) / u128::from(top + 1);
            *axis = Axis { top, scale: scale.try_into().unwrap_or(u64::MAX), side: 0, stride };
            axis.side = axis.cell(top) + 2;
            self.diagonal += if axis.scale == u64::MAX { 0 } else { stride };
            stride *= axis.side;
        }
        self.cells.clear();
        meter.lengthen(&mut self.cells, stride, L::MAX)?;
        self.keys.rchunks(key.len()).for_each(|key| _ = lower(&mut self.cells, &self.axes[..count], key));
        Ok(())
    }
}

/// Lowers the cells that lie beyond the key on every axis; `false` if none was higher.
fn lower<L: Lane>(cells: &mut [L], axes: &[Axis], key: &[L]) -> bool {
    let (axis, last) = (&axes[0], key[key.len() - 1]);
    let beyond = &mut cells[axis.first_cell_from(key[0].into()) * axis.stride..];
    // Cells never rise along an axis, so the first that is low enough ends the work.
    if axes.len() == 1 {
        let higher = beyond.partition_point(|&cell| cell > last);
        beyond[..higher].fill(last);
        return higher > 0;
    }
    let slices = beyond.chunks_exact_mut(axis.stride).map(|slice| lower(slice, &axes[1..], &key[1..]));
    slices.take_while(|&has_changed| has_changed).count() > 0
}
