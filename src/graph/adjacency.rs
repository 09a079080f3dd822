//! The graph that one search runs on: the instance's own arcs, or the core of a hierarchy with a few arcs of the
//! query's own that lead from its source up into the core, and from there down to its target.
//!
//! The core is shared by all queries and never copied. A vertex that gains arcs gets a new list in an overlay, so a
//! search always reads one slice for each vertex. Vertices and arcs have numbers of their own here.

use std::ops::Range;

use super::{Csr, Neighbour, Network, Step};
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
    pub legend: Legend,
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
    fn new(shared: &Csr, arcs: impl Iterator<Item = (u32, Neighbour)>, meter: &Meter) -> Flow<Self> {
        let mut arcs = meter.collect(arcs)?;
        arcs.sort_unstable_by_key(|&(vertex, neighbour)| (vertex, neighbour.arc));
        let mut overlay = Self { ranges: Paged::new([0; 2]), neighbours: Vec::new() };
        for group in arcs.chunk_by(|a, b| a.0 == b.0) {
            let (vertex, start) = (group[0].0, overlay.neighbours.len() as u32);
            meter.append(&mut overlay.neighbours, shared.at(vertex))?;
            group.iter().try_for_each(|arc| meter.push(&mut overlay.neighbours, arc.1))?;
            *overlay.ranges.entry(vertex, meter)? = [start, overlay.neighbours.len() as u32];
        }
        Ok(overlay)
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
    outgoing: Overlay,
    incoming: Overlay,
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

    /// The vertices and arcs of `own` are numbered on from the core's, and `steps` has the ends of those arcs.
    pub fn contracted(
        (core, carried): (&'a Core, &'a [&'a [i64]]),
        (own, steps): (Legend, &[Step]),
        [source, target]: [u32; 2],
        meter: &Meter,
    ) -> Flow<Self> {
        let out_of = steps.iter().map(|step| (step.tail, Neighbour { vertex: step.head, arc: step.arc }));
        let into = steps.iter().map(|step| (step.head, Neighbour { vertex: step.tail, arc: step.arc }));
        let outgoing = Overlay::new(&core.network.outgoing, out_of, meter)?;
        let incoming = Overlay::new(&core.network.incoming, into, meter)?;
        let contracted = Some(Contracted { core: &core.legend, own, outgoing, incoming, carried });
        Ok(Self { network: &core.network, contracted, source, target: Some(target) })
    }

    #[inline]
    pub fn is_contracted(&self) -> bool {
        self.contracted.is_some()
    }

    #[inline(always)]
    pub fn outgoing(&self) -> Lists<'_> {
        Lists { shared: &self.network.outgoing, overlay: self.contracted.as_ref().map(|graph| &graph.outgoing) }
    }

    #[inline(always)]
    pub fn incoming(&self) -> Lists<'_> {
        Lists { shared: &self.network.incoming, overlay: self.contracted.as_ref().map(|graph| &graph.incoming) }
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
