//! The goal of a best path: a ceiling on one criterion, which falls as paths reach the target.

use std::collections::BinaryHeap;

use crate::base::fallible;
use crate::base::meter::{Flow, Meter};
use crate::bounds::dijkstra::{Cost, Dijkstra};
use crate::bounds::lagrangian::{LagrangianBound, Summand};
use crate::weight::model::LowerBound;
use crate::weight::problem::Problem;
use crate::weight::product::Product;

pub(super) struct Incumbent<'a> {
    /// The places in a row of the criterion's lane and of its estimate.
    pub at: usize,
    estimate: Option<usize>,
    count: usize,
    /// The greatest lane that the caller wants, and the greatest that is still of use.
    threshold: u64,
    ceiling: u64,
    /// The `count` least lanes at the target.
    least: BinaryHeap<u64>,
    lagrangian: Option<Weighed<'a>>,
}

struct Weighed<'a> {
    lagrangian: LagrangianBound<'a>,
    at: usize,
    ceiling: u64,
}

impl<'a> Incumbent<'a> {
    pub fn new(
        problem: &Problem<'a>,
        best: &super::Best,
        estimate: Option<usize>,
        product: &mut Product<'a>,
    ) -> Flow<Self> {
        let lagrangian = lagrangian(problem, best.criterion, product)?.map(|lagrangian| Weighed {
            lagrangian,
            at: product.reserve(1),
            ceiling: u64::MAX,
        });
        let (at, threshold) = (product.factors[best.criterion].at, best.ceiling);
        Ok(Self {
            at,
            estimate,
            count: best.count,
            threshold,
            ceiling: threshold,
            least: BinaryHeap::new(),
            lagrangian,
        })
    }

    /// The place of the weighted sum, which leads the linear order if there is one.
    pub fn lagrangian_word(&self) -> Option<usize> {
        self.lagrangian.as_ref().map(|weighed| weighed.at)
    }

    /// Forgets the paths of an earlier search.
    pub fn restart(&mut self) {
        self.least.clear();
        self.set_ceiling(self.threshold);
    }

    /// Notes that a path with this lane is in the answer unless a better one is.
    pub fn promise(&mut self, lane: u64) {
        if self.count == 1 {
            self.threshold = self.threshold.min(lane);
        }
    }

    /// `false` if the label cannot lead to a wanted path.
    #[inline]
    pub fn apply(&mut self, vertex: u32, row: &mut [u64]) -> Flow<bool> {
        if let Some(weighed) = &mut self.lagrangian {
            let Some(estimate) = weighed.lagrangian.estimate(vertex, row)? else { return Ok(false) };
            row[weighed.at] = estimate;
        }
        Ok(!self.excludes(row))
    }

    #[inline]
    pub fn excludes(&self, row: &[u64]) -> bool {
        self.estimate.is_some_and(|at| row[at] > self.ceiling)
            || self.lagrangian.as_ref().is_some_and(|weighed| row[weighed.at] > weighed.ceiling)
    }

    pub fn wants(&self, row: &[u64]) -> bool {
        row[self.at] <= self.ceiling
    }

    /// Takes note of a wanted path that the target has accepted.
    pub fn record(&mut self, row: &[u64], meter: &Meter) -> Flow<()> {
        meter.charge(size_of::<u64>())?;
        self.least.try_reserve(1).map_err(crate::Error::from)?;
        self.least.push(row[self.at]);
        if self.least.len() > self.count {
            self.least.pop();
        }
        if let Some(&worst) = self.least.peek().filter(|_| self.least.len() == self.count) {
            self.set_ceiling(worst);
        }
        Ok(())
    }

    fn set_ceiling(&mut self, ceiling: u64) {
        self.ceiling = ceiling;
        if let Some(weighed) = &mut self.lagrangian {
            weighed.ceiling = weighed.lagrangian.ceiling(ceiling);
        }
    }
}

/// The Lagrangian bound of the cost and the limited criteria, where none of them has negative steps.
fn lagrangian<'a>(problem: &Problem<'a>, cost: usize, product: &Product<'a>) -> Flow<Option<LagrangianBound<'a>>> {
    let Some(target) = problem.target else { return Ok(None) };
    let mut summands = Vec::new();
    for criterion in std::iter::once(cost).chain((0..problem.criteria.len()).filter(|&criterion| criterion != cost)) {
        let (model, mut start) = (&problem.criteria[criterion].model, [0]);
        match model.lower_bound()? {
            LowerBound::Steps(costs) if !costs.has_negative_step && model.start(problem.source, &mut start)? => {
                let limit = if criterion == cost { Some(0) } else { costs.limit_units(model.range(target).ceiling) };
                let (at, start) = (product.factors[criterion].at, costs.units(start[0]));
                summands.extend(limit.map(|limit| Summand { at, costs, start, limit, shortest: Vec::new() }));
            }
            _ if criterion == cost => return Ok(None),
            _ => {}
        }
    }
    if summands.len() < 2 {
        return Ok(None);
    }
    for summand in &mut summands {
        summand.shortest = problem.meter.scoped(|| -> Flow<Vec<u32>> {
            let mut search =
                Dijkstra::new(&problem.network.incoming, Cost::Add(&summand.costs.steps), problem.meter).with_paths();
            search.seed(target, 0)?;
            search.distance(problem.source)?;
            Ok(fallible::collect(search.path(problem.source, problem.graph.heads()))?)
        })?;
    }
    LagrangianBound::new(problem, summands, target)
}
