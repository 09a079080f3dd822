//! A hierarchy in an index file.
//!
//! Only its shape is stored: the halves of each shortcut, and which arcs each vertex has. Their ends and their
//! segments are worked out again from the instance. So no file can make a path that the graph lacks or give one a
//! wrong weight, and a later release may lay its segments out in another way.

use std::sync::Arc;

use super::block::Reliances;
use super::carried::Carried;
use super::hierarchy::{CONTRACTED, Hierarchy, Layer};
use super::level::core;
use super::top::{Order, assemble};
use crate::base::binary::{Reader, Writer, inconsistent};
use crate::base::error::Result;
use crate::base::fallible;
use crate::base::intrinsics::prefetch;
use crate::collections::bit_set::BitSet;
use crate::graph::core::Core;
use crate::graph::{Neighbour, Step};
use crate::weight::problem::Problem;
use crate::weight::segment::Joined;

/// Shortcuts are unpacked by recursion. No contraction nests them nearly this deep.
const DEEPEST: u32 = 1000;
/// The halves of a stale shortcut, and the vertex of a rank whose own is back in the core.
const NONE: u32 = u32::MAX;
/// An arc is fetched from memory this long before it is checked.
const LOOKAHEAD: usize = 16;

impl Hierarchy {
    pub(super) fn write(&self, full: Option<&Self>, out: &mut Writer<'_>) -> Result<()> {
        out.slice(&self.places)?;
        for layer in &self.layers {
            let halves = layer.halves.as_flattened().iter().enumerate();
            out.array(
                halves.map(
                    |(at, &half)| if self.stale.contains(layer.first_origin + at as u32 / 2) { NONE } else { half },
                ),
            )?;
            out.slice(&layer.starts)?;
            out.array(layer.neighbours.iter().map(|neighbour| neighbour.arc))?;
            out.slice(layer.reliances.of_vertices.as_flattened())?;
            out.slice(layer.reliances.of_arcs.as_flattened())?;
        }
        out.slice(&self.core.legend.origins)?;
        let Some(full) = full else { return Ok(()) };
        let contracted = &full.core.legend.vertices[full.remaining_vertices()..];
        out.array(contracted.iter().rev().map(|&vertex| self.places[vertex as usize]))?;
        out.slice(full.layers[self.layers.len()].halves.as_flattened())?;
        out.slice(&full.core.legend.origins[..full.core.real_arcs()])
    }

    /// The hierarchy, and the full one if it has a top.
    pub(super) fn read(
        input: &mut Reader<'_>,
        (layers, has_top): (usize, bool),
        problem: &Problem<'_>,
        carried: &Carried<'_>,
    ) -> Result<(Self, Option<Self>)> {
        let places = input.array::<u32>()?;
        if !(problem.network.span()..=problem.graph.vertex_count() as usize).contains(&places.len()) {
            return Err(inconsistent("its hierarchy is of another graph"));
        }
        let (vertices, mut ranked) = (by_place(&places, 0)?, by_place(&places, CONTRACTED)?);
        let mut spans = Spans::new(problem)?;
        let (stale, least_core) = (BitSet::default(), vertices.len());
        let mut hierarchy = Self { core: Core::empty()?, places, layers: Vec::new(), stale, least_core };
        for _ in 0..layers {
            let mut layer = hierarchy.read_shortcuts(input, &mut spans, carried)?;
            (layer.first_rank, layer.starts) = (hierarchy.layers.last().map_or(0, |it| it.next_rank()), input.array()?);
            let ranks = layer.first_rank as usize..layer.first_rank as usize + layer.starts.len() / 2;
            ranked.try_reserve(ranks.end.saturating_sub(ranked.len()))?;
            ranked.resize(ranks.end.max(ranked.len()), NONE);
            layer.neighbours = spans.neighbours(&ranked[ranks], &layer.starts, &input.array()?)?;
            layer.reliances = Reliances { of_vertices: pairs(input)?, of_arcs: pairs(input)? };
            if layer.reliances.of_arcs.iter().any(|pair| pair[1] as usize >= spans.all.len()) {
                return Err(misplaced());
            }
            hierarchy.layers.push(Arc::new(layer));
        }
        if vertices.contains(&NONE) || ranked.len() != hierarchy.layers.last().map_or(0, |it| it.next_rank() as usize) {
            return Err(misplaced());
        }
        let arcs = hierarchy.read_core_arcs(input, &spans)?;
        let mut hierarchy = Self { core: core(vertices, &arcs)?, ..hierarchy }.with_columns(carried)?;
        if !has_top {
            return Ok((hierarchy, None));
        }
        let (order, stale) = (Order::new(&input.array()?, hierarchy.core_vertices())?, hierarchy.stale.with_room(0)?);
        let layer = hierarchy.read_shortcuts(input, &mut spans, carried)?;
        hierarchy.stale = stale;
        let full = assemble(&hierarchy, layer, &order, &hierarchy.read_core_arcs(input, &spans)?, carried)?;
        Ok((hierarchy, Some(full)))
    }

    fn read_core_arcs(&self, input: &mut Reader<'_>, spans: &Spans) -> Result<Vec<Step>> {
        let origins = input.array::<u32>()?;
        let mut arcs = fallible::with_capacity(origins.len())?;
        for (at, &arc) in origins.iter().enumerate() {
            spans.expect(origins.get(at + LOOKAHEAD));
            let [tail, head] = spans.of(arc)?.ends.map(|end| self.places[end as usize]);
            arcs.push(
                Some(Step { tail, head, arc }).filter(|_| (tail | head) & CONTRACTED == 0).ok_or_else(misplaced)?,
            );
        }
        Ok(arcs)
    }

    /// The next layer, without its vertices.
    fn read_shortcuts(&mut self, input: &mut Reader<'_>, spans: &mut Spans, carried: &Carried<'_>) -> Result<Layer> {
        let (width, first_origin) = (carried.layout.width, spans.all.len());
        let halves = pairs(input)?;
        u32::try_from(first_origin + halves.len() + 1).map_err(|_| inconsistent("it has too many shortcuts"))?;
        spans.all.try_reserve_exact(halves.len())?;
        self.stale = self.stale.with_room(first_origin + halves.len())?;
        let (mut segments, mut parts) = (fallible::filled(0, halves.len() * width)?, fallible::filled(0, 2 * width)?);
        for (index, &[first, second]) in halves.iter().enumerate() {
            if [first, second] == [NONE; 2] {
                self.stale.insert((first_origin + index) as u32);
                spans.all.push(Span { ends: [NONE; 2], depth: 0, arcs: 0 });
                continue;
            }
            halves.get(index + LOOKAHEAD).into_iter().flatten().for_each(|half| spans.expect(Some(half)));
            spans.join(first, second)?;
            let (earlier, own) = segments.split_at_mut(index * width);
            for (half, at) in [(first, 0), (second, width)] {
                let words = &mut parts[at..at + width];
                match (half as usize).checked_sub(first_origin) {
                    Some(half) => words.copy_from_slice(&earlier[half * width..][..width]),
                    None => self.segment(half, carried).zip(words).for_each(|(word, slot)| *slot = word),
                }
            }
            if carried.layout.join(&parts[..width], &parts[width..], &mut own[..width]) != Joined::Fits {
                return Err(inconsistent("a shortcut is no feasible path"));
            }
        }
        Ok(Layer { first_origin: first_origin as u32, halves, segments, ..Layer::default() })
    }
}

fn pairs(input: &mut Reader<'_>) -> Result<Vec<[u32; 2]>> {
    fallible::copied(input.array::<u32>()?.as_chunks().0)
}

fn misplaced() -> crate::base::error::Error {
    inconsistent("its vertices and shortcuts do not fit together")
}

/// The vertices whose places have this mark, by those places. None may be taken twice.
fn by_place(places: &[u32], mark: u32) -> Result<Vec<u32>> {
    let own =
        || (0..).zip(places).filter(|(_, place)| **place & CONTRACTED == mark).map(|(at, place)| (at, place ^ mark));
    // A vertex that has come back is given a new rank when it is contracted again, but never this often.
    let length = own().map(|own| own.1 as usize + 1).max().unwrap_or(0).min(64 * places.len());
    let mut vertices = fallible::filled(NONE, length)?;
    for (vertex, place) in own() {
        *vertices.get_mut(place as usize).filter(|slot| **slot == NONE).ok_or_else(misplaced)? = vertex;
    }
    Ok(vertices)
}

/// What an arc or a shortcut reaches over.
#[derive(Clone, Copy)]
struct Span {
    ends: [u32; 2],
    depth: u32,
    arcs: u32,
}

struct Spans {
    /// By origin. One that is switched off or stale has no arcs.
    all: Vec<Span>,
    given_arcs: usize,
}

impl Spans {
    fn new(problem: &Problem<'_>) -> Result<Self> {
        let span = |step: Step| Span { ends: [step.tail, step.head], depth: 0, arcs: 1 };
        let mut all = fallible::collect(problem.graph.steps().map(span))?;
        problem.network.switched_off().iter().for_each(|&arc| all[arc as usize].arcs = 0);
        Ok(Self { given_arcs: all.len(), all })
    }

    #[inline(always)]
    fn expect(&self, origin: Option<&u32>) {
        origin.into_iter().for_each(|&origin| prefetch(&self.all, origin as usize));
    }

    #[inline(always)]
    fn of(&self, origin: u32) -> Result<Span> {
        self.all.get(origin as usize).copied().filter(|span| span.arcs > 0).ok_or_else(misplaced)
    }

    /// Adds the next shortcut. It may pass an arc more than once, but not so often that it could never be unpacked.
    #[inline]
    fn join(&mut self, first: u32, second: u32) -> Result<()> {
        let (first, second) = (self.of(first)?, self.of(second)?);
        let (depth, arcs) = (first.depth.max(second.depth) + 1, first.arcs.saturating_add(second.arcs));
        if first.ends[1] != second.ends[0] || depth > DEEPEST || arcs as usize > 16 * self.given_arcs {
            return Err(misplaced());
        }
        self.all.push(Span { ends: [first.ends[0], second.ends[1]], depth, arcs });
        Ok(())
    }

    /// The arcs out of and into each of these vertices in turn.
    fn neighbours(&self, vertices: &[u32], starts: &[u32], origins: &[u32]) -> Result<Vec<Neighbour>> {
        if starts.len() != 2 * vertices.len() + 1 || starts[0] != 0 {
            return Err(misplaced());
        }
        let mut neighbours = fallible::with_capacity(origins.len())?;
        for (list, range) in starts.windows(2).enumerate() {
            for (at, &arc) in
                (range[0] as usize..).zip(origins.get(range[0] as usize..range[1] as usize).ok_or_else(misplaced)?)
            {
                self.expect(origins.get(at + LOOKAHEAD));
                // Nobody reads the lists of a vertex that is back in the core.
                let ends = if vertices[list / 2] == NONE { [NONE; 2] } else { self.of(arc)?.ends };
                if ends[list % 2] != vertices[list / 2] {
                    return Err(misplaced());
                }
                neighbours.push(Neighbour { vertex: ends[1 - list % 2], arc });
            }
        }
        Ok(neighbours)
    }
}
