//! A hierarchy in an index file.
//!
//! Only its shape is stored: the halves of each shortcut, and which arcs each vertex has. Their ends and their
//! segments are worked out again from the instance. So no file can make a path that the graph lacks or give one a
//! wrong weight, and a later release may lay its segments out in another way.

use std::sync::Arc;

use super::hierarchy::{CONTRACTED, Carried, Hierarchy, Layer};
use super::level::core;
use crate::base::binary::{Reader, Writer, inconsistent};
use crate::base::error::Result;
use crate::base::fallible;
use crate::graph::{Neighbour, Step};
use crate::weight::problem::Problem;
use crate::weight::segment::Joined;

/// Shortcuts are unpacked by recursion. No contraction nests them nearly this deep.
const DEEPEST: u32 = 1000;

impl Hierarchy {
    pub(super) fn write(&self, out: &mut Writer<'_>) -> Result<()> {
        out.slice(&self.places)?;
        for layer in &self.layers {
            out.slice(layer.halves.as_flattened())?;
            out.slice(&layer.starts)?;
            out.array(layer.neighbours.iter().map(|neighbour| neighbour.arc))?;
        }
        out.slice(&self.core.legend.origins)
    }

    pub(super) fn read(
        input: &mut Reader<'_>,
        layers: usize,
        problem: &Problem<'_>,
        carried: &Carried<'_>,
    ) -> Result<Self> {
        let places = input.array::<u32>()?;
        let (vertices, ranked) = (by_place(&places, 0)?, by_place(&places, CONTRACTED)?);
        if places.len() != problem.network.span() {
            return Err(inconsistent("its hierarchy is of another graph"));
        }
        let is_on = problem.network.switched_on(problem.graph)?;
        let mut spans = Spans { problem, is_on, shortcuts: Vec::new() };
        let mut hierarchy = Self { core: core(Vec::new(), &[])?, places, layers: Vec::new() };
        let mut contracted = 0;
        for _ in 0..layers {
            let mut layer = hierarchy.read_shortcuts(input, &mut spans, carried)?;
            (layer.first_rank, layer.starts) = (contracted as u32, input.array()?);
            let own = ranked.get(contracted..contracted + layer.starts.len() / 2).ok_or_else(misplaced)?;
            layer.neighbours = spans.neighbours(own, &layer.starts, &input.array()?)?;
            contracted += own.len();
            hierarchy.layers.push(Arc::new(layer));
        }
        if contracted != ranked.len() {
            return Err(misplaced());
        }
        let origins = input.array::<u32>()?;
        let mut arcs = fallible::with_capacity(origins.len())?;
        for arc in origins {
            let [tail, head] = spans.of(arc)?.ends.map(|end| hierarchy.places[end as usize]);
            arcs.push(
                Some(Step { tail, head, arc }).filter(|_| (tail | head) & CONTRACTED == 0).ok_or_else(misplaced)?,
            );
        }
        hierarchy.core = core(vertices, &arcs)?;
        hierarchy.core.legend.columns = hierarchy.columns(&hierarchy.core.legend.origins, carried)?;
        Ok(hierarchy)
    }

    /// The next layer, without its vertices.
    fn read_shortcuts(&self, input: &mut Reader<'_>, spans: &mut Spans<'_>, carried: &Carried<'_>) -> Result<Layer> {
        let (width, first_origin) = (carried.layout.width, spans.is_on.len() + spans.shortcuts.len());
        let halves = fallible::copied(input.array::<u32>()?.as_chunks().0)?;
        u32::try_from(first_origin + halves.len() + 1).map_err(|_| inconsistent("it has too many shortcuts"))?;
        spans.shortcuts.try_reserve_exact(halves.len())?;
        let (mut segments, mut parts) = (fallible::filled(0, halves.len() * width)?, fallible::filled(0, 2 * width)?);
        for (index, &[first, second]) in halves.iter().enumerate() {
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

fn misplaced() -> crate::base::error::Error {
    inconsistent("its vertices and shortcuts do not fit together")
}

/// The vertices whose places have this mark, by those places. Each must be taken once.
fn by_place(places: &[u32], mark: u32) -> Result<Vec<u32>> {
    let own = || (0..).zip(places).filter(|(_, place)| **place & CONTRACTED == mark);
    let mut vertices = fallible::filled(u32::MAX, own().count())?;
    for (vertex, place) in own() {
        *vertices.get_mut((place ^ mark) as usize).filter(|slot| **slot == u32::MAX).ok_or_else(misplaced)? = vertex;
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

struct Spans<'a> {
    problem: &'a Problem<'a>,
    is_on: Vec<bool>,
    shortcuts: Vec<Span>,
}

impl Spans<'_> {
    #[inline]
    fn of(&self, origin: u32) -> Result<Span> {
        match (origin as usize).checked_sub(self.is_on.len()) {
            Some(shortcut) => self.shortcuts.get(shortcut).copied().ok_or_else(misplaced),
            None if !self.is_on[origin as usize] => Err(misplaced()),
            None => {
                let Step { tail, head, .. } = self.problem.graph.step(origin);
                Ok(Span { ends: [tail, head], depth: 0, arcs: 1 })
            }
        }
    }

    /// Adds the next shortcut. It may pass an arc more than once, but not so often that it could never be unpacked.
    #[inline]
    fn join(&mut self, first: u32, second: u32) -> Result<()> {
        let (first, second) = (self.of(first)?, self.of(second)?);
        let (depth, arcs) = (first.depth.max(second.depth) + 1, first.arcs.saturating_add(second.arcs));
        if first.ends[1] != second.ends[0] || depth > DEEPEST || arcs as usize > 16 * self.is_on.len() {
            return Err(misplaced());
        }
        self.shortcuts.push(Span { ends: [first.ends[0], second.ends[1]], depth, arcs });
        Ok(())
    }

    /// The arcs out of and into each of these vertices in turn.
    fn neighbours(&self, vertices: &[u32], starts: &[u32], origins: &[u32]) -> Result<Vec<Neighbour>> {
        if starts.len() != 2 * vertices.len() + 1 || starts[0] != 0 {
            return Err(misplaced());
        }
        let mut neighbours = fallible::with_capacity(origins.len())?;
        for (list, range) in starts.windows(2).enumerate() {
            for &arc in origins.get(range[0] as usize..range[1] as usize).ok_or_else(misplaced)? {
                let ends = self.of(arc)?.ends;
                if ends[list % 2] != vertices[list / 2] {
                    return Err(misplaced());
                }
                neighbours.push(Neighbour { vertex: ends[1 - list % 2], arc });
            }
        }
        Ok(neighbours)
    }
}
