//! The graph that one search runs on: the instance's own arcs, or the core of a hierarchy with a few arcs of the
//! query's own that lead from its source up into the core, and from there down to its target.
//!
//! The core is shared by all queries and never copied. A vertex that gains arcs gets a new list in an overlay, so a
//! search always reads one slice for each vertex. Vertices and arcs have numbers of their own here.

use std::cell::OnceCell;
use std::ops::Range;

use super::{Csr, Neighbour, Network};
use crate::base::error::Result;
use crate::base::intrinsics::prefetch;
use crate::base::meter::{Flow, Meter};
use crate::collections::paged::Paged;

/// What the vertices and arcs of a contracted graph stand for.
#[derive(Default)]
pub(crate) struct Legend {
    /// By vertex: its id in the instance.
    pub vertices: Vec<u32>,
    /// By arc: its id in the instance, or past those, that of a shortcut.
    pub origins: Vec<u32>,
    /// By word, then by arc: what the arc does to a weight.
    pub columns: Vec<Vec<i64>>,
}

/// The vertices that contraction has left, and the arcs between them.
pub(crate) struct Core {
    pub network: Network,
    /// The extreme arcs into each vertex, if those are fewer than all.
    pub extremes: Option<Csr>,
    pub legend: Legend,
}

impl Core {
    pub fn empty() -> Result<Self> {
        Ok(Self { network: Network::new(&[], &[], |_| true)?, extremes: None, legend: Legend::default() })
    }
}

/// Arcs with the same tail and head, numbered in a row. The extreme ones come first: a reverse search over a single
/// column finds the same distances with those as with all.
#[derive(Clone, Copy)]
pub(crate) struct Parallel {
    pub ends: [u32; 2],
    pub first: u32,
    pub count: u32,
    pub extremes: u32,
}

/// A word for each arc of an [`Adjacency`].
#[derive(Clone, Copy)]
pub(crate) struct Column<'a> {
    shared: &'a [i64],
    own: &'a [i64],
}

impl<'a> Column<'a> {
    pub fn new(words: &'a [i64]) -> Self {
        Self { shared: words, own: &[] }
    }

    #[inline(always)]
    pub fn prefetch(&self, arc: u32) {
        prefetch(self.shared, arc as usize);
    }

    #[inline(always)]
    pub fn get(&self, arc: u32) -> i64 {
        of_either(self.shared, self.own, arc)
    }
}

#[inline(always)]
fn of_either<T: Copy>(shared: &[T], own: &[T], index: u32) -> T {
    if let Some(&item) = shared.get(index as usize) { item } else { own[index as usize - shared.len()] }
}

/// The lists of the vertices that have arcs of the query's own.
struct Overlay {
    ranges: Paged<[u32; 2]>,
    neighbours: Vec<Neighbour>,
}

impl Overlay {
    /// Lists the first `count` arcs of each bundle at its tail, or for side 1 at its head.
    fn new(shared: &Csr, bundles: &[Parallel], side: usize, count: impl Fn(&Parallel) -> u32, meter: &Meter) -> Flow<Self> {
        let (mut ranges, mut vertices) = (Paged::new([0_u32; 2]), Vec::new());
        for bundle in bundles {
            let range = ranges.entry(bundle.ends[side], meter)?;
            if range[1] == 0 {
                meter.push(&mut vertices, bundle.ends[side])?;
            }
            range[1] += count(bundle);
        }
        let length = |&vertex: &u32| shared.at(vertex).len() + ranges.get(vertex)[1] as usize;
        let (mut neighbours, mut start) = (meter.filled(Neighbour::default(), vertices.iter().map(length).sum())?, 0);
        for vertex in vertices {
            let (own, shared) = (ranges.get(vertex)[1], shared.at(vertex));
            neighbours[start as usize..][..shared.len()].copy_from_slice(shared);
            ranges.update(vertex, [start, start + shared.len() as u32]);
            start += shared.len() as u32 + own;
        }
        for bundle in bundles {
            let (vertex, end) = (bundle.ends[1 - side], &mut ranges.entry(bundle.ends[side], meter)?[1]);
            let slots = &mut neighbours[*end as usize..][..count(bundle) as usize];
            slots.iter_mut().zip(bundle.first..).for_each(|(slot, arc)| *slot = Neighbour { vertex, arc });
            *end += count(bundle);
        }
        Ok(Self { ranges, neighbours })
    }
}

/// The arcs at each vertex, in one direction.
#[derive(Clone, Copy)]
pub(crate) struct Lists<'a> {
    shared: &'a Csr,
    overlay: Option<&'a Overlay>,
}

impl<'a> Lists<'a> {
    pub fn new(shared: &'a Csr) -> Self {
        Self { shared, overlay: None }
    }

    /// The positions of the vertex's arcs.
    #[inline(always)]
    pub fn range(&self, vertex: u32) -> Range<usize> {
        let past_shared = |position: u32| self.shared.neighbours().len() + position as usize;
        match self.overlay.map(|overlay| overlay.ranges.get(vertex)) {
            Some([start, end]) if end != 0 => past_shared(start)..past_shared(end),
            _ => self.shared.range(vertex),
        }
    }

    /// The arcs at some positions of one vertex.
    #[inline(always)]
    pub fn get(&self, positions: Range<usize>) -> &'a [Neighbour] {
        let shared = self.shared.neighbours();
        match self.overlay {
            Some(own) if positions.end > shared.len() => {
                &own.neighbours[positions.start - shared.len()..positions.end - shared.len()]
            }
            _ => &shared[positions],
        }
    }

    /// Says that the vertex's arcs will soon be read, and returns the position of the first that all queries share.
    #[inline(always)]
    pub fn prefetch(&self, vertex: u32) -> usize {
        let first = self.shared.range(vertex).start;
        prefetch(self.shared.neighbours(), first);
        first
    }

    /// Whether these are the lists of a contracted graph.
    #[inline(always)]
    pub fn has_overlay(&self) -> bool {
        self.overlay.is_some()
    }

    /// The vertex's arcs that all queries share.
    #[inline(always)]
    pub fn shared_at(&self, vertex: u32) -> &'a [Neighbour] {
        self.shared.at(vertex)
    }

    #[inline(always)]
    pub fn at(&self, vertex: u32) -> &'a [Neighbour] {
        self.get(self.range(vertex))
    }
}

struct Contracted<'a> {
    core: &'a Legend,
    own: Legend,
    bundles: Vec<Parallel>,
    outgoing: Overlay,
    /// The shared lists of the extreme arcs into each vertex, and the query's own.
    extremes: (&'a Csr, Overlay),
    incoming: OnceCell<Overlay>,
    /// The instance's columns that those of the legends stand for.
    carried: &'a [&'a [i64]],
}

pub(crate) struct Adjacency<'a> {
    network: &'a Network,
    contracted: Option<Contracted<'a>>,
    pub source: u32,
    pub target: Option<u32>,
}

impl<'a> Adjacency<'a> {
    pub fn plain(network: &'a Network, source: u32, target: Option<u32>) -> Self {
        Self { network, contracted: None, source, target }
    }

    /// The vertices and arcs of `own` are numbered on from the core's. `bundles` has the arcs that are not shared.
    pub fn contracted(
        (core, carried): (&'a Core, &'a [&'a [i64]]),
        (own, bundles): (Legend, Vec<Parallel>),
        [source, target]: [u32; 2],
        meter: &Meter,
    ) -> Flow<Self> {
        let outgoing = Overlay::new(&core.network.outgoing, &bundles, 0, |bundle| bundle.count, meter)?;
        let shared = core.extremes.as_ref().unwrap_or(&core.network.incoming);
        let (extremes, incoming) = ((shared, Overlay::new(shared, &bundles, 1, |it| it.extremes, meter)?), OnceCell::new());
        let contracted = Some(Contracted { core: &core.legend, own, bundles, outgoing, extremes, incoming, carried });
        Ok(Self { network: &core.network, contracted, source, target: Some(target) })
    }

    /// Whether contraction has left hardly any arcs that all queries share.
    pub fn is_all_own(&self) -> bool {
        self.contracted.as_ref().is_some_and(|it| self.network.outgoing.neighbours().len() < it.outgoing.neighbours.len())
    }

    #[inline]
    pub fn is_contracted(&self) -> bool {
        self.contracted.is_some()
    }

    #[inline(always)]
    pub fn outgoing(&self) -> Lists<'_> {
        Lists { shared: &self.network.outgoing, overlay: self.contracted.as_ref().map(|graph| &graph.outgoing) }
    }

    /// The arcs into each vertex that a reverse search over a single column needs.
    #[inline(always)]
    pub fn extreme_incoming(&self) -> Lists<'_> {
        let own = self.contracted.as_ref().map(|graph| &graph.extremes);
        Lists { shared: own.map_or(&self.network.incoming, |own| own.0), overlay: own.map(|own| &own.1) }
    }

    /// All arcs into each vertex. Few searches need them, so they are listed on demand.
    pub fn incoming(&self, meter: &Meter) -> Flow<Lists<'_>> {
        let shared = &self.network.incoming;
        let Some(graph) = self.contracted.as_ref().filter(|graph| !std::ptr::eq(graph.extremes.0, shared)) else {
            return Ok(self.extreme_incoming());
        };
        if graph.incoming.get().is_none() {
            _ = graph.incoming.set(Overlay::new(shared, &graph.bundles, 1, |bundle| bundle.count, meter)?);
        }
        Ok(Lists { shared, overlay: graph.incoming.get() })
    }

    /// One more than the last vertex that a search can meet.
    pub fn span(&self) -> usize {
        match &self.contracted {
            Some(graph) => graph.core.vertices.len() + graph.own.vertices.len(),
            None => self.network.span().max(self.source.max(self.target.unwrap_or(0)) as usize + 1),
        }
    }

    /// The vertex's id in the instance.
    #[inline]
    pub fn original(&self, vertex: u32) -> u32 {
        self.contracted.as_ref().map_or(vertex, |graph| of_either(&graph.core.vertices, &graph.own.vertices, vertex))
    }

    /// The arc's id in the instance, or past those, that of its shortcut.
    #[inline]
    pub fn origin(&self, arc: u32) -> u32 {
        self.contracted.as_ref().map_or(arc, |graph| of_either(&graph.core.origins, &graph.own.origins, arc))
    }

    /// One of the instance's columns, for the arcs of this graph. Contraction must have carried it.
    pub fn column<'c>(&'c self, words: &'c [i64]) -> Column<'c> {
        let Some(graph) = &self.contracted else { return Column::new(words) };
        let index = graph.carried.iter().position(|&carried| std::ptr::eq(carried, words));
        let index = index.expect("a hierarchy carries every column that a search reads");
        Column { shared: &graph.core.columns[index], own: &graph.own.columns[index] }
    }
}
