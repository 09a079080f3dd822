//! Works out what the contraction of one vertex would do, without changing the graph.

use super::bundle::Bundle;
use super::graph::{BundleGraph, IN, OUT, pair};
use super::witness::Witnesses;
use crate::base::error::Result;
use crate::base::fallible;
use crate::weight::segment::{Joined, SegmentLayout};

/// A vertex stays if it has more bundles than this, or if its shortcuts take more steps to find.
const MOST_LINKS: usize = 512;
const MOST_WORK: u64 = 1 << 26;
/// With more pairs of arcs than this, it pays to try first whether two bundles need any shortcut.
const FEW_PAIRS: usize = 8;

/// The bundles of a vertex, out and in, each with its other end.
pub(super) type Star = [Vec<(u32, Bundle)>; 2];

pub(super) struct Outcome {
    /// The vertex's own bundles, without the arcs that have a witness.
    pub star: Star,
    pub shortcuts: Vec<([u32; 2], Bundle)>,
}

impl Outcome {
    /// The bundles and the arcs that the vertex keeps, and those of the shortcuts.
    pub fn sizes(&self) -> [[usize; 2]; 2] {
        let own = self.star.iter().flatten().map(|link| link.1.len());
        let new = self.shortcuts.iter().map(|shortcut| shortcut.1.len());
        [[own.clone().count(), own.sum()], [new.len(), new.sum()]]
    }
}

/// The graph, with the vertices that are contracted at the same time. No witness may pass those.
#[derive(Clone, Copy)]
pub(super) struct Simulation<'a> {
    pub graph: &'a BundleGraph,
    pub is_barred: &'a [bool],
    pub layout: &'a SegmentLayout,
}

impl Simulation<'_> {
    /// `None` if the vertex must stay, or if it needs more shortcuts than `most` allows for the arcs that it keeps.
    pub fn contract(
        self,
        vertex: u32,
        most: impl Fn(usize) -> usize,
        witnesses: &mut Witnesses,
    ) -> Result<Option<Outcome>> {
        let (Self { graph, layout, .. }, last_step) = (self, witnesses.work + MOST_WORK);
        if graph.neighbours(vertex).count() > MOST_LINKS {
            return Ok(None);
        }
        let star = [self.needed(vertex, OUT, witnesses)?, self.needed(vertex, IN, witnesses)?];
        let mut outcome = Outcome { star, shortcuts: Vec::new() };
        let (mut room, mut tagged) = (most(outcome.sizes()[0][1]), Vec::new());
        let longest = |arcs: &Bundle| arcs.lead(arcs.len() - 1, layout);
        let longest_second = outcome.star[OUT].iter().map(|second| longest(&second.1)).max().unwrap_or(0);
        for (tail, firsts) in &outcome.star[IN] {
            witnesses.start_at(graph, *tail, longest(firsts).saturating_add(longest_second), self.is_barred)?;
            for (head, seconds) in outcome.star[OUT].iter().filter(|it| it.0 != *tail || !graph.never_improves) {
                let (lasts, pairs) = (&graph.links[*head as usize][IN], firsts.len() * seconds.len());
                if pairs > FEW_PAIRS && head != tail && layout.has_ideals() {
                    let ideals = [firsts, seconds].map(|arcs| [(arcs.ideal(layout), 0)].into_iter());
                    if self.join_all(ideals, &mut tagged)? {
                        let mut ideal = Bundle::efficient(&tagged, layout)?;
                        witnesses.try_filed(&mut ideal, *head, lasts, graph, layout);
                        if ideal.is_empty() {
                            continue;
                        }
                    }
                }
                witnesses.work += 16 * pairs as u64;
                if witnesses.work > last_step
                    || !self.join_all([firsts, seconds].map(|it| it.arcs(layout)), &mut tagged)?
                {
                    return Ok(None);
                }
                if head == tail {
                    // A trip there and back may pay, as one to a charger does.
                    if tagged.chunks_exact(layout.width + 1).all(|trip| layout.never_improves(trip)) {
                        continue;
                    }
                    return Ok(None);
                }
                let mut shortcuts = Bundle::efficient(&tagged, layout)?;
                witnesses.try_filed(&mut shortcuts, *head, lasts, graph, layout);
                let Some(left) = room.checked_sub(shortcuts.len()) else { return Ok(None) };
                room = left;
                if !shortcuts.is_empty() {
                    fallible::push(&mut outcome.shortcuts, ([*tail, *head], shortcuts))?;
                }
            }
        }
        Ok(Some(outcome))
    }

    /// Writes each feasible pair's segment and tag; `false` if one is too large.
    fn join_all<'s>(
        self,
        [firsts, seconds]: [impl Iterator<Item = (&'s [i64], i64)> + Clone; 2],
        tagged: &mut Vec<i64>,
    ) -> Result<bool> {
        let width = self.layout.width;
        tagged.clear();
        for (first, first_tag) in firsts {
            for (second, second_tag) in seconds.clone() {
                let start = tagged.len();
                tagged.try_reserve(width + 1)?;
                tagged.resize(start + width + 1, pair(first_tag, second_tag));
                match self.layout.join(first, second, &mut tagged[start..start + width]) {
                    Joined::Fits => {}
                    Joined::Infeasible => tagged.truncate(start),
                    Joined::TooLarge => return Ok(false),
                }
            }
        }
        Ok(true)
    }

    /// The vertex's bundles on one side, without the arcs that have a witness of two arcs.
    pub fn needed(self, vertex: u32, side: usize, witnesses: &mut Witnesses) -> Result<Vec<(u32, Bundle)>> {
        let (Self { graph, layout, .. }, links) = (self, &self.graph.links[vertex as usize][side]);
        let mut own = fallible::with_capacity(links.len())?;
        for link in links {
            own.push((link.vertex, graph.bundle(link).copied()?));
        }
        own.sort_unstable_by_key(|link| link.0);
        // Only arcs that are still there serve as witnesses, or two that tie could each be dropped for the other.
        for via in (0..own.len()).filter(|_| links.len() <= MOST_LINKS) {
            let near = std::mem::take(&mut own[via].1);
            for onward in graph.links[own[via].0 as usize][side].iter().take(MOST_LINKS).filter(|_| !near.is_empty()) {
                witnesses.work += 2;
                let Ok(at) = own.binary_search_by_key(&onward.vertex, |link| link.0) else { continue };
                let (arcs, least) = (&mut own[at].1, near.lead(0, layout).saturating_add(onward.lead));
                if !arcs.is_empty() && least <= arcs.lead(arcs.len() - 1, layout) {
                    let way = if side == OUT { [&near, graph.bundle(onward)] } else { [graph.bundle(onward), &near] };
                    witnesses.try_way(arcs, way, layout);
                }
            }
            own[via].1 = near;
        }
        own.retain(|link| !link.1.is_empty());
        Ok(own)
    }
}
