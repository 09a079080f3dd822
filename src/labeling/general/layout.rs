//! Where everything is in a row, which words pruning compares, and in which order the queue reads them.
//!
//! A row is the weights that the answer shows, then their estimates, then what the rules remember. The lane that leads
//! the linear order never falls from one permanent label of a vertex to the next, so fronts leave it out.

use super::incumbent::Incumbent;
use super::lower_bounds::Estimator;
use super::order::{Clause, HostOrder, RowOrder};
use crate::base::meter::Flow;
use crate::bounds::reverse::ReverseDistances;
use crate::graph::adjacency::Adjacency;
use crate::labeling::job::Job;
use crate::weight::problem::Problem;
use crate::weight::product::{Factor, Product};
use crate::weight::properties::Properties;

/// What stays the same from one search of a query to the next.
pub(super) struct Layout<'a> {
    /// The built-in criteria, then the caller's space. Its width is that of an answer's rows.
    pub reported: Product<'a>,
    pub criterion_count: usize,
    pub host: Option<Factor<'a>>,
    /// The place of the bound of the caller's space.
    pub host_bound: Option<Factor<'a>>,
    /// For each reported resource, the place of the best that it can still become, if that is known.
    pub estimates: Vec<Option<usize>>,
    /// Lanes that estimators write for pruning.
    pub extra_lanes: Vec<usize>,
    pub order: RowOrder<'a>,
    /// The resource whose first lane never falls from one settled label of a vertex to the next.
    pub leader: Option<usize>,
    /// The place of a word for the number of arcs, and of one for the negative cycle that the path has made.
    pub history: Option<usize>,
    /// The words in use so far; a rule adds its own.
    pub width: usize,
}

/// What looks ahead. It keeps its reverse searches from one search of a query to the next.
pub(super) struct Lookahead<'a> {
    pub estimators: Vec<Estimator<'a>>,
    pub incumbent: Option<Incumbent<'a>>,
}

pub(super) fn arrange<'a>(
    problem: &Problem<'a>,
    job: &Job<'a>,
    (graph, reverse): (&'a Adjacency<'a>, &'a ReverseDistances<'a>),
    has_history: bool,
) -> Flow<(Layout<'a>, Lookahead<'a>)> {
    let mut product = Product::default();
    problem.criteria.iter().for_each(|criterion| _ = product.add(&*criterion.model));
    let host = job.host.map(|host| product.add(host));
    let reported = product.clone();
    let (mut estimators, mut estimates, mut clauses) = (Vec::new(), Vec::new(), Vec::new());
    for (index, criterion) in problem.criteria.iter().enumerate() {
        let (factor, potentials) = (product.factors[index], reverse.rising_estimate(index).map(|found| found.is_exact));
        let estimator = Estimator::new(problem, (graph, reverse), index, &mut product)?;
        let estimate = estimator.as_ref().map(|estimator| estimator.at);
        let leads = job.sequence.first() == Some(&index) && estimator.as_ref().is_some_and(Estimator::is_consistent);
        let mut own = Vec::from_iter(estimate.filter(|_| leads || potentials.is_some()).map(Clause::Word));
        if potentials != Some(true) {
            own.extend(
                factor.lanes().map(Clause::Word).chain((!factor.shape.exact).then_some(Clause::Resource(factor))),
            );
        }
        clauses.push(own);
        estimates.push(estimate.or(criterion.holds(problem.graph).then_some(factor.at)));
        estimators.extend(estimator);
    }
    let (mut host_bound, mut leader) = (None, job.sequence.first().copied());
    if let (Some(factor), Some(resource)) = (host, job.host) {
        let declared = resource.declared;
        let is_increasing = declared.properties.contains(Properties::ARC_INCREASING);
        host_bound = (declared.bound && problem.target.is_some())
            .then(|| factor.moved_to(product.reserve(factor.shape.words())));
        estimates.push(host_bound.or(host.filter(|_| is_increasing)).map(|factor| factor.at));
        let by_key = declared.exact_key && (is_increasing || !declared.order);
        let is_first = leader == Some(problem.criteria.len());
        let steering = host_bound.filter(|_| declared.consistent_bound && is_increasing && is_first);
        let clauses_of = |factor: Factor<'a>| {
            let own = Clause::Host(HostOrder { host: resource.host, from: factor.lanes().end, to: factor.words().end });
            if by_key { factor.lanes().map(Clause::Word).collect() } else { vec![own] }
        };
        clauses.push(steering.into_iter().chain([factor]).flat_map(clauses_of).collect());
        leader = leader.filter(|_| !is_first || (by_key && steering.is_none()));
    }
    let incumbent = job
        .best
        .as_ref()
        .map(|best| Incumbent::new(problem, graph, best, estimates[best.criterion], &mut product))
        .transpose()?;
    let mut order = RowOrder::default();
    if let Some(lagrangian) =
        incumbent.as_ref().and_then(Incumbent::lagrangian_word).filter(|_| !job.sequence.is_empty())
    {
        order.then(Clause::Word(lagrangian));
        leader = None;
    }
    job.sequence.iter().flat_map(|&resource| &clauses[resource]).for_each(|&clause| order.then(clause));
    let history = has_history.then(|| product.reserve(2));
    let extra_lanes = estimators.iter().filter_map(Estimator::extra_lane).collect();
    let (criterion_count, width) = (problem.criteria.len(), product.width);
    let layout =
        Layout { reported, criterion_count, host, host_bound, estimates, extra_lanes, order, leader, history, width };
    Ok((layout, Lookahead { estimators, incumbent }))
}

/// A relation on rows, in the form in which a front stores and tests it.
#[derive(Clone, Default)]
pub(super) struct Relation<'a> {
    /// The places of the lanes, then of the masks.
    pub key: Vec<usize>,
    pub masks: usize,
    /// The resources that must confirm what the key allows.
    pub checks: Vec<Factor<'a>>,
}

impl<'a> Relation<'a> {
    /// The first lane of `leader` is left out.
    pub fn new(factors: &[Factor<'a>], extra_lanes: &[usize], leader: Option<Factor<'a>>) -> Self {
        let lanes = factors.iter().flat_map(Factor::lanes).filter(|&lane| Some(lane) != leader.map(|leader| leader.at));
        let masks: Vec<usize> = factors.iter().flat_map(Factor::masks).collect();
        Self {
            key: lanes.chain(extra_lanes.iter().copied()).chain(masks.iter().copied()).collect(),
            masks: masks.len(),
            checks: factors.iter().filter(|factor| !factor.shape.exact).copied().collect(),
        }
    }
}
