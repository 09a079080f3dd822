//! Rules on the shape of a path, as resources that pruning compares and the answer does not show.
//!
//! A label may prune another only if every way on that is open to the second is open to it too. So what a rule forbids
//! a path is part of its weight: the vertex that it came from, or the visited vertices that it still remembers, as in
//! the ng-routes of Baldacci, Mingozzi and Roberti (2011). A vertex that a limit has put out of reach counts as visited,
//! after Feillet, Dejax, Gendreau and Gueguen (2004).

use std::collections::BTreeMap;

use crate::base::error::Result;
use crate::base::fallible;
use crate::base::meter::{Flow, Meter};
use crate::bounds::UNREACHED;
use crate::bounds::distances::Distances;
use crate::collections::paged::PerVertex;
use crate::graph::Step;
use crate::weight::model::LowerBound;
use crate::weight::problem::Problem;
use crate::weight::product::Factor;
use crate::weight::resource::{Resource, Shape};
use crate::weight::scaled_costs::ScaledCosts;

/// At most so many arcs. The lane counts them.
pub(super) struct ArcCap(pub u32);

impl Resource for ArcCap {
    fn shape(&self) -> Shape {
        Shape::ONE_LANE
    }

    fn start(&self, _: u32, to: &mut [u64]) -> Result<bool> {
        to[0] = 0;
        Ok(true)
    }

    fn extend(&self, from: &[u64], _: Step, _: &[u32], to: &mut [u64]) -> Result<bool> {
        to[0] = from[0] + 1;
        Ok(to[0] <= self.0.into())
    }
}

/// No arc back to the vertex before. The mask holds that vertex and its complement, so only equals are subsets.
pub(super) struct NoUTurn;

impl NoUTurn {
    fn mask(vertex: u32) -> u64 {
        u64::from(vertex) << 32 | u64::from(!vertex)
    }
}

impl Resource for NoUTurn {
    fn shape(&self) -> Shape {
        Shape { lanes: 0, masks: 1, payload: 0, exact: true }
    }

    fn start(&self, _: u32, to: &mut [u64]) -> Result<bool> {
        to[0] = 0;
        Ok(true)
    }

    fn extend(&self, from: &[u64], step: Step, _: &[u32], to: &mut [u64]) -> Result<bool> {
        to[0] = Self::mask(step.tail);
        Ok(from[0] != Self::mask(step.head))
    }
}

/// For each vertex, the visited vertices that a path still remembers there, and so may not enter.
pub(super) struct Neighbourhoods(Vec<Vec<u32>>);

impl Neighbourhoods {
    pub fn empty() -> Self {
        Self(Vec::new())
    }

    /// Each vertex remembers itself and its list.
    pub fn of<I: Iterator<Item = u32>>(problem: &Problem<'_>, list: impl Fn(usize) -> I) -> Flow<Self> {
        let (meter, span) = (problem.meter, problem.span());
        let mut sets = Vec::new();
        for vertex in 0..span {
            meter.tick()?;
            let mut set =
                meter.collect(list(vertex).filter(|&other| (other as usize) < span).chain([vertex as u32]))?;
            set.sort_unstable();
            set.dedup();
            meter.push(&mut sets, set)?;
        }
        Ok(Self(sets))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn at(&self, vertex: u32) -> &[u32] {
        self.0.get(vertex as usize).map_or(&[], Vec::as_slice)
    }

    /// Makes the vertices of each cycle in this path remember the vertex that closes it.
    pub fn forbid_cycles(&mut self, path: &[u32], meter: &Meter) -> Flow<()> {
        for (first, again) in repeats(path)? {
            for &vertex in &path[first..again] {
                meter.lengthen(&mut self.0, vertex as usize + 1, Vec::new())?;
                let set = &mut self.0[vertex as usize];
                if let Err(at) = set.binary_search(&path[again]) {
                    meter.reserve(set, 1)?;
                    set.insert(at, path[again]);
                }
            }
        }
        Ok(())
    }
}

/// The positions of each visit to a vertex and of the next one.
pub(super) fn repeats(path: &[u32]) -> Result<Vec<(usize, usize)>> {
    let mut visits: Vec<(u32, usize)> = fallible::collect(path.iter().copied().zip(0..))?;
    visits.sort_unstable();
    fallible::collect(visits.windows(2).filter(|pair| pair[0].0 == pair[1].0).map(|pair| (pair[0].1, pair[1].1)))
}

/// What a path remembers, as masks. Vertices that no neighbourhood has in common share a bit, so the masks stay
/// short on a large graph.
pub(super) struct NgMemory<'a> {
    sets: &'a Neighbourhoods,
    bits: Vec<u32>,
    words: usize,
    /// By arc: the masks that it keeps, and whether its tail, and its head, remember its head.
    kept: Vec<u64>,
    knows_head: Vec<[bool; 2]>,
}

impl<'a> NgMemory<'a> {
    pub fn new(problem: &Problem<'_>, sets: &'a Neighbourhoods) -> Flow<Self> {
        let meter = problem.meter;
        let bits = assign_bits(sets, problem.span(), meter)?;
        let words = bits.iter().max().map_or(0, |&most| most as usize / 64 + 1);
        let arcs = problem.graph.arc_count() as usize;
        let (mut kept, mut knows_head) = (meter.filled(0, arcs * words)?, meter.filled([false; 2], arcs)?);
        let mut remembered_at = meter.filled(u32::MAX, problem.span())?;
        for tail in 0..sets.0.len() as u32 {
            sets.at(tail).iter().for_each(|&vertex| remembered_at[vertex as usize] = tail);
            for neighbour in problem.network.outgoing.at(tail) {
                meter.tick()?;
                for &vertex in
                    sets.at(neighbour.vertex).iter().filter(|&&vertex| remembered_at[vertex as usize] == tail)
                {
                    let bit = bits[vertex as usize] as usize;
                    kept[neighbour.arc as usize * words + bit / 64] |= 1 << (bit % 64);
                }
                knows_head[neighbour.arc as usize][0] = remembered_at[neighbour.vertex as usize] == tail;
            }
        }
        for head in (0..sets.0.len() as u32).filter(|head| sets.at(*head).binary_search(head).is_ok()) {
            problem.network.incoming.at(head).iter().for_each(|neighbour| knows_head[neighbour.arc as usize][1] = true);
        }
        Ok(Self { sets, bits, words, kept, knows_head })
    }

    #[inline]
    fn bit(&self, vertex: u32) -> (usize, u64) {
        let bit = self.bits[vertex as usize];
        (bit as usize / 64, 1 << (bit % 64))
    }
}

/// Gives each remembered vertex the first bit that is free in all the neighbourhoods that have it.
fn assign_bits(sets: &Neighbourhoods, span: usize, meter: &Meter) -> Flow<Vec<u32>> {
    let pairs =
        sets.0.iter().enumerate().flat_map(|(owner, set)| set.iter().map(move |&member| (member, owner as u32)));
    let mut memberships = meter.collect(pairs)?;
    memberships.sort_unstable();
    let (mut bits, mut taken) = (meter.filled(0, span)?, meter.filled(Vec::<u64>::new(), sets.0.len())?);
    for owners in memberships.chunk_by(|a, b| a.0 == b.0) {
        meter.tick()?;
        let used =
            |word: usize| owners.iter().fold(0, |used, owner| used | taken[owner.1 as usize].get(word).unwrap_or(&0));
        let word = (0..).find(|&word| used(word) != u64::MAX).unwrap_or(0);
        let bit = used(word).trailing_ones();
        bits[owners[0].0 as usize] = word as u32 * 64 + bit;
        for owner in owners {
            meter.lengthen(&mut taken[owner.1 as usize], word + 1, 0)?;
            taken[owner.1 as usize][word] |= 1 << bit;
        }
    }
    Ok(bits)
}

impl Resource for NgMemory<'_> {
    fn shape(&self) -> Shape {
        Shape { lanes: 0, masks: self.words, payload: 0, exact: true }
    }

    fn start(&self, source: u32, to: &mut [u64]) -> Result<bool> {
        to.fill(0);
        if self.sets.at(source).contains(&source) {
            let (word, bit) = self.bit(source);
            to[word] = bit;
        }
        Ok(true)
    }

    fn extend(&self, from: &[u64], step: Step, _: &[u32], to: &mut [u64]) -> Result<bool> {
        let ([before, after], (word, bit)) = (self.knows_head[step.arc as usize], self.bit(step.head));
        if before && from[word] & bit != 0 {
            return Ok(false);
        }
        for ((to, from), kept) in to.iter_mut().zip(from).zip(&self.kept[step.arc as usize * self.words..]) {
            *to = from & kept;
        }
        to[word] |= if after { bit } else { 0 };
        Ok(true)
    }
}

/// The steps from every vertex to a remembered one, by criterion and remembered vertex. Later searches reuse them.
pub(super) type Approaches<'a> = BTreeMap<(usize, u32), Distances<'a>>;

/// Counts a vertex as visited once a limit puts it out of reach, so that more labels prune each other.
pub(super) struct UnreachableVertices<'a> {
    /// The place of the memory in a row.
    at: usize,
    resources: Vec<LimitedCriterion<'a>>,
}

struct LimitedCriterion<'a> {
    at: usize,
    costs: &'a ScaledCosts,
    /// By vertex: the most units with which a remembered vertex is still reached, rising, and that one's bit.
    latest: PerVertex<Vec<(i64, (usize, u64))>>,
}

impl<'a> UnreachableVertices<'a> {
    pub fn new(
        problem: &Problem<'a>,
        factors: &[Factor<'_>],
        memory: &NgMemory<'_>,
        at: usize,
        approaches: &mut Approaches<'a>,
    ) -> Flow<Self> {
        let mut resources = Vec::new();
        for (index, criterion) in
            problem.criteria.iter().enumerate().filter(|(_, criterion)| criterion.model.has_limits())
        {
            let LowerBound::Steps(costs @ ScaledCosts { has_negative_step: false, .. }) =
                criterion.model.lower_bound()?
            else {
                continue;
            };
            let mut latest = PerVertex::<Vec<_>>::new();
            for (vertex, set) in (0..).zip(&memory.sets.0).filter(|(_, set)| !set.is_empty()) {
                let list = latest.entry(vertex, problem.meter)?;
                for &other in set.iter().filter(|&&other| other != vertex) {
                    let Some(limit) = costs.limit_units(criterion.model.range(other).ceiling) else { continue };
                    let distances = match approaches.entry((index, other)) {
                        std::collections::btree_map::Entry::Occupied(known) => known.into_mut(),
                        std::collections::btree_map::Entry::Vacant(new) => {
                            new.insert(Distances::to_seeds(problem, costs, &[(other, 0)])?)
                        }
                    };
                    let distance = distances.get(vertex)?;
                    let units = if distance == UNREACHED { i64::MIN } else { limit.saturating_sub(distance) };
                    problem.meter.push(list, (units, memory.bit(other)))?;
                }
                list.sort_unstable();
            }
            resources.push(LimitedCriterion { at: factors[index].at, costs, latest });
        }
        Ok(Self { at, resources })
    }

    #[inline]
    pub fn apply(&self, vertex: u32, row: &mut [u64]) {
        for resource in &self.resources {
            let units = resource.costs.units(row[resource.at]);
            for (_, (word, bit)) in resource.latest.get(vertex).into_iter().flatten().take_while(|late| late.0 < units)
            {
                row[self.at + word] |= bit;
            }
        }
    }
}
