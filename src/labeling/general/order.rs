//! The linear order of a product: its resources in a sequence in which no arc moves a weight forward.
//!
//! A battery can improve along an arc, and so cannot come first. But if time grows on every arc that charges it, then
//! comparing time first and charge second never puts a path before its own beginning, which is all that label-setting
//! needs. Euler and Maristany de las Casas set the labels of electric vehicles that way.

use crate::base::error::Result;
use crate::base::meter::Flow;
use crate::bounds::reverse::ReverseDistances;
use crate::graph::Step;
use crate::weight::model::Trend;
use crate::weight::problem::Problem;
use crate::weight::product::Factor;
use crate::weight::space::host::Host;

/// The sequence of the resources, in which `criteria.len()` stands for the caller's space, or `None` if there is none.
///
/// A resource may come next if it cannot improve on any arc that leaves all earlier resources as they were.
/// `host` is the trend of the caller's space in its own linear order.
pub(crate) fn sequence(
    problem: &Problem<'_>,
    reverse: &ReverseDistances<'_>,
    host: Option<Trend>,
    first: Option<usize>,
) -> Flow<Option<Vec<usize>>> {
    let count = problem.criteria.len();
    let mut waiting: Vec<usize> = (0..count + usize::from(host.is_some())).collect();
    // Resources with bounds steer towards the target, so they go early.
    waiting.sort_by_key(|&resource| (Some(resource) != first, !reverse.has_steps(resource)));
    let least = |resource: usize| match problem.criteria.get(resource) {
        Some(criterion) if criterion.holds(problem.graph) || reverse.rising_estimate(resource).is_some() => {
            Trend::Holds
        }
        Some(_) => Trend::Improves,
        None => host.unwrap_or(Trend::Holds),
    };
    let trend = |resource: usize, step: Step| match (problem.criteria.get(resource), reverse.rising_estimate(resource))
    {
        (Some(_), Some(potentials)) => potentials.trend(step),
        (Some(criterion), None) => criterion.model.trend(step),
        (None, _) => least(resource),
    };
    let (mut placed, mut open): (Vec<usize>, Option<Vec<Step>>) = (Vec::new(), None);
    while !waiting.iter().all(|&resource| least(resource) == Trend::Holds) {
        problem.meter.poll()?;
        let allowed = |&resource: &usize| {
            least(resource) == Trend::Holds
                || match &open {
                    Some(open) => open.iter().all(|&step| trend(resource, step) >= Trend::Holds),
                    None => problem.network.steps().all(|step| trend(resource, step) >= Trend::Holds),
                }
        };
        let Some(next) = waiting.iter().position(allowed) else { return Ok(None) };
        let resource = waiting.remove(next);
        placed.push(resource);
        let is_plain =
            |criterion: &crate::weight::problem::NamedCriterion| criterion.least_trend(problem.graph) == Trend::Worsens;
        if problem.criteria.get(resource).is_some_and(is_plain) {
            break;
        }
        let stays = |step: &Step| trend(resource, *step) == Trend::Holds;
        match &mut open {
            Some(open) => open.retain(stays),
            None => open = Some(problem.meter.collect(problem.network.steps().filter(stays))?),
        }
    }
    placed.append(&mut waiting);
    Ok(Some(placed))
}

/// One step of a lexicographic comparison of rows.
#[derive(Clone, Copy)]
pub(super) enum Clause<'a> {
    Word(usize),
    Resource(Factor<'a>),
    Host(HostOrder<'a>),
}

/// The caller's space, and where its own words are in a row.
#[derive(Clone, Copy)]
pub(super) struct HostOrder<'a> {
    pub host: &'a dyn Host,
    pub from: usize,
    pub to: usize,
}

/// The words that a label carries with it. The first two are its rank in the queue.
pub(super) const LEADING_WORDS: usize = 3;

#[derive(Clone, Default)]
pub(super) struct RowOrder<'a> {
    /// The places of the words that lead the comparison.
    rank: Vec<usize>,
    ties: Vec<Clause<'a>>,
}

impl<'a> RowOrder<'a> {
    pub fn then(&mut self, clause: Clause<'a>) {
        match clause {
            Clause::Word(at) if self.ties.is_empty() && self.rank.len() < LEADING_WORDS => self.rank.push(at),
            _ => self.ties.push(clause),
        }
    }

    #[inline]
    pub fn rank(&self, row: &[u64]) -> [u64; LEADING_WORDS] {
        std::array::from_fn(|index| self.rank.get(index).map_or(0, |&at| row[at]))
    }

    /// The caller's space, if it decides the order alone.
    pub fn host_order(&self) -> Option<HostOrder<'a>> {
        match self.ties[..] {
            [Clause::Host(host_order)] if self.rank.is_empty() => Some(host_order),
            _ => None,
        }
    }

    #[inline]
    pub fn breaks_ties(&self) -> bool {
        self.rank.len() == LEADING_WORDS || self.has_clauses()
    }

    /// Whether rows whose leading words are equal can differ in the order.
    #[inline]
    pub fn has_clauses(&self) -> bool {
        !self.ties.is_empty()
    }

    #[inline(always)]
    pub fn wins_tie(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        match self.ties[..] {
            [Clause::Host(HostOrder { host, from, to })] => Ok(!host.no_later(&b[from..to], &a[from..to])?),
            _ => self.wins_by_clauses(a, b),
        }
    }

    fn wins_by_clauses(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        for (index, clause) in self.ties.iter().enumerate() {
            let no_later = |a: &[u64], b: &[u64]| match *clause {
                Clause::Word(at) => Ok(a[at] <= b[at]),
                Clause::Resource(factor) => factor.resource.no_later(&a[factor.words()], &b[factor.words()]),
                Clause::Host(HostOrder { host, from, to }) => host.no_later(&a[from..to], &b[from..to]),
            };
            if !no_later(b, a)? {
                return Ok(true);
            }
            if index + 1 == self.ties.len() || !no_later(a, b)? {
                break;
            }
        }
        Ok(false)
    }
}
