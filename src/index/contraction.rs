//! Chooses the vertices of a block to contract, in rounds.
//!
//! A round takes no two neighbours, so shortcuts grow evenly and the way from any vertex to the core stays short.
//! The vertices that add the fewest arcs go first, since a search pays for arcs as it does for vertices.

use super::block::Block;
use super::lists::{End, GrowingLists};
use super::witness::{MOST_ARCS, WitnessSearch};
use crate::base::error::Result;
use crate::base::fallible;
use crate::base::meter::{Flow, Meter};

/// Shortcuts nest no deeper than this for each level.
const MOST_ROUNDS: u8 = 40;
/// The pairs of arcs through a vertex that are worth a look.
const MOST_PAIRS: usize = 160;
/// To take an arc from a list means to search it, so the neighbours of a hub stay.
const MOST_ARCS_AT_NEIGHBOUR: usize = 1000;

/// Some rounds with one allowance.
#[derive(Clone, Copy)]
pub(super) struct Stage {
    /// The arcs that a contraction may add, beyond those that it removes.
    pub growth: i8,
    /// The stage ends with a round that contracts less than one vertex in so many.
    pub share: usize,
    /// The most arcs in a witness.
    pub hops: u8,
}

#[derive(Clone, Copy)]
struct Standing {
    /// The last round in which a neighbour was contracted.
    touched: u8,
    /// Since then: contracting this vertex is known to add at least so many arcs more than it removes.
    growth: i8,
    is_contracted: bool,
}

struct Rounds<'b, 'a> {
    block: &'b mut Block<'a>,
    standings: Vec<Standing>,
    witnesses: WitnessSearch,
    round: u8,
}

/// Contracts what the stages allow of the vertices that are not pinned, and says for each if it was contracted.
pub(super) fn contract(block: &mut Block<'_>, is_pinned: &[bool], stages: &[Stage], meter: &Meter) -> Flow<Vec<bool>> {
    let standings = fallible::filled(Standing { touched: 0, growth: i8::MIN, is_contracted: false }, is_pinned.len())?;
    let witnesses = WitnessSearch::new(is_pinned.len(), MOST_PAIRS, block.layout)?;
    let mut rounds = Rounds { block, standings, witnesses, round: 0 };
    let mut remaining = fallible::collect((0..is_pinned.len() as u32).filter(|&vertex| !is_pinned[vertex as usize]))?;
    for stage in stages {
        while rounds.round < MOST_ROUNDS {
            rounds.round += 1;
            for &vertex in &remaining {
                meter.tick()?;
                rounds.consider(vertex, stage)?;
            }
            let before = remaining.len();
            remaining.retain(|&vertex| !rounds.standings[vertex as usize].is_contracted);
            if (before - remaining.len()) * stage.share <= remaining.len() {
                break;
            }
        }
    }
    if stages.iter().any(|stage| stage.hops > 0) {
        for vertex in (0..is_pinned.len() as u32).filter(|&vertex| !rounds.standings[vertex as usize].is_contracted) {
            meter.tick()?;
            rounds.witnesses.drop_witnessed(rounds.block, vertex)?;
        }
    }
    Ok(fallible::collect(rounds.standings.iter().map(|standing| standing.is_contracted))?)
}

impl Rounds<'_, '_> {
    #[inline]
    fn consider(&mut self, vertex: u32, stage: &Stage) -> Result<()> {
        let allowed_growth = stage.growth;
        let (standing, block) = (&mut self.standings[vertex as usize], &mut *self.block);
        if standing.touched == self.round || standing.growth > allowed_growth {
            return Ok(());
        }
        // Once contraction adds arcs, shortcuts make older arcs needless often enough to look for those.
        if allowed_growth > 0 && standing.growth == i8::MIN {
            self.witnesses.drop_witnessed(block, vertex)?;
        }
        standing.growth = allowed_growth + 1;
        let (into, out_of) = (block.incoming.at(vertex), block.outgoing.at(vertex));
        let most = (into.len() + out_of.len()).saturating_add_signed(allowed_growth.into()).min(MOST_PAIRS);
        let is_hub = |lists: &GrowingLists, end: &End| lists.at(end.vertex).len() > MOST_ARCS_AT_NEIGHBOUR;
        // Witnesses seldom spare more than half of the shortcuts.
        let (pairs, hops) = (
            into.len() * out_of.len() - into.len().min(out_of.len()),
            if block.layout.is_comparable() { stage.hops } else { 0 },
        );
        if pairs > if hops > 0 { MOST_PAIRS.min(2 * most) } else { most }
            || out_of.len() > MOST_ARCS
            || into.iter().any(|tail| is_hub(&block.outgoing, tail))
            || out_of.iter().any(|head| is_hub(&block.incoming, head))
            || !self.witnesses.list_shortcuts(block, vertex, most, hops)
        {
            return Ok(());
        }
        standing.is_contracted = true;
        for neighbour in into.iter().chain(out_of) {
            let neighbour = &mut self.standings[neighbour.vertex as usize];
            (neighbour.touched, neighbour.growth) = (self.round, i8::MIN);
        }
        block.reliances.of_vertices.try_reserve(self.witnesses.witness_arcs.len())?;
        block.reliances.of_vertices.extend(self.witnesses.witness_arcs.iter().map(|&arc| [arc, vertex]));
        block.contract(vertex, &self.witnesses.pairs, &self.witnesses.joined)
    }
}
