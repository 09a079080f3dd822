//! The graph that one search runs on: the instance's own arcs, or the core of a hierarchy with the arcs that climb
//! there from the query's source, and those that descend to its targets.
//!
//! The core is shared by all queries and never copied. Vertices and arcs have numbers of their own here.

use std::cell::OnceCell;
use std::ops::Range;

use super::core::{Core, Legend};
use super::lists::{Lists, Overlay};
use super::{Csr, Direction, Neighbour, Network};
use crate::base::intrinsics::prefetch;
use crate::base::meter::{Flow, Meter};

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

/// The contracted vertices that a query meets.
#[derive(Default)]
pub(crate) struct SearchSpace {
    /// For those that are not in the core. Their vertices and arcs are numbered on from the core's.
    pub legend: Legend,
    pub neighbours: Vec<Neighbour>,
    /// By direction, from the lowest up: each of them, with where its neighbours are.
    pub lower: [Vec<(u32, Range<u32>)>; 2],
    /// Likewise those of the core, whose bundles it lists itself.
    pub upper: [Vec<u32>; 2],
}

struct Contracted<'a> {
    core: &'a Core,
    own: SearchSpace,
    /// By direction, then for ideals and for real arcs. A search needs few of them, so each is made on demand.
    overlays: [[OnceCell<Overlay>; 2]; 2],
    /// The instance's columns that those of the legends stand for.
    carried: &'a [&'a [i64]],
}

impl Contracted<'_> {
    /// The vertices that the query climbs from, or descends to, from the lowest up, with their bundles that way.
    fn stars(&self, direction: Direction) -> impl DoubleEndedIterator<Item = (u32, &[Neighbour])> + Clone {
        let (own, side) = (&self.own, direction as usize);
        let lower =
            own.lower[side].iter().map(|(vertex, at)| (*vertex, &own.neighbours[at.start as usize..at.end as usize]));
        let of =
            move |vertex: u32| self.core.bundles.as_ref().map_or(&[][..], |it| it.lists.at(2 * vertex + side as u32));
        lower.chain(own.upper[side].iter().map(move |&vertex| (vertex, of(vertex))))
    }

    /// Those bundles, each with the end that lists it in this direction.
    fn bundles(&self, listed: Direction) -> impl Iterator<Item = (u32, Neighbour)> + Clone {
        let other = if listed == Direction::Out { Direction::In } else { Direction::Out };
        let own = self.stars(listed).flat_map(|(near, all)| all.iter().map(move |&far| (near, far)));
        let turned = |near: u32| move |far: &Neighbour| (far.vertex, Neighbour { vertex: near, arc: far.arc });
        own.chain(self.stars(other).flat_map(move |(near, all)| all.iter().map(turned(near))))
    }
}

pub(crate) struct Adjacency<'a> {
    /// The arcs that all queries share, and the ideals for them.
    network: &'a Network,
    ideals: &'a Network,
    contracted: Option<Contracted<'a>>,
    pub source: u32,
    pub target: Option<u32>,
    /// Without a target: the vertices whose fronts are wanted, unless all are.
    pub wanted: Vec<u32>,
}

impl<'a> Adjacency<'a> {
    pub fn plain(network: &'a Network, source: u32, target: Option<u32>) -> Self {
        Self { network, ideals: network, contracted: None, source, target, wanted: Vec::new() }
    }

    pub fn contracted(core: &'a Core, own: SearchSpace, carried: &'a [&'a [i64]], source: u32) -> Self {
        let ideals = core.bundles.as_ref().map_or(&core.network, |bundles| &bundles.network);
        let contracted = Some(Contracted { core, own, overlays: Default::default(), carried });
        Self { ideals, contracted, ..Self::plain(&core.network, source, None) }
    }

    #[inline]
    pub fn is_contracted(&self) -> bool {
        self.contracted.is_some()
    }

    /// The real arcs at each vertex.
    pub fn arcs(&self, direction: Direction, meter: &Meter) -> Flow<Lists<'_>> {
        let Some(graph) = self.contracted.as_ref().filter(|graph| graph.core.bundles.is_some()) else {
            return self.bundles(direction, meter);
        };
        let real = |(near, far): (u32, Neighbour)| {
            graph.core.members(far.arc).map(move |arc| (near, Neighbour { arc, ..far }))
        };
        let (shared, overlay) = (self.network.lists(direction), &graph.overlays[direction as usize][1]);
        with_overlay(shared, overlay, graph.bundles(direction).flat_map(real), meter)
    }

    /// Like [`Self::arcs`], with one ideal for each bundle.
    pub fn bundles(&self, direction: Direction, meter: &Meter) -> Flow<Lists<'_>> {
        let shared = self.ideals.lists(direction);
        let Some(graph) = &self.contracted else { return Ok(Lists::new(shared)) };
        with_overlay(shared, &graph.overlays[direction as usize][0], graph.bundles(direction), meter)
    }

    /// The real arcs that one of [`Self::bundles`] stands for.
    #[inline(always)]
    pub fn members(&self, arc: u32) -> Range<u32> {
        self.contracted.as_ref().map_or(arc..arc + 1, |graph| graph.core.members(arc))
    }

    /// The ideals that all queries share.
    pub fn shared_bundles(&self) -> &'a Network {
        self.ideals
    }

    /// The other ideals, by the contracted vertex that they climb from or descend to, from the lowest up.
    pub fn stars(&self, direction: Direction) -> impl DoubleEndedIterator<Item = (u32, &[Neighbour])> {
        self.contracted.iter().flat_map(move |graph| graph.stars(direction))
    }

    /// The real arcs that all queries share, and the query's own.
    pub fn arc_counts(&self) -> [usize; 2] {
        let span = |all: &[Neighbour]| Some(self.members(all.last()?.arc).end - self.members(all.first()?.arc).start);
        let own = self.stars(Direction::Out).chain(self.stars(Direction::In)).filter_map(|star| span(star.1));
        [self.network.outgoing.neighbours().len(), own.map(|count| count as usize).sum()]
    }

    /// One more than the last vertex that a search can meet.
    pub fn span(&self) -> usize {
        match &self.contracted {
            Some(graph) => graph.core.legend.vertices.len() + graph.own.legend.vertices.len(),
            None => self.network.span().max(self.source.max(self.target.unwrap_or(0)) as usize + 1),
        }
    }

    /// The vertex's id in the instance.
    #[inline]
    pub fn original(&self, vertex: u32) -> u32 {
        self.contracted
            .as_ref()
            .map_or(vertex, |graph| of_either(&graph.core.legend.vertices, &graph.own.legend.vertices, vertex))
    }

    /// The arc's id in the instance, or past those, that of its shortcut.
    #[inline]
    pub fn origin(&self, arc: u32) -> u32 {
        self.contracted
            .as_ref()
            .map_or(arc, |graph| of_either(&graph.core.legend.origins, &graph.own.legend.origins, arc))
    }

    /// One of the instance's columns, for the arcs of this graph. Contraction must have carried it.
    pub fn column<'c>(&'c self, words: &'c [i64]) -> Column<'c> {
        let Some(graph) = &self.contracted else { return Column::new(words) };
        let index = graph.carried.iter().position(|&carried| std::ptr::eq(carried, words));
        let index = index.expect("a hierarchy carries every column that a search reads");
        Column { shared: &graph.core.legend.columns[index], own: &graph.own.legend.columns[index] }
    }
}

fn with_overlay<'a>(
    shared: &'a Csr,
    overlay: &'a OnceCell<Overlay>,
    own: impl Iterator<Item = (u32, Neighbour)> + Clone,
    meter: &Meter,
) -> Flow<Lists<'a>> {
    let made = overlay.get().is_none().then(|| Overlay::new(shared, own, meter)).transpose()?;
    Ok(Lists::with_overlay(shared, overlay.get_or_init(|| made.expect("it was made for an empty cell"))))
}
