//! Lays out a contracted top for queries.
//!
//! Its vertices are numbered from the highest down, so those that all queries meet lie side by side. The arcs of a
//! bundle are numbered in a row, and the bundles of a vertex too.

use std::sync::Arc;

use crate::base::binary::inconsistent;
use crate::base::error::Result;
use crate::base::fallible;
use crate::collections::bit_set::BitSet;
use crate::graph::adjacency::{Core, Legend, Parallel};
use crate::graph::{Csr, Neighbour, Network, Step};
use crate::index::carried::Carried;
use crate::index::hierarchy::{CONTRACTED, Hierarchy, Layer, Top};

const NONE: u32 = u32::MAX;

/// The numbers that the vertices of a core have in its top.
pub(in crate::index) struct Order {
    numbers: Vec<u32>,
    /// How many are not contracted. They come first.
    remaining: u32,
}

impl Order {
    /// From the vertices in the order of their contraction.
    pub fn new(contracted: &[u32], count: usize) -> Result<Self> {
        let mut numbers = fallible::filled(NONE, count)?;
        for (rank, &vertex) in contracted.iter().enumerate() {
            let number = numbers.get_mut(vertex as usize).filter(|number| **number == NONE);
            *number.ok_or_else(|| inconsistent("its top is out of order"))? = (count - 1 - rank) as u32;
        }
        (0..).zip(numbers.iter_mut().filter(|number| **number == NONE)).for_each(|(own, number)| *number = own);
        Ok(Self { numbers, remaining: (count - contracted.len()) as u32 })
    }

    /// The list that has an arc: 0 between vertices that remain, and else that out of or into its lower end.
    fn list(&self, Step { tail, head, .. }: Step) -> usize {
        let lower = tail.max(head).checked_sub(self.remaining);
        lower.map_or(0, |lower| 1 + 2 * lower as usize + usize::from(head > tail))
    }
}

/// `arcs` has all that queries may use, between vertices of the core below, by their origins.
pub(in crate::index) fn assemble(
    below: &Hierarchy,
    layer: Layer,
    order: &Order,
    arcs: &[Step],
    carried: &Carried<'_>,
) -> Result<Hierarchy> {
    let (number, count) = (|vertex: u32| order.numbers[vertex as usize], order.numbers.len());
    let arcs = arcs.iter().map(|step| Step { tail: number(step.tail), head: number(step.head), ..*step });
    let lists = 1 + 2 * (count - order.remaining as usize);
    let (first, mut arcs) = fallible::group(lists, arcs.map(|step| (order.list(step), step)))?;
    let mut vertices = fallible::filled(0, count)?;
    below.core.legend.vertices.iter().zip(&order.numbers).for_each(|(&id, &number)| vertices[number as usize] = id);
    let place = |&place: &u32| if place & CONTRACTED == 0 { number(place) } else { place };
    let first_rank = below.layers.last().map_or(0, |layer| layer.next_rank());
    let mut hierarchy = Hierarchy {
        core: Core::empty()?,
        places: fallible::collect(below.places.iter().map(place))?,
        layers: [&below.layers[..], &[Arc::new(Layer { first_rank, ..layer })]].concat(),
        stale: BitSet::default(),
        least_core: count,
        top: None,
    };
    let mut top = Top { remaining: order.remaining, starts: fallible::with_capacity(lists + 1)?, bundles: Vec::new() };
    let mut columns = carried.empty_columns(arcs.len())?;
    let (mut segments, mut ranks, width) = (Vec::new(), Vec::new(), carried.layout.width);
    for range in first.windows(2) {
        top.starts.push(top.bundles.len() as u32);
        let (list, mut first) = (&mut arcs[range[0] as usize..range[1] as usize], range[0]);
        list.sort_unstable_by_key(|step| (step.head, step.tail, step.arc));
        for parallel in list.chunk_by_mut(|a, b| (a.tail, a.head) == (b.tail, b.head)) {
            segments.clear();
            segments.try_reserve(parallel.len() * width)?;
            parallel.iter().for_each(|step| segments.extend(hierarchy.segment(step.arc, carried)));
            let extremes = carried.extremes_first(&segments, parallel.len(), &mut ranks)?;
            for (word, column) in columns.iter_mut().enumerate() {
                column.extend(ranks.iter().map(|&(_, at)| segments[at as usize * width + word]));
            }
            ranks.iter_mut().for_each(|(_, at)| *at = parallel[*at as usize].arc);
            parallel.iter_mut().zip(&ranks).for_each(|(step, &(_, arc))| step.arc = arc);
            let (ends, count) = ([parallel[0].tail, parallel[0].head], parallel.len() as u32);
            fallible::push(&mut top.bundles, Parallel { ends, first, count, extremes })?;
            first += count;
        }
    }
    top.starts.push(top.bundles.len() as u32);
    // Nothing is built on the top, so only the columns are read from here on.
    hierarchy.layers.last_mut().and_then(Arc::get_mut).into_iter().for_each(|layer| layer.segments = Vec::new());
    let csr = |side: usize, count: fn(&Parallel) -> u32| {
        let arcs = top.bundles[..top.starts[1] as usize].iter().flat_map(move |bundle| {
            let (near, vertex) = (bundle.ends[side] as usize, bundle.ends[1 - side]);
            (bundle.first..bundle.first + count(bundle)).map(move |arc| (near, Neighbour { vertex, arc }))
        });
        fallible::group(order.remaining as usize, arcs).map(|(first, neighbours)| Csr::from_groups(first, neighbours))
    };
    let network = Network { outgoing: csr(0, |it| it.count)?, incoming: csr(1, |it| it.count)? };
    let legend = Legend { vertices, origins: fallible::collect(arcs.iter().map(|step| step.arc))?, columns };
    let core = Core { network, extremes: Some(csr(1, |it| it.extremes)?), legend };
    Ok(Hierarchy { core, top: Some(top), ..hierarchy })
}
