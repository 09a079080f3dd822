//! The graph of bundles from which the top's vertices are contracted.

use super::bundle::Bundle;
use crate::base::error::{Error, Result};
use crate::base::fallible;
use crate::graph::Step;
use crate::graph::core::Core;
use crate::index::hierarchy::Layer;
use crate::weight::segment::SegmentLayout;

/// A bundle as one of its ends sees it.
#[derive(Clone, Copy)]
pub(super) struct Link {
    /// The other end.
    pub vertex: u32,
    pub bundle: u32,
    /// The least lead of its arcs.
    pub lead: i64,
}

pub(super) const OUT: usize = 0;
pub(super) const IN: usize = 1;

/// Vertices have the numbers of the core, and the tag of an arc is its origin.
pub(super) struct BundleGraph {
    /// By vertex: the bundles out of it, and into it.
    pub links: Vec<[Vec<Link>; 2]>,
    bundles: Vec<Bundle>,
    /// The loops, and the arcs that contracted vertices had.
    pub finished: Vec<Step>,
    /// The halves and the segments of the shortcuts, whose origins count on from `first_origin`.
    pub halves: Vec<[u32; 2]>,
    pub segments: Vec<i64>,
    pub first_origin: u32,
    /// Whether no arc makes any weight better.
    pub never_improves: bool,
    /// The arcs in all bundles, and roughly the memory of those.
    pub arc_count: usize,
    bundle_bytes: usize,
}

impl BundleGraph {
    pub fn new(core: &Core, first_origin: u32, layout: &SegmentLayout) -> Result<Self> {
        let mut graph = Self {
            links: fallible::collect(core.legend.vertices.iter().map(|_| Default::default()))?,
            bundles: Vec::new(),
            finished: Vec::new(),
            halves: Vec::new(),
            segments: Vec::new(),
            first_origin,
            never_improves: true,
            arc_count: 0,
            bundle_bytes: 0,
        };
        let (mut steps, mut tagged) = (fallible::collect(core.network.steps())?, Vec::new());
        steps.sort_unstable_by_key(|step| (step.tail, step.head, step.arc));
        for parallel in steps.chunk_by(|a, b| (a.tail, a.head) == (b.tail, b.head)) {
            let (Step { tail, head, .. }, origin) = (parallel[0], |step: &Step| core.legend.origins[step.arc as usize]);
            if tail == head {
                parallel
                    .iter()
                    .try_for_each(|it| fallible::push(&mut graph.finished, Step { arc: origin(it), ..*it }))?;
                continue;
            }
            tagged.clear();
            tagged.try_reserve(parallel.len() * (layout.width + 1))?;
            for step in parallel {
                tagged.extend(core.legend.columns.iter().map(|column| column[step.arc as usize]));
                graph.never_improves &= layout.never_improves(&tagged[tagged.len() - layout.width..]);
                tagged.push(origin(step).into());
            }
            graph.link(tail, head, Bundle::efficient(&tagged, layout)?, layout)?;
        }
        Ok(graph)
    }

    #[inline(always)]
    pub fn bundle(&self, link: &Link) -> &Bundle {
        &self.bundles[link.bundle as usize]
    }

    pub fn neighbours(&self, vertex: u32) -> impl Iterator<Item = u32> {
        self.links[vertex as usize].iter().flatten().map(|link| link.vertex)
    }

    pub fn bytes(&self) -> usize {
        self.bundle_bytes
            + size_of_val(&self.links[..])
            + self.bundles.len() * 2 * size_of::<Link>()
            + size_of_val(&self.finished[..])
            + size_of_val(&self.halves[..])
            + size_of_val(&self.segments[..])
    }

    /// Joins two vertices that have no bundle yet, unless this one is empty.
    pub fn link(&mut self, tail: u32, head: u32, arcs: Bundle, layout: &SegmentLayout) -> Result<()> {
        if arcs.is_empty() {
            return Ok(());
        }
        let (bundle, lead) = (u32::try_from(self.bundles.len()).map_err(|_| Error::OutOfMemory)?, arcs.lead(0, layout));
        (self.arc_count, self.bundle_bytes) = (self.arc_count + arcs.len(), self.bundle_bytes + arcs.bytes());
        fallible::push(&mut self.bundles, arcs)?;
        fallible::push(&mut self.links[tail as usize][OUT], Link { vertex: head, bundle, lead })?;
        fallible::push(&mut self.links[head as usize][IN], Link { vertex: tail, bundle, lead })
    }

    /// Takes out the bundle between two vertices, which is empty if they have none.
    pub fn unlink(&mut self, tail: u32, head: u32) -> Bundle {
        let mut remove = |near: u32, side: usize, far: u32| {
            let links = &mut self.links[near as usize][side];
            links.iter().position(|link| link.vertex == far).map(|at| links.swap_remove(at))
        };
        let Some(link) = remove(tail, OUT, head).and_then(|_| remove(head, IN, tail)) else { return Bundle::default() };
        let arcs = std::mem::take(&mut self.bundles[link.bundle as usize]);
        (self.arc_count, self.bundle_bytes) = (self.arc_count - arcs.len(), self.bundle_bytes - arcs.bytes());
        arcs
    }

    /// Lists a bundle's arcs as ones that queries will use.
    pub fn finish(&mut self, [tail, head]: [u32; 2], arcs: &Bundle, layout: &SegmentLayout) -> Result<()> {
        let step = |(_, origin): (_, i64)| Step { tail, head, arc: origin as u32 };
        arcs.arcs(layout).try_for_each(|arc| fallible::push(&mut self.finished, step(arc)))
    }

    /// Adds shortcuts whose tags are [`pair`]s to the bundle between two vertices.
    pub fn add_shortcuts(&mut self, [tail, head]: [u32; 2], new: &Bundle, layout: &SegmentLayout) -> Result<()> {
        let old = self.unlink(tail, head);
        let mut tagged = fallible::with_capacity((old.len() + new.len()) * (layout.width + 1))?;
        old.arcs(layout).for_each(|(segment, origin)| tagged.extend(segment.iter().chain([&origin])));
        self.segments.try_reserve(new.len() * layout.width)?;
        for (segment, halves) in new.arcs(layout) {
            let origin = u32::try_from(self.first_origin as usize + self.halves.len() + 1);
            tagged.extend(segment.iter().chain([&i64::from(origin.map_err(|_| Error::OutOfMemory)? - 1)]));
            fallible::push(&mut self.halves, [(halves >> 32) as u32, halves as u32])?;
            self.segments.extend_from_slice(segment);
        }
        self.link(tail, head, Bundle::efficient(&tagged, layout)?, layout)
    }

    /// The shortcuts that no later one has replaced, and the finished arcs by their origins among those.
    pub fn compacted(&self, width: usize) -> Result<(Layer, Vec<Step>)> {
        let own = |arc: u32| arc.checked_sub(self.first_origin).map(|shortcut| shortcut as usize);
        // A shortcut's halves were finished with the vertex that it passes, so they are kept too.
        let mut origins = fallible::filled(None, self.halves.len())?;
        self.finished.iter().filter_map(|step| own(step.arc)).for_each(|shortcut| origins[shortcut] = Some(0));
        let count = (self.first_origin..).zip(origins.iter_mut().flatten()).fold(0, |count, (new, origin)| {
            *origin = new;
            count + 1
        });
        let renumbered = |arc: u32| own(arc).and_then(|shortcut| origins[shortcut]).unwrap_or(arc);
        let (halves, segments) = (fallible::with_capacity(count)?, fallible::with_capacity(count * width)?);
        let mut layer = Layer { first_origin: self.first_origin, halves, segments, ..Layer::default() };
        for shortcut in (0..origins.len()).filter(|&shortcut| origins[shortcut].is_some()) {
            layer.halves.push(self.halves[shortcut].map(renumbered));
            layer.segments.extend_from_slice(&self.segments[shortcut * width..][..width]);
        }
        Ok((layer, fallible::collect(self.finished.iter().map(|step| Step { arc: renumbered(step.arc), ..*step }))?))
    }
}

/// The tag of a shortcut that has no origin yet, from those of its halves.
pub(super) fn pair(first: i64, second: i64) -> i64 {
    first << 32 | second
}
