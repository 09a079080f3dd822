//! A graph with further vertices and arcs, on which a plain search from one vertex to another answers a query with
//! turns, with several ends, or for a round trip. The given vertices and arcs keep their ids.
//!
//! An arc that some turn begins with enters a copy of its head, which has only the arcs out that may follow it. This
//! is the vertex splitting of Kirby and Potts (1969), done only where it is needed. The copies of a vertex all lead
//! to one *exit*, where the paths to that vertex end. Several sources hang from one new vertex, and several targets
//! lead to another. Each given path is just one path here, so ties count the same.

use std::sync::Arc;

use super::{Graph, Network};
use crate::base::error::Result;
use crate::base::fallible;
use crate::base::message::{Message, Role};

/// What an arc of an expansion stands for. Turns, sources and targets go by their positions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Passage {
    Arc(u32),
    Turn(u32),
    Start(u32),
    End(u32),
    /// It changes no weight.
    Exit,
}

/// A turn without its values.
#[derive(Clone, Copy)]
pub(crate) struct TurnArcs {
    pub from: u32,
    pub to: u32,
    pub is_forbidden: bool,
}

/// What an expansion adds for the ends of a query.
#[derive(Default)]
pub(crate) struct EndVertices {
    /// Either list is empty if that end needs no new vertex.
    pub sources: Vec<u32>,
    pub targets: Vec<u32>,
    /// The vertex of a round trip. The arcs into it lead to its exit, and no further.
    pub home: Option<u32>,
}

pub(crate) struct Expansion {
    pub given: Graph,
    pub given_network: Arc<Network>,
    /// By arc.
    pub passages: Vec<Passage>,
    /// By vertex: the given one that it lies at, and whether entering it is a visit to that one.
    pub vertices: Vec<u32>,
    pub is_visit: Vec<bool>,
    /// The given vertices that are not their own exits, rising, with those.
    exits: Vec<(u32, u32)>,
    has_turns: bool,
    pub ends: EndVertices,
    /// The new vertices before the sources and after the targets.
    pub source: Option<u32>,
    pub target: Option<u32>,
}

/// An expansion while its arcs are added.
struct Builder {
    expansion: Expansion,
    tails: Vec<u32>,
    heads: Vec<u32>,
}

impl Builder {
    fn add_vertex(&mut self, given: u32, is_visit: bool) -> Result<u32> {
        fallible::push(&mut self.expansion.vertices, given)?;
        fallible::push(&mut self.expansion.is_visit, is_visit)?;
        Ok(self.expansion.vertices.len() as u32 - 1)
    }

    fn add_arc(&mut self, tail: u32, head: u32, passage: Passage) -> Result<()> {
        fallible::push(&mut self.tails, tail)?;
        fallible::push(&mut self.heads, head)?;
        fallible::push(&mut self.expansion.passages, passage)
    }

    fn add_return(&mut self, home: u32) -> Result<()> {
        let exit = self.add_vertex(home, true)?;
        self.heads.iter_mut().filter(|head| **head == home).for_each(|head| *head = exit);
        fallible::push(&mut self.expansion.exits, (home, exit))
    }

    /// The turns are sorted by their first arcs, and then by their second.
    fn add_turns(&mut self, turns: &[TurnArcs]) -> Result<()> {
        // Arcs that are switched off get their copies too, so that closing one changes no id.
        let given = self.expansion.given.clone();
        let (mut entries, home) = (Vec::new(), self.expansion.ends.home);
        for from in turns.chunk_by(|a, b| a.from == b.from).map(|group| group[0].from) {
            let via = given.heads()[from as usize];
            if Some(via) != home {
                self.heads[from as usize] = self.add_vertex(via, true)?;
                fallible::push(&mut entries, (via, from))?;
            }
        }
        entries.sort_unstable();
        for group in entries.chunk_by(|a, b| a.0 == b.0) {
            let (via, onward) = (group[0].0, given.network().outgoing.at(group[0].0));
            let exit = self.add_vertex(via, false)?;
            fallible::push(&mut self.expansion.exits, (via, exit))?;
            self.add_arc(via, exit, Passage::Exit)?;
            // By arc out: the vertex between a turn's values and that arc.
            let mut after_turn = fallible::filled(None, onward.len())?;
            for &(_, from) in group {
                let copy = self.heads[from as usize];
                self.add_arc(copy, exit, Passage::Exit)?;
                for (to, after_turn) in onward.iter().map(|next| next.arc).zip(&mut after_turn) {
                    match turns.binary_search_by_key(&(from, to), |turn| (turn.from, turn.to)) {
                        Err(_) => self.add_arc(copy, self.heads[to as usize], Passage::Arc(to))?,
                        Ok(turn) if turns[turn].is_forbidden => {}
                        Ok(turn) => {
                            let between = after_turn.map_or_else(|| self.add_vertex_before(to), Ok)?;
                            self.add_arc(copy, *after_turn.insert(between), Passage::Turn(turn as u32))?;
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// A vertex whose only way on is this arc.
    fn add_vertex_before(&mut self, arc: u32) -> Result<u32> {
        let vertex = self.add_vertex(self.tails[arc as usize], false)?;
        self.add_arc(vertex, self.heads[arc as usize], Passage::Arc(arc)).map(|()| vertex)
    }

    fn add_ends(&mut self) -> Result<()> {
        let [sources, targets] =
            [&self.expansion.ends.sources, &self.expansion.ends.targets].map(|it| fallible::copied(it));
        let (sources, targets) = (sources?, targets?);
        if let Some(&first) = sources.first() {
            let before = self.add_vertex(first, false)?;
            (0..).zip(sources).try_for_each(|(at, source)| self.add_arc(before, source, Passage::Start(at)))?;
            self.expansion.source = Some(before);
        }
        if let Some(&first) = targets.first() {
            let after = self.add_vertex(first, false)?;
            for (at, target) in (0..).zip(targets) {
                self.add_arc(self.expansion.exit(target), after, Passage::End(at))?;
            }
            self.expansion.target = Some(after);
        }
        Ok(())
    }
}

impl Expansion {
    /// The expansion, its graph, and the arcs of that which are switched on. A saved hierarchy goes by these ids, so
    /// they must be given out in the same order in every release.
    pub fn new(
        (given, network): (&Graph, &Arc<Network>),
        turns: &[TurnArcs],
        ends: EndVertices,
    ) -> Result<(Self, Graph, Arc<Network>)> {
        let home = ends.home;
        let expansion = Self {
            given: given.clone(),
            given_network: network.clone(),
            passages: fallible::collect((0..given.arc_count()).map(Passage::Arc))?,
            vertices: fallible::collect(0..given.vertex_count())?,
            is_visit: fallible::filled(true, given.vertex_count() as usize)?,
            exits: Vec::new(),
            has_turns: !turns.is_empty(),
            ends,
            source: None,
            target: None,
        };
        let (tails, heads) = (fallible::copied(given.tails())?, fallible::copied(given.heads())?);
        let mut builder = Builder { expansion, tails, heads };
        home.map_or(Ok(()), |home| builder.add_return(home))?;
        builder.add_turns(turns)?;
        builder.expansion.exits.sort_unstable();
        builder.add_ends()?;
        let Builder { expansion, tails, heads } = builder;
        let graph = Graph::new(u32::try_from(expansion.vertices.len()).unwrap_or(u32::MAX), &tails, &heads)?;
        let network = match network.switched_off() {
            [] => graph.network().clone(),
            off => {
                let is_on =
                    |arc: usize| expansion.given_arc(arc as u32).is_none_or(|arc| off.binary_search(&arc).is_err());
                Arc::new(Network::new(&tails, &heads, is_on)?)
            }
        };
        Ok((expansion, graph, network))
    }

    pub fn has_turns(&self) -> bool {
        self.has_turns
    }

    /// Where the paths to a given vertex end.
    pub fn exit(&self, given: u32) -> u32 {
        self.exits.binary_search_by_key(&given, |exit| exit.0).map_or(given, |at| self.exits[at].1)
    }

    /// The given vertex whose exit this is.
    pub fn ending_at(&self, vertex: u32) -> Option<u32> {
        Some(self.vertices[vertex as usize]).filter(|&given| self.exit(given) == vertex)
    }

    pub fn given_arc(&self, arc: u32) -> Option<u32> {
        if let Passage::Arc(given) = self.passages[arc as usize] { Some(given) } else { None }
    }

    /// Turns a path from a vertex into the given one, and returns the vertex that that starts at.
    pub fn restore(&self, source: u32, arcs: &mut Vec<u32>) -> u32 {
        let first = arcs.first().map(|&arc| self.passages[arc as usize]);
        arcs.retain_mut(|arc| self.given_arc(*arc).map(|given| *arc = given).is_some());
        match first {
            Some(Passage::Start(position)) => self.ends.sources[position as usize],
            _ => self.vertices[source as usize],
        }
    }

    /// The message in the given ids. An arc of the expansion's own goes by the given arc next to it, if any.
    pub fn restore_message(&self, message: &Message, graph: &Graph) -> Message {
        let nearest = |arc: u32| {
            let at = self.vertices[graph.tails()[arc as usize] as usize];
            self.given_arc(arc).or_else(|| self.given.network().incoming.at(at).first().map(|before| before.arc))
        };
        message.renumbered(|role, id| match (role, u32::try_from(id)) {
            (Role::Arc, Ok(arc)) if arc < graph.arc_count() => nearest(arc).map_or(id, u64::from),
            (Role::Vertex, Ok(vertex)) => self.vertices.get(vertex as usize).map_or(id, |&given| given.into()),
            _ => id,
        })
    }
}
