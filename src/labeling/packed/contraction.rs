//! Builds a hierarchy in rounds. Each bypasses vertices that are not neighbours and need few shortcuts.

use super::hierarchy::Hierarchy;
use super::shortcuts::{Lists, Shortcuts};
use crate::base::error::Result;
use crate::base::fallible;
use crate::base::meter::{Flow, Meter};
use crate::graph::{Csr, Neighbour, Network};
use crate::weight::problem::Problem;

const MOST_ROUNDS: u8 = 60;
/// The arcs that a bypass may add, beyond those that it removes. A stage ends with a round that bypasses less than
/// the share of the vertices beside it.
const STAGES: [(i8, usize); 5] = [(-2, 6), (0, 6), (4, 8), (8, 8), (12, 16)];
/// From this stage on, shortcuts make older arcs needless often enough to look for those.
const FIRST_DEAR_STAGE: usize = 2;
/// The pairs of arcs through a vertex that are worth a look.
const MOST_PAIRS: usize = 100;
/// To take an arc from a list means to search it, so the neighbours of a hub stay.
const MOST_ARCS_AT_NEIGHBOUR: usize = 1000;

#[derive(Clone, Copy)]
struct Standing {
    /// The last round in which a neighbour was bypassed.
    touched: u8,
    /// Since then: bypassing this vertex is known to add at least so many arcs more than it removes.
    growth: i8,
    /// It has an arc that costs nothing. If it were bypassed, a path could tie while passing it twice.
    is_pinned: bool,
    is_bypassed: bool,
}

pub(super) struct Contraction {
    graph: Shortcuts,
    standings: Vec<Standing>,
    /// The vertices that remained when the round began, and how many of them it has seen.
    remaining: Vec<u32>,
    seen: usize,
    round: u8,
    stage: usize,
    original_arcs: u32,
}

impl Contraction {
    pub fn peak_bytes(problem: &Problem<'_>, width: usize) -> usize {
        5 * (problem.span() + problem.graph.arc_count() as usize) * (8 * width + 20)
    }

    pub fn new(problem: &Problem<'_>, columns: &[&[i64]]) -> Result<Self> {
        let (graph, remaining) =
            (Shortcuts::new(problem, columns)?, fallible::collect(0..problem.network.span() as u32)?);
        let standings = fallible::collect(remaining.iter().map(|&vertex| {
            let is_pinned = graph.outgoing.at(vertex).iter().any(|neighbour| graph.is_free(neighbour.arc));
            Standing { touched: 0, growth: i8::MIN, is_pinned, is_bypassed: false }
        }))?;
        Ok(Self { graph, standings, remaining, seen: 0, round: 1, stage: 0, original_arcs: problem.graph.arc_count() })
    }

    /// Runs to the end. After a limit has stopped it, it can go on; after an error it cannot.
    pub fn run(&mut self, meter: &Meter) -> Flow<Option<Hierarchy>> {
        let mut needed = Vec::new();
        while self.round < MOST_ROUNDS && self.stage < STAGES.len() {
            while let Some(&vertex) = self.remaining.get(self.seen) {
                meter.tick()?;
                self.consider(vertex, &mut needed)?;
                self.seen += 1;
            }
            self.remaining.retain(|&vertex| !self.standings[vertex as usize].is_bypassed);
            let bypassed = std::mem::take(&mut self.seen) - self.remaining.len();
            self.round += 1;
            self.stage += usize::from(bypassed * STAGES[self.stage].1 <= self.remaining.len());
            // A graph that has kept half its vertices so far is no road network, and would only grow denser.
            if self.stage > FIRST_DEAR_STAGE && 2 * self.remaining.len() > self.standings.len() {
                self.stage = STAGES.len();
            }
        }
        while let Some(&vertex) = self.remaining.get(self.seen) {
            meter.tick()?;
            self.graph.drop_witnessed(vertex);
            self.seen += 1;
        }
        if self.remaining.len() == self.standings.len() {
            return Ok(None);
        }
        self.finish(meter).map(Some)
    }

    #[inline]
    fn consider(&mut self, vertex: u32, needed: &mut Vec<[Neighbour; 2]>) -> Result<()> {
        let (standing, allowed_growth) = (&mut self.standings[vertex as usize], STAGES[self.stage].0);
        if standing.is_pinned || standing.touched == self.round || standing.growth > allowed_growth {
            return Ok(());
        }
        if self.stage >= FIRST_DEAR_STAGE && standing.growth == i8::MIN {
            self.graph.drop_witnessed(vertex);
        }
        standing.growth = allowed_growth + 1;
        let (into, out_of) = (self.graph.incoming.at(vertex), self.graph.outgoing.at(vertex));
        let most = (into.len() + out_of.len()).saturating_add_signed(allowed_growth.into());
        let is_hub = |lists: &Lists, neighbour: &Neighbour| lists.at(neighbour.vertex).len() > MOST_ARCS_AT_NEIGHBOUR;
        // Other ways seldom spare more than half of the shortcuts.
        if into.len() * out_of.len() - into.len().min(out_of.len()) > MOST_PAIRS.min(2 * most)
            || into.iter().any(|neighbour| is_hub(&self.graph.outgoing, neighbour))
            || out_of.iter().any(|neighbour| is_hub(&self.graph.incoming, neighbour))
            || !self.graph.list_needed(vertex, most, needed)
        {
            return Ok(());
        }
        standing.is_bypassed = true;
        for neighbour in into.iter().chain(out_of) {
            let neighbour = &mut self.standings[neighbour.vertex as usize];
            (neighbour.touched, neighbour.growth) = (self.round, i8::MIN);
        }
        self.graph.contract(vertex, needed)
    }

    /// Numbers the core first, and the arcs in the order in which a reverse search reads them.
    fn finish(&self, meter: &Meter) -> Flow<Hierarchy> {
        let (graph, core) = (&self.graph, self.remaining.len());
        let bypassed =
            (0..).zip(&self.standings).filter(|(_, standing)| standing.is_bypassed).map(|(vertex, _)| vertex);
        let vertices = fallible::collect(self.remaining.iter().copied().chain(bypassed))?;
        let mut numbers = fallible::filled(0, vertices.len())?;
        (0..).zip(&vertices).for_each(|(number, &vertex)| numbers[vertex as usize] = number);
        let (mut origins, mut ids) =
            (Vec::new(), fallible::filled(u32::MAX, self.original_arcs as usize + graph.halves.len())?);
        let mut csr = |lists: &Lists| -> Flow<Csr> {
            let (mut first, mut neighbours) = (fallible::with_capacity(vertices.len() + 1)?, Vec::new());
            first.push(0);
            for &vertex in &vertices {
                meter.tick()?;
                for neighbour in lists.at(vertex) {
                    let id = &mut ids[neighbour.arc as usize];
                    if *id == u32::MAX {
                        *id = origins.len() as u32;
                        fallible::push(&mut origins, neighbour.arc)?;
                    }
                    fallible::push(
                        &mut neighbours,
                        Neighbour { vertex: numbers[neighbour.vertex as usize], arc: *id },
                    )?;
                }
                first.push(neighbours.len() as u32);
            }
            Ok(Csr::from_groups(first, neighbours))
        };
        let network = Network { incoming: csr(&graph.incoming)?, outgoing: csr(&graph.outgoing)? };
        let column = |lane: usize| fallible::collect(origins.iter().map(|&arc| graph.cost(arc)[lane]));
        let (columns, shortcuts) =
            ((0..graph.width).map(column).collect::<Result<_>>()?, fallible::copied(&graph.halves)?);
        Ok(Hierarchy {
            network,
            columns,
            numbers,
            core: core as u32,
            origins,
            shortcuts,
            original_arcs: self.original_arcs,
        })
    }
}
