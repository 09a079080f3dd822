//! Bounds for weights that are no numbers: what all ways from a vertex to the target have in common.
//!
//! Each vertex starts with the knowledge that it has no way, and learns from its arcs until nothing changes, as in
//! a data-flow analysis (Kildall, 1973). A vertex can only lose bits, so that ends.

use crate::base::meter::{Flow, Meter};
use crate::graph::Direction;
use crate::graph::adjacency::{Adjacency, Column};
use crate::weight::small_map::SmallOrder;

/// For each vertex, the bits that hold on every way to the target.
struct Common<T> {
    by_vertex: Vec<Option<T>>,
}

impl<T: Copy + PartialEq> Common<T> {
    /// `back` takes what holds at an arc's head to its tail, and `both` keeps what holds for two ways.
    fn new(
        graph: &Adjacency<'_>,
        at_target: T,
        back: impl Fn(T, u32) -> T,
        both: impl Fn(T, T) -> T,
        meter: &Meter,
    ) -> Flow<Self> {
        let (mut by_vertex, mut is_queued) = (meter.filled(None, graph.span())?, meter.filled(false, graph.span())?);
        let (mut round, mut next_round, incoming) =
            (Vec::from_iter(graph.target), Vec::new(), graph.bundles(Direction::In, meter)?);
        round.iter().for_each(|&target| by_vertex[target as usize] = Some(at_target));
        while !round.is_empty() {
            for head in round.drain(..) {
                meter.tick()?;
                is_queued[head as usize] = false;
                let at_head = by_vertex[head as usize].unwrap_or(at_target);
                for neighbour in incoming.at(head) {
                    let (tail, way) = (neighbour.vertex as usize, back(at_head, neighbour.arc));
                    let common = Some(by_vertex[tail].map_or(way, |known| both(known, way)));
                    if std::mem::replace(&mut by_vertex[tail], common) != common && !is_queued[tail] {
                        is_queued[tail] = true;
                        meter.push(&mut next_round, neighbour.vertex)?;
                    }
                }
            }
            std::mem::swap(&mut round, &mut next_round);
        }
        Ok(Self { by_vertex })
    }
}

/// For one mask of a set: the ids that every way from a vertex to the target takes in.
pub(crate) struct UnavoidableIds(Common<u64>);

impl UnavoidableIds {
    pub fn new(graph: &Adjacency<'_>, masks: Column<'_>, meter: &Meter) -> Flow<Self> {
        Common::new(graph, 0, |ids, arc| ids | masks.get(arc) as u64, |a, b| a & b, meter).map(Self)
    }

    /// `None` if the target is out of reach.
    #[inline]
    pub fn get(&self, vertex: u32) -> Option<u64> {
        self.0.by_vertex[vertex as usize]
    }
}

/// For a small table: by vertex and element, the elements with which a path can end at the target.
pub(crate) struct FinalElements {
    order: SmallOrder,
    sets: Common<[u16; SmallOrder::MOST_ELEMENTS]>,
}

impl FinalElements {
    pub fn new(graph: &Adjacency<'_>, order: SmallOrder, maps: Column<'_>, meter: &Meter) -> Flow<Self> {
        let back = |sets: [u16; SmallOrder::MOST_ELEMENTS], arc: u32| {
            std::array::from_fn(|element| SmallOrder::image(maps.get(arc), element).map_or(0, |image| sets[image]))
        };
        let either = |a: [u16; _], b: [u16; _]| std::array::from_fn(|element| a[element] | b[element]);
        let sets = Common::new(graph, std::array::from_fn(|element| 1 << element), back, either, meter)?;
        Ok(Self { order, sets })
    }

    /// An element that is at most every ending, or `None` if there is no ending. The order must have a least element.
    #[inline]
    pub fn get(&self, vertex: u32, element: usize) -> Option<usize> {
        self.sets.by_vertex[vertex as usize]
            .map(|sets| sets[element])
            .filter(|&set| set != 0)
            .and_then(|set| self.order.lower_bound(set))
    }
}
