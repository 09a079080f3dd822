//! Lays out a contracted top for queries.
//!
//! Its vertices are numbered from the highest down, so those that all queries meet lie side by side. The arcs of a
//! bundle are numbered in a row, and the bundles of a vertex too.

use std::sync::Arc;

use crate::base::binary::inconsistent;
use crate::base::error::{Error, Result};
use crate::base::fallible;
use crate::collections::bit_set::BitSet;
use crate::graph::core::{Bundles, Core, Legend};
use crate::graph::{Csr, Neighbour, Network, Step};
use crate::index::carried::Carried;
use crate::index::hierarchy::{CONTRACTED, Hierarchy, Layer};
use crate::weight::segment::SegmentLayout;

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

    /// The list that has an arc: that out of or into its lower end, or a last one if both its ends remain.
    fn list(&self, Step { tail, head, .. }: Step) -> usize {
        let lower = Some(tail.max(head)).filter(|&lower| lower >= self.remaining);
        lower.map_or(2 * self.numbers.len(), |lower| 2 * lower as usize + usize::from(head > tail))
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
    let place = |&place: &u32| if place & CONTRACTED == 0 { number(place) } else { place };
    let first_rank = below.layers.last().map_or(0, |layer| layer.next_rank());
    let mut hierarchy = Hierarchy {
        core: Core::empty()?,
        places: fallible::collect(below.places.iter().map(place))?,
        layers: [&below.layers[..], &[Arc::new(Layer { first_rank, ..layer })]].concat(),
        stale: BitSet::default(),
        least_core: count,
    };
    // Each list keeps the order of `arcs`, in which parallel ones lie side by side.
    let arcs = arcs.iter().map(|step| Step { tail: number(step.tail), head: number(step.head), ..*step });
    let arcs = fallible::group(2 * count + 1, arcs.map(|step| (order.list(step), step)))?.1;
    let mut legend = Legend { vertices: fallible::filled(0, count)?, ..Legend::default() };
    below.core.legend.vertices.iter().zip(&order.numbers).for_each(|(&id, &own)| legend.vertices[own as usize] = id);
    legend.origins = fallible::collect(arcs.iter().map(|step| step.arc))?;
    legend.columns = hierarchy.columns(&legend.origins, carried)?;
    // Nothing is built on the top, so only the columns are read from here on.
    hierarchy.layers.last_mut().and_then(Arc::get_mut).into_iter().for_each(|layer| layer.segments = Vec::new());

    let starts = add_ideals(&mut legend, &arcs, &carried.layout)?;
    let ideals =
        (arcs.len() as u32..).zip(&starts[..starts.len() - 1]).map(|(arc, &at)| Step { arc, ..arcs[at as usize] });
    let stays = |step: &Step| order.list(*step) == 2 * count;
    let listed = |step: Step| (order.list(step), Neighbour { vertex: step.tail.min(step.head), arc: step.arc });
    let lists = Csr::grouped(2 * count, ideals.clone().filter(|step| !stays(step)).map(listed))?;
    let bundles = Bundles { remaining: order.remaining, network: network(order, ideals.filter(stays))?, lists, starts };
    let real = (0..).zip(&arcs).map(|(arc, step)| Step { arc, ..*step });
    hierarchy.core = Core { network: network(order, real.filter(stays))?, legend, bundles: Some(bundles) };
    Ok(hierarchy)
}

fn network(order: &Order, arcs: impl Iterator<Item = Step>) -> Result<Network> {
    let arcs = fallible::collect(arcs)?;
    let lists = |ends: fn(&Step) -> [u32; 2]| {
        let listed =
            arcs.iter().map(|step| (ends(step)[0] as usize, Neighbour { vertex: ends(step)[1], arc: step.arc }));
        Csr::grouped(order.remaining as usize, listed)
    };
    Ok(Network::of(lists(|step| [step.tail, step.head])?, lists(|step| [step.head, step.tail])?))
}

/// Appends an ideal for each run of parallel arcs, and returns where the runs start. A reverse search tells negative
/// steps from the others, so no run has both.
fn add_ideals(legend: &mut Legend, arcs: &[Step], layout: &SegmentLayout) -> Result<Vec<u32>> {
    let (mut starts, mut ideals, mut own) = (Vec::new(), Vec::new(), fallible::filled(0, layout.width)?);
    for (at, step) in arcs.iter().enumerate() {
        own.iter_mut().zip(&legend.columns).for_each(|(word, column)| *word = column[at]);
        let is_parallel = at > 0 && (arcs[at - 1].tail, arcs[at - 1].head) == (step.tail, step.head);
        let last = ideals.len().saturating_sub(layout.width);
        if is_parallel && layout.has_ideals() && layout.signs(&own).eq(layout.signs(&ideals[last..])) {
            layout.lower(&mut ideals[last..], &own);
        } else {
            fallible::push(&mut starts, at as u32)?;
            ideals.try_reserve(layout.width)?;
            ideals.extend_from_slice(&own);
        }
    }
    u32::try_from(2 * (arcs.len() + starts.len())).map_err(|_| Error::OutOfMemory)?;
    for (word, column) in legend.columns.iter_mut().enumerate() {
        column.try_reserve_exact(starts.len())?;
        column.extend(ideals.iter().skip(word).step_by(layout.width));
    }
    legend.origins.try_reserve_exact(starts.len())?;
    legend.origins.resize(arcs.len() + starts.len(), NONE);
    fallible::push(&mut starts, arcs.len() as u32).map(|()| starts)
}
