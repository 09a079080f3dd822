//! A query on a [`Generator`]: it explores as much of the graph as the answer can lie in, and solves that part.
//!
//! A search from the source keeps, for each vertex, the least that each criterion by itself can be there. If a path
//! that is known already is no worse than those sums plus the vertex's bounds, no way through the vertex is needed,
//! and its arcs are not asked for. The known paths come from solving the explored part, each time that has doubled,
//! so all those solves together cost about as much as the last. The engine itself sees only ordinary instances.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::generated_graph::GeneratedGraph;
use super::generator::Generator;
use super::{Instance, Options, Rule, Solution};
use crate::base::error::{Error, Result, require};
use crate::base::fallible;
use crate::base::message::Role;
use crate::base::meter::{Flow, Meter, Stop};
use crate::base::outcome::Outcome;
use crate::base::scalar::Scalar;
use crate::base::value::Number;
use crate::labeling::advisor::PathSet;

/// A sum of floats is taken for this much less, which covers its rounding in any order.
const ROUNDING: f64 = 1e-9;

/// The answer of [`explore`], on the part of the graph that was explored.
#[derive(Debug)]
#[non_exhaustive]
pub struct Exploration {
    /// That part. The source is its vertex 0.
    pub instance: Instance,
    /// The paths in it. Its [`target`](Solution::target) is the target's number.
    pub solution: Solution,
    /// The generator's id for each vertex of the instance.
    pub vertex_ids: Vec<u64>,
    /// The generator's id for each arc of the instance.
    pub arc_ids: Vec<u64>,
}

/// Finds the efficient paths in a graph that is generated as far as they need, and may be endless. Memory follows
/// what is explored. Without a target that is every vertex within the options' [`max`](Options::max).
///
/// The options may have no ends of their own, and no ng-routes.
///
/// ```
/// use posp::{Arcs, Generator, Options, Result, explore};
///
/// /// From any number, add one in a minute, or double it in a minute for a toll.
/// struct Numbers;
///
/// impl Generator for Numbers {
///     fn criterion_count(&self) -> usize {
///         2
///     }
///
///     fn arcs(&mut self, number: u64, arcs: &mut Arcs) -> Result<()> {
///         arcs.add(number + 1, 0, [1, 0]);
///         arcs.add(2 * number, 1, [1, 1]);
///         Ok(())
///     }
/// }
///
/// let found = explore(&mut Numbers, 3, Some(8), &Options::new())?;
/// let fastest = found.solution.front(1)?.get(0).expect("there is a way");
/// assert!(fastest.vertices().iter().map(|&vertex| found.vertex_ids[vertex as usize]).eq([3, 4, 8]));
/// # Ok::<(), posp::Error>(())
/// ```
pub fn explore(
    generator: &mut dyn Generator,
    source: u64,
    target: Option<u64>,
    options: &Options,
) -> Result<Exploration> {
    let has_ends = options.target.is_some() || !options.targets.is_empty() || !options.sources.is_empty();
    require!(
        !(has_ends || options.wants_any_target || options.is_round_trip),
        "a generator's query has one source and at most one {}, which are given apart from its options",
        Role::Option.named("target")
    );
    require!(!matches!(options.rule, Rule::NgRoute(_)), "ng-routes need the whole graph, which a generator lacks");
    let meter = Meter::new(&options.limits);
    let graph = GeneratedGraph::new(generator, source, target, &meter)?;
    let options = &options.clone().target(graph.target()).preprocess(false);
    // This also checks the options, and stands for the answer if a limit comes first.
    let instance = graph.instance()?;
    let solution = instance.solve_metered(None, 0, options, &meter)?;
    let mut explorer =
        Explorer { graph, options, meter: &meter, instance, solution, ideals: Vec::new(), known: Vec::new() };
    match explorer.run() {
        Ok(()) => {}
        Err(Stop::Halted(outcome)) => explorer.solution.stop(outcome, meter.stats()),
        Err(stop) => return Err(stop.into_error()),
    }
    let Explorer { instance, solution, graph: GeneratedGraph { mut vertex_ids, mut arc_ids, .. }, .. } = explorer;
    vertex_ids.truncate(instance.graph.vertex_count() as usize);
    arc_ids.truncate(instance.graph.arc_count() as usize);
    Ok(Exploration { instance, solution, vertex_ids, arc_ids })
}

struct Explorer<'a> {
    graph: GeneratedGraph<'a>,
    options: &'a Options,
    meter: &'a Meter,
    /// The last part that was solved, with its answer.
    instance: Instance,
    solution: Solution,
    /// By vertex, then by criterion: the least sum so far.
    ideals: Vec<f64>,
    /// The weights of the paths that are known, side by side.
    known: Vec<f64>,
}

impl Explorer<'_> {
    fn run(&mut self) -> Flow<()> {
        let (width, target, mut solved_arcs) = (self.graph.criteria, self.graph.target(), None);
        self.ideals = fallible::collect(
            (0..width).map(|criterion| self.options.starts.get(criterion).map_or(0.0, |it| it.to_f64())),
        )?;
        // Each vertex waits with its total, which tells an entry that a later one has overtaken.
        let (mut queue, mut sums, mut totals) =
            (BinaryHeap::from([Reverse((0, 0))]), fallible::filled(0.0, width)?, vec![0]);
        while let Some(Reverse((total, vertex))) = queue.pop() {
            self.meter.tick()?;
            if totals[vertex as usize] != total {
                continue;
            }
            totals[vertex as usize] = u64::MAX;
            let has_doubled = solved_arcs.map_or(Some(vertex) == target, |arcs| self.graph.heads.len() > 2 * arcs);
            if has_doubled {
                solved_arcs = Some(self.graph.heads.len());
                self.learn()?;
            }
            if self.is_needless(vertex) {
                continue;
            }
            self.meter.count_label()?;
            for arc in self.graph.arcs(vertex)? {
                let head = self.graph.heads[arc as usize];
                self.meter.lengthen(&mut self.ideals, self.graph.vertex_ids.len() * width, f64::INFINITY)?;
                self.meter.lengthen(&mut totals, self.graph.vertex_ids.len(), u64::MAX)?;
                let values = self.graph.values(arc).iter().zip(&self.ideals[vertex as usize * width..]);
                sums.iter_mut().zip(values).for_each(|(sum, (value, before))| *sum = before + value.to_f64());
                let ideal = &mut self.ideals[head as usize * width..][..width];
                if ideal.iter().zip(&sums).any(|(ideal, sum)| sum < ideal) {
                    ideal.iter_mut().zip(&sums).for_each(|(ideal, sum)| *ideal = ideal.min(*sum));
                    totals[head as usize] = self.estimates(head).sum::<f64>().lane();
                    queue.try_reserve(1).map_err(Error::from)?;
                    queue.push(Reverse((totals[head as usize], head)));
                }
            }
        }
        self.solve(self.options)
    }

    /// The least that each criterion can be at the target, on a way through the vertex.
    fn estimates(&self, vertex: u32) -> impl Iterator<Item = f64> + Clone {
        let ideals = self.ideals[vertex as usize * self.graph.criteria..].iter();
        let is_exact = |sum: f64| sum.fract() == 0.0 && sum.abs() < 2_f64.powi(52);
        let sums = ideals.zip(self.graph.bounds(vertex)).map(|(ideal, bound)| (*ideal, ideal + bound.max(0.0)));
        sums.map(
            move |(ideal, sum)| {
                if (is_exact(ideal) && is_exact(sum)) || sum.is_infinite() { sum } else { sum - sum.abs() * ROUNDING }
            },
        )
    }

    fn is_needless(&self, vertex: u32) -> bool {
        let (estimates, options, width) = (self.estimates(vertex), self.options, self.graph.criteria);
        let is_above = |criterion: usize, limit: f64| estimates.clone().nth(criterion).is_some_and(|sum| sum > limit);
        if estimates.clone().any(f64::is_infinite) || options.maxima.iter().any(|&(at, max)| is_above(at, max.to_f64()))
        {
            return true;
        }
        let mut known = self.known.chunks(width);
        if let Some(best) = options.best {
            let last = known.clone().nth(options.count.unwrap_or(1) - 1).map(|weight| weight[best]);
            let is_too_poor =
                last.into_iter().chain(options.below.map(Number::to_f64)).any(|limit| is_above(best, limit));
            if is_too_poor || options.is_ranked {
                return is_too_poor;
            }
        }
        let keeps_ties = options.set == PathSet::Maximal;
        known.any(|weight| {
            let pairs = weight.iter().zip(estimates.clone());
            pairs.clone().all(|(own, sum)| *own <= sum) && (!keeps_ties || pairs.clone().any(|(own, sum)| *own < sum))
        })
    }

    /// Finds the exact weights of the part that has been explored.
    fn learn(&mut self) -> Flow<()> {
        let exact = Options { epsilon: None, alternatives: None, overlap: None, ..self.options.clone() };
        self.solve(&exact.set(PathSet::Minimal))?;
        self.known.clear();
        for entry in self.solution.front(self.solution.target().unwrap_or(0))? {
            let sums = entry.values().into_iter().filter_map(|value| value.number()).map(|sum| sum.to_f64());
            sums.into_iter().try_for_each(|sum| self.meter.push(&mut self.known, sum))?;
        }
        Ok(())
    }

    fn solve(&mut self, options: &Options) -> Flow<()> {
        let instance = self.graph.instance()?;
        let solution = instance.solve_metered(None, 0, options, self.meter)?;
        let outcome = solution.outcome();
        let is_stopped = !matches!(outcome, Outcome::Complete | Outcome::Heuristic | Outcome::Infinite);
        if !is_stopped || solution.found.len() >= self.solution.found.len() {
            (self.instance, self.solution) = (instance, solution);
        }
        if is_stopped { Err(Stop::Halted(outcome)) } else { Ok(()) }
    }
}
