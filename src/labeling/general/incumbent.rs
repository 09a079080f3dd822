//! The incumbent of a search for best paths: a ceiling on one criterion, which falls as paths reach the target.
//!
//! A label whose estimate is above the ceiling cannot end among the best. Labels at the ceiling go on, since of two
//! paths that tie in that criterion, one may beat the other in the rest.

use std::collections::BinaryHeap;

use crate::base::meter::{Flow, Meter};
use crate::bounds::lagrangian::LagrangianBound;
use crate::graph::adjacency::Adjacency;
use crate::labeling::job::Best;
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
        graph: &'a Adjacency<'a>,
        best: &Best,
        estimate: Option<usize>,
        product: &mut Product<'a>,
    ) -> Flow<Self> {
        let lagrangian =
            LagrangianBound::new(problem, graph, best.criterion, |criterion| product.factors[criterion].at)?
                .map(|lagrangian| Weighed { lagrangian, at: product.reserve(1), ceiling: u64::MAX });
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
