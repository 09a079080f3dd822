//! The digraph: immutable, and shared between instances and threads.

pub(crate) mod adjacency;
pub(crate) mod expansion;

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
        fallible::group(span, arcs().map(neighbour)).map(|(first, neighbours)| Self { first, neighbours })
    }

    /// `first` says where each vertex's arcs start, and where the last one's end.
    pub fn from_groups(first: Vec<u32>, neighbours: Vec<Neighbour>) -> Self {
        Self { first, neighbours }
    }

    /// One more than the last vertex that has an arc here.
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
}

impl Network {
    pub fn new(tails: &[u32], heads: &[u32], keep: impl Fn(usize) -> bool) -> Result<Self> {
        Ok(Self { outgoing: Csr::new(tails, heads, &keep)?, incoming: Csr::new(heads, tails, &keep)? })
    }

    /// By arc of the graph: whether it is among these.
    pub fn switched_on(&self, graph: &Graph) -> Result<Vec<bool>> {
        let mut is_on = fallible::filled(false, graph.arc_count() as usize)?;
        self.outgoing.neighbours().iter().for_each(|neighbour| is_on[neighbour.arc as usize] = true);
        Ok(is_on)
    }

    /// The graph's arcs that are not among these, rising.
    pub fn switched_off(&self, graph: &Graph) -> Result<Vec<u32>> {
        if self.outgoing.neighbours().len() == graph.arc_count() as usize {
            return Ok(Vec::new());
        }
        fallible::collect((0..).zip(self.switched_on(graph)?).filter(|(_, is_on)| !is_on).map(|(arc, _)| arc))
    }

    pub fn without(&self, graph: &Graph, arcs: &[u32]) -> Result<Self> {
        let mut is_on = self.switched_on(graph)?;
        for &arc in arcs {
            graph.check_arc(arc)?;
            is_on[arc as usize] = false;
        }
        Self::new(graph.tails(), graph.heads(), |arc| is_on[arc])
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
