//! The second search for a maximal set.
//!
//! A path can tie at the end although it was beaten on the way, so dominance alone would lose it. The first search has
//! found the efficient weights. This one makes a label for each state that can still reach one of them, and lists all
//! its predecessors. It drops a state only for a lead that no later arc can undo. A cycle among the predecessors makes
//! the set infinite.

use std::collections::HashMap;
use std::hash::{BuildHasher, Hasher, RandomState};

use super::labeling::{GeneralLabeling, Handle};
use super::layout::Layout;
use super::permanent::PermanentLabels;
use crate::base::error::{Error, Result};
use crate::base::fallible;
use crate::base::meter::Flow;
use crate::base::scalar::Scalar;
use crate::bounds::distances::Distances;
use crate::collections::label_tree::Link;
use crate::collections::paged::PerVertex;
use crate::collections::predecessor_dag::PredecessorDag;
use crate::labeling::label::{Fronts, Label};
use crate::weight::model::LowerBound;
use crate::weight::problem::Problem;
use crate::weight::product::{Factor, all};
use crate::weight::properties::Properties;
use crate::weight::scaled_costs::ScaledCosts;
use crate::weight::space::Declaration;

/// A test that a row must pass to have any chance of a wanted weight.
enum Ceiling<'s> {
    /// These resources, at the places of their estimates, are at most those of one wanted weight.
    OneWeight(Vec<(Factor<'s>, usize)>),
    /// The lane at this place is at most this.
    Lane(usize, u64),
    /// The steps to some vertex leave the lane at this place at most the greatest one wanted there.
    Steps(usize, &'s ScaledCosts, Distances<'s>),
    /// The caller's space is no later than it is in this wanted label.
    Order(SpaceOrder<'s>, u32),
}

/// The linear order of the caller's space.
struct SpaceOrder<'s> {
    factor: Factor<'s>,
    by_key: bool,
}

impl SpaceOrder<'_> {
    fn no_later(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        let (lanes, words) = (self.factor.lanes(), self.factor.words());
        if self.by_key {
            Ok(a[lanes.clone()] <= b[lanes])
        } else {
            self.factor.resource.no_later(&a[words.clone()], &b[words])
        }
    }
}

/// There may be no end of states, so a cycle of ties is looked for at this many labels, and each time they quadruple.
const FIRST_LOOK: u64 = 256;

pub(super) struct TieFronts<'s> {
    problem: &'s Problem<'s>,
    layout: &'s Layout<'s>,
    /// Every resource of a state, and those in which a strict lead lasts.
    resources: Vec<Factor<'s>>,
    independent: Vec<Factor<'s>>,
    /// The places of float sums, each with a lead that rounding cannot use up.
    margins: Vec<(usize, f64)>,
    first: &'s PermanentLabels<'s>,
    efficient: &'s [u32],
    /// The first search's labels, by vertex.
    rivals: PerVertex<Vec<u32>>,
    ceilings: Vec<Ceiling<'s>>,
    /// The last label with each hash, and for each label the one before it and its vertex.
    by_hash: HashMap<u64, u32>,
    chain: Vec<(u32, u32)>,
    hasher: RandomState,
    links: Vec<(u32, Link)>,
    next_look: u64,
    /// Whether the links hold a cycle that makes the set infinite, so that no further label is needed.
    is_infinite: bool,
}

impl<'s> TieFronts<'s> {
    /// `independent` lists the reported resources in which a strict lead lasts.
    pub fn new(
        problem: &'s Problem<'s>,
        (layout, rules): (&'s Layout<'s>, &[Factor<'s>]),
        (first, efficient): (&'s PermanentLabels<'s>, &'s [u32]),
        independent: &[usize],
        declared: Declaration,
    ) -> Flow<Self> {
        let mut rivals = PerVertex::<Vec<u32>>::new();
        let margins = margins(problem, layout, first, efficient)?;
        let can_lead = !(independent.is_empty() && margins.is_empty());
        let is_real = |&label: &u32| can_lead && first.cycle(layout, first.kept.row(label)).is_none();
        for label in (0..first.tree.len() as u32).filter(is_real) {
            problem.meter.push(rivals.entry(first.vertex(label, problem), problem.meter)?, label)?;
        }
        let mut fronts = Self {
            resources: [&layout.reported.factors, rules].concat(),
            independent: independent.iter().map(|&index| layout.reported.factors[index]).collect(),
            ceilings: Vec::new(),
            by_hash: HashMap::new(),
            chain: Vec::new(),
            hasher: RandomState::new(),
            links: Vec::new(),
            next_look: FIRST_LOOK,
            is_infinite: false,
            margins,
            problem,
            layout,
            first,
            efficient,
            rivals,
        };
        fronts.add_ceilings(declared)?;
        Ok(fronts)
    }

    fn add_ceilings(&mut self, declared: Declaration) -> Flow<()> {
        let (problem, factors, kept) = (self.problem, &self.layout.reported.factors, &self.first.kept);
        let estimated = factors.iter().zip(&self.layout.estimates).filter_map(|(&factor, &at)| Some((factor, at?)));
        let is_host = |factor: &Factor<'_>| self.layout.host.is_some_and(|host| host.at == factor.at);
        let all_independent = self.independent.len() == factors.len();
        let jointly: Vec<_> =
            estimated.filter(|(factor, _)| problem.target.is_some() || (is_host(factor) && !all_independent)).collect();
        let is_ordered = (declared.order || declared.exact_key) && !declared.quasi_transitive;
        let is_monotone = declared.properties.with_implied().contains(Properties::MONOTONE_ORDER);
        if let Some(factor) = self.layout.host.filter(|_| is_ordered && is_monotone) {
            let (order, mut latest) = (SpaceOrder { factor, by_key: !declared.order }, self.efficient[0]);
            for &label in self.efficient {
                problem.meter.tick()?;
                if order.no_later(kept.row(latest), kept.row(label))? {
                    latest = label;
                }
            }
            self.ceilings.push(Ceiling::Order(order, latest));
        }
        for (criterion, factor) in
            problem.criteria.iter().zip(factors).filter(|_| problem.target.is_none() && !all_independent)
        {
            for lane in factor.lanes().filter(|_| criterion.holds(problem.graph)) {
                self.ceilings.push(Ceiling::Lane(
                    lane,
                    self.efficient.iter().map(|&label| kept.row(label)[lane]).max().unwrap_or(0),
                ));
            }
            let LowerBound::Steps(costs) = criterion.model.lower_bound()? else { continue };
            let limit = |&label: &u32| costs.limit_units(kept.row(label)[factor.at]);
            if self.efficient.iter().all(|label| limit(label).is_some()) {
                let seeds =
                    self.efficient.iter().map(|label| (self.first.vertex(*label, problem), -limit(label).unwrap_or(0)));
                let mut seeds = problem.meter.collect(seeds)?;
                seeds.sort_unstable();
                seeds.dedup_by_key(|&mut (vertex, _)| vertex);
                self.ceilings.push(Ceiling::Steps(factor.at, costs, Distances::to_seeds(problem, costs, &seeds)?));
            }
        }
        self.ceilings.extend((!jointly.is_empty()).then_some(Ceiling::OneWeight(jointly)));
        Ok(())
    }

    fn hash(&self, vertex: u32, row: &[u64]) -> u64 {
        let mut hasher = self.hasher.build_hasher();
        hasher.write_u32(vertex);
        self.resources.iter().flat_map(|factor| factor.at..factor.masks().end).for_each(|at| hasher.write_u64(row[at]));
        hasher.finish()
    }

    /// The label that has this state already.
    fn twin(&self, vertex: u32, row: &[u64], permanent: &PermanentLabels<'_>) -> Result<Option<u32>> {
        let mut next = self.by_hash.get(&self.hash(vertex, row)).copied().unwrap_or(u32::MAX);
        while let Some(&(earlier, its_vertex)) = self.chain.get(next as usize) {
            let other = permanent.kept.row(next);
            let merges = |factor: &Factor<'_>| {
                let key = factor.at..factor.masks().end;
                Ok(other[key.clone()] == row[key]
                    && (factor.shape.exact || factor.resource.merges(&other[factor.words()], &row[factor.words()])?))
            };
            if its_vertex == vertex && all(&self.resources, merges)? {
                return Ok(Some(next));
            }
            next = earlier;
        }
        Ok(None)
    }

    /// Whether a path of the first search stays strictly ahead of this one, whatever follows.
    fn is_beaten(&self, vertex: u32, row: &[u64]) -> Result<bool> {
        for rival in self.rivals.get(vertex).into_iter().flatten().map(|&label| self.first.kept.row(label)) {
            let is_far_ahead =
                |&(at, margin): &(usize, f64)| f64::from_lane(row[at]) - f64::from_lane(rival[at]) > margin;
            if all(&self.resources, |factor| factor.prunes(rival, row))?
                && self.layout.extra_lanes.iter().all(|&at| rival[at] <= row[at])
                && (self.margins.iter().any(is_far_ahead) || !all(&self.independent, |factor| factor.leq(row, rival))?)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn has_a_chance(&mut self, vertex: u32, row: &[u64]) -> Flow<bool> {
        let kept = &self.first.kept;
        for ceiling in &mut self.ceilings {
            let passes = match ceiling {
                Ceiling::Lane(at, most) => row[*at] <= *most,
                Ceiling::Steps(at, costs, distances) => {
                    distances.get(vertex)? <= costs.units(row[*at]).saturating_neg()
                }
                Ceiling::Order(order, latest) => order.no_later(row, kept.row(*latest))?,
                Ceiling::OneWeight(resources) => !all(self.efficient.iter().rev(), |&label| {
                    let is_below = |(factor, at): &(Factor<'_>, usize)| {
                        factor.weight_leq(&row[factor.moved_to(*at).words()], &kept.row(label)[factor.words()])
                    };
                    Ok(!all(resources.iter(), is_below)?)
                })?,
            };
            if !passes {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// For each efficient weight, a label of the second search and a node that all its paths lead to.
    pub fn entries(&self, permanent: &PermanentLabels<'_>) -> Flow<(Vec<u32>, PredecessorDag, Vec<u32>)> {
        let (problem, meter, order) = (self.problem, self.problem.meter, &self.layout.reported);
        let mut wanted = PerVertex::<Vec<u32>>::new();
        for &label in self.efficient {
            meter.push(wanted.entry(self.first.vertex(label, problem), meter)?, label)?;
        }
        // Equivalent intervals can differ, so the built-in words set entries apart too.
        let shown = self.layout.host.map_or(order.width, |host| host.at);
        let mut members = Vec::new();
        for label in permanent.candidates()? {
            meter.tick()?;
            let row = permanent.kept.row(label);
            for &weight in wanted.get(permanent.vertex(label, problem)).into_iter().flatten() {
                if order.leq(row, self.first.kept.row(weight))? {
                    meter.push(&mut members, (weight, &row[..shown], label))?;
                    break;
                }
            }
        }
        members.sort_unstable();
        let mut ties = PredecessorDag::new(permanent.tree.len(), &self.links, meter)?;
        let mut entries = Vec::new();
        for group in members.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            let node = ties.add_union(group.iter().map(|member| member.2), meter)?;
            meter.push(&mut entries, (group[0].2, node))?;
        }
        entries.sort_unstable();
        Ok((
            fallible::collect(entries.iter().map(|entry| entry.0))?,
            ties,
            fallible::collect(entries.iter().map(|entry| entry.1))?,
        ))
    }
}

/// A float sum that never falls stays between its start and a wanted weight. Each arc takes at most one rounding of
/// that size off a lead, and no path that a search can hold has 2^32 arcs.
fn margins(
    problem: &Problem<'_>,
    layout: &Layout<'_>,
    first: &PermanentLabels<'_>,
    efficient: &[u32],
) -> Result<Vec<(usize, f64)>> {
    let mut margins = Vec::new();
    for (criterion, factor) in problem.criteria.iter().zip(&layout.reported.factors) {
        if let LowerBound::Steps(costs @ ScaledCosts { is_additive: true, has_negative_step: false, .. }) =
            criterion.model.lower_bound()?
            && costs.is_float()
        {
            let sizes =
                efficient.iter().chain(&[0]).map(|&label| f64::from_lane(first.kept.row(label)[factor.at]).abs());
            margins.push((factor.at, sizes.fold(0.0, f64::max) * f64::EPSILON * 2_f64.powi(32)));
        }
    }
    Ok(margins)
}

impl<'s, 'a> Fronts<GeneralLabeling<'s, 'a>> for TieFronts<'_> {
    fn dominates(&mut self, space: &GeneralLabeling<'s, 'a>, label: &Label<Handle>) -> Flow<bool> {
        if self.is_infinite {
            return Ok(true);
        }
        let row = space.row(label);
        self.problem.meter.count_comparison();
        if let Some(twin) = self.twin(label.vertex, row, &space.permanent)? {
            self.problem.meter.push(&mut self.links, (twin, label.link))?;
            return Ok(true);
        }
        Ok(self.is_beaten(label.vertex, row)? || !self.has_a_chance(label.vertex, row)?)
    }

    fn insert(&mut self, space: &GeneralLabeling<'s, 'a>, label: &Label<Handle>, id: u32) -> Flow<()> {
        let meter = self.problem.meter;
        meter.charge(2 * size_of::<(u64, u32)>())?;
        self.by_hash.try_reserve(1).map_err(Error::from)?;
        let earlier = self.by_hash.insert(self.hash(label.vertex, space.row(label)), id).unwrap_or(u32::MAX);
        meter.push(&mut self.chain, (earlier, label.vertex))?;
        meter.push(&mut self.links, (id, label.link))?;
        if u64::from(id) == self.next_look {
            self.next_look *= 4;
            self.is_infinite = meter.scoped(|| -> Flow<bool> {
                let (_, mut ties, nodes) = self.entries(&space.permanent)?;
                Ok(ties.count(&nodes, meter)?.is_some())
            })?;
        }
        Ok(())
    }
}
