//! The digraph: immutable, and shared between instances and threads.

pub(crate) mod adjacency;
pub(crate) mod core;
pub(crate) mod expansion;
pub(crate) mod lists;

use std::fmt::Display;
use std::sync::Arc;

use crate::base::error::{Result, require};
use crate::base::fallible;
use crate::base::message::Role;

/// A directed graph. Vertices and arcs count from 0; loops and parallel arcs are allowed. Clones share the data.
#[derive(Clone)]
pub struct Graph(Arc<Data>);

struct Data {
    vertex_count: u32,
    tails: Vec<u32>,
    heads: Vec<u32>,
    network: Arc<Network>,
}

impl Graph {
    /// The most vertices that a graph can have.
    pub const MAX_VERTICES: u32 = 1 << 30;
    /// The most arcs that a graph can have.
    pub const MAX_ARCS: u32 = 1 << 31;

    /// Builds a graph whose arc `a` leads from `tails[a]` to `heads[a]`.
    pub fn new(vertex_count: u32, tails: &[u32], heads: &[u32]) -> Result<Self> {
        require!(
            tails.len() == heads.len(),
            "there are {} tails but {} heads",
            Role::NeededLength.id(tails.len()),
            Role::Length.id(heads.len())
        );
        require!(
            vertex_count <= Self::MAX_VERTICES,
            "{vertex_count} vertices exceed the limit of {}",
            Self::MAX_VERTICES
        );
        require!(tails.len() <= Self::MAX_ARCS as usize, "{} arcs exceed the limit of {}", tails.len(), Self::MAX_ARCS);
        for (end, vertices) in [("tail", tails), ("head", heads)] {
            for (arc, &vertex) in vertices.iter().enumerate() {
                require!(
                    vertex < vertex_count,
                    "arc {}: its {end} is {}, but there are {vertex_count} vertices",
                    Role::Arc.id(arc),
                    Role::Vertex.id(vertex)
                );
            }
        }
        let network = Arc::new(Network::new(tails, heads, |_| true)?);
        Ok(Self(Arc::new(Data {
            vertex_count,
            tails: fallible::copied(tails)?,
            heads: fallible::copied(heads)?,
            network,
        })))
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> u32 {
        self.0.vertex_count
    }

    /// The number of arcs.
    pub fn arc_count(&self) -> u32 {
        self.0.tails.len() as u32
    }

    /// The vertex that each arc leaves.
    pub fn tails(&self) -> &[u32] {
        &self.0.tails
    }

    /// The vertex that each arc enters.
    pub fn heads(&self) -> &[u32] {
        &self.0.heads
    }

    pub(crate) fn network(&self) -> &Arc<Network> {
        &self.0.network
    }

    /// Every arc, by rising id.
    pub(crate) fn steps(&self) -> impl ExactSizeIterator<Item = Step> + '_ {
        (0..self.arc_count()).map(|arc| self.step(arc))
    }

    #[inline]
    pub(crate) fn step(&self, arc: u32) -> Step {
        Step { tail: self.tails()[arc as usize], head: self.heads()[arc as usize], arc }
    }

    pub(crate) fn vertices_along(&self, source: u32, arcs: &[u32]) -> Result<Vec<u32>> {
        fallible::collect(std::iter::once(source).chain(arcs.iter().map(|&arc| self.heads()[arc as usize])))
    }

    pub(crate) fn check_vertex(&self, what: impl Display, vertex: u32) -> Result<()> {
        require!(
            vertex < self.vertex_count(),
            "{what} {} is out of range: there are {} vertices",
            Role::Vertex.id(vertex),
            self.vertex_count()
        );
        Ok(())
    }

    pub(crate) fn check_arc(&self, arc: u32) -> Result<()> {
        require!(
            arc < self.arc_count(),
            "arc {} is out of range: there are {} arcs",
            Role::Arc.id(arc),
            self.arc_count()
        );
        Ok(())
    }
}

impl std::fmt::Debug for Graph {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "Graph({} vertices, {} arcs)", self.vertex_count(), self.arc_count())
    }
}

/// An arc as one of its ends sees it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Neighbour {
    /// The other end.
    pub vertex: u32,
    pub arc: u32,
}

/// Arcs grouped by one of their ends. Vertices past the last one with an arc take no memory.
pub(crate) struct Csr {
    first: Vec<u32>,
    neighbours: Vec<Neighbour>,
}

impl Csr {
    pub fn new(near: &[u32], far: &[u32], keep: impl Fn(usize) -> bool) -> Result<Self> {
        let arcs = || (0..near.len()).filter(|&arc| keep(arc));
        let span = arcs().map(|arc| near[arc] as usize + 1).max().unwrap_or(0);
        let neighbour = |arc: usize| (near[arc] as usize, Neighbour { vertex: far[arc], arc: arc as u32 });
        Self::grouped(span, arcs().map(neighbour))
    }

    /// Each arc comes with the vertex that lists it.
    pub fn grouped(span: usize, arcs: impl Iterator<Item = (usize, Neighbour)> + Clone) -> Result<Self> {
        fallible::group(span, arcs).map(|(first, neighbours)| Self { first, neighbours })
    }

    /// `first` says where each vertex's arcs start, and where the last one's end.
    pub fn from_groups(first: Vec<u32>, neighbours: Vec<Neighbour>) -> Self {
        Self { first, neighbours }
    }

    /// A copy without some arcs, each given with its vertex. It may lack them already.
    fn without(&self, arcs: impl Iterator<Item = (u32, u32)>) -> Result<Self> {
        let mut arcs = fallible::collect(arcs)?;
        arcs.sort_unstable();
        let (mut first, mut neighbours) =
            (fallible::copied(&self.first)?, fallible::with_capacity(self.neighbours.len())?);
        let (mut copied, mut moved) = (0, 0);
        for gone in arcs.chunk_by(|a, b| a.0 == b.0).filter(|gone| (gone[0].0 as usize) < self.span()) {
            let (vertex, own, dropped) = (gone[0].0, self.range(gone[0].0), (copied - neighbours.len()) as u32);
            first[moved..=vertex as usize].iter_mut().for_each(|first| *first -= dropped);
            neighbours.extend_from_slice(&self.neighbours[copied..own.start]);
            neighbours.extend(self.at(vertex).iter().filter(|it| gone.binary_search(&(vertex, it.arc)).is_err()));
            (copied, moved) = (own.end, vertex as usize + 1);
        }
        first[moved..].iter_mut().for_each(|first| *first -= (copied - neighbours.len()) as u32);
        neighbours.extend_from_slice(&self.neighbours[copied..]);
        Ok(Self { first, neighbours })
    }

    /// One more than the last vertex that may have an arc here.
    pub fn span(&self) -> usize {
        self.first.len() - 1
    }

    pub fn neighbours(&self) -> &[Neighbour] {
        &self.neighbours
    }

    /// Where the vertex's arcs are in [`Self::neighbours`].
    #[inline]
    pub fn range(&self, vertex: u32) -> std::ops::Range<usize> {
        match self.first.get(vertex as usize..vertex as usize + 2) {
            Some(ends) => ends[0] as usize..ends[1] as usize,
            None => 0..0,
        }
    }

    #[inline]
    pub fn at(&self, vertex: u32) -> &[Neighbour] {
        &self.neighbours[self.range(vertex)]
    }
}

/// An arc with both its ends.
#[derive(Clone, Copy, Default)]
pub(crate) struct Step {
    pub tail: u32,
    pub head: u32,
    pub arc: u32,
}

/// The arcs that a search may use, seen from both ends.
pub(crate) struct Network {
    pub outgoing: Csr,
    pub incoming: Csr,
    /// The graph's arcs that are not among these, rising.
    switched_off: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Out,
    In,
}

impl Network {
    pub fn new(tails: &[u32], heads: &[u32], keep: impl Fn(usize) -> bool) -> Result<Self> {
        let switched_off = fallible::collect((0..tails.len() as u32).filter(|&arc| !keep(arc as usize)))?;
        Ok(Self { switched_off, ..Self::of(Csr::new(tails, heads, &keep)?, Csr::new(heads, tails, &keep)?) })
    }

    pub fn of(outgoing: Csr, incoming: Csr) -> Self {
        Self { outgoing, incoming, switched_off: Vec::new() }
    }

    pub fn lists(&self, direction: Direction) -> &Csr {
        if direction == Direction::Out { &self.outgoing } else { &self.incoming }
    }

    /// By arc of the graph: whether it is among these.
    pub fn switched_on(&self, graph: &Graph) -> Result<Vec<bool>> {
        let mut is_on = fallible::filled(true, graph.arc_count() as usize)?;
        self.switched_off.iter().for_each(|&arc| is_on[arc as usize] = false);
        Ok(is_on)
    }

    pub fn switched_off(&self) -> &[u32] {
        &self.switched_off
    }

    pub fn without(&self, graph: &Graph, arcs: &[u32]) -> Result<Self> {
        arcs.iter().try_for_each(|&arc| graph.check_arc(arc))?;
        let mut switched_off = fallible::collect(self.switched_off.iter().chain(arcs).copied())?;
        switched_off.sort_unstable();
        switched_off.dedup();
        let without = |lists: &Csr, near: &[u32]| lists.without(arcs.iter().map(|&arc| (near[arc as usize], arc)));
        Ok(Self {
            switched_off,
            ..Self::of(without(&self.outgoing, graph.tails())?, without(&self.incoming, graph.heads())?)
        })
    }

    /// One more than the last vertex that has an arc.
    pub fn span(&self) -> usize {
        self.outgoing.span().max(self.incoming.span())
    }

    pub fn steps(&self) -> impl Iterator<Item = Step> + '_ {
        (0..self.outgoing.span() as u32).flat_map(move |tail| {
            self.outgoing.at(tail).iter().map(move |neighbour| Step {
                tail,
                head: neighbour.vertex,
                arc: neighbour.arc,
            })
        })
    }
}
