//! Runs the searches that a query in the general encoding needs: one, or several for elementary paths and for a maximal
//! set.
//!
//! Elementary paths start from plain walks. A cycle is forbidden only once it turns up in the answer, and an answer
//! without one is right, since each search allows more paths than the rule does. This is the decremental state-space
//! relaxation of Righini and Salani (2008) and of Boland, Dethridge and Dumitrescu (2006).

use super::fronts::GeneralFronts;
use super::labeling::{GeneralLabeling, NegativeCycles, Pass};
use super::layout::{Layout, Lookahead, arrange};
use super::maximal::TieFronts;
use super::negative_cycle;
use super::permanent::{PermanentLabels, Witness};
use super::queue::GeneralQueue;
use super::ranked::RankedFronts;
use super::rules::{Approaches, ArcCap, Neighbourhoods, NgMemory, NoUTurn, UnreachableVertices, repeats};
use crate::base::fallible;
use crate::base::meter::{Flow, Stop};
use crate::base::outcome::Outcome;
use crate::bounds::reverse::ReverseDistances;
use crate::graph::Direction;
use crate::index::SearchGraph;
use crate::labeling::answer::Answer;
use crate::labeling::bellman::bellman;
use crate::labeling::job::{Best, Job, Method, Restriction, TiePolicy};
use crate::labeling::label::Fronts;
use crate::labeling::martins::martins;
use crate::labeling::mda::mda;
use crate::weight::expanded::ExpandedRule;
use crate::weight::problem::{NamedCriterion, Problem};
use crate::weight::product::Product;
use crate::weight::resource::Resource;

/// The comparisons that a stopped search may still spend on filtering what it has found.
const GRACE: usize = 1 << 16;

pub(crate) fn search<'a>(
    problem: &Problem<'a>,
    graph: &'a SearchGraph<'a>,
    job: &Job<'a>,
    reverse: &'a ReverseDistances<'a>,
) -> Flow<Answer> {
    let is_free = job.host.is_none() && job.arc_cap.is_none() && matches!(job.restriction, Restriction::None);
    if is_free
        && let Some(cycle) =
            negative_cycle::evident_negative_cycle(problem, reverse, job.best.as_ref().map(|best| best.criterion))?
    {
        let mut answer = Answer::empty(Outcome::Infinite);
        Witness::NegativeCycle(cycle).explain(problem, &mut answer);
        return Ok(answer);
    }
    // Elementary paths start from plain walks, and forbid a cycle only once the answer has it.
    let relaxes = matches!(job.restriction, Restriction::Elementary)
        && job.ties == TiePolicy::Merge
        && job.assumed_length.is_none();
    let given = &problem.as_given();
    let mut sets = match job.restriction {
        Restriction::Neighbourhoods(lists) => Neighbourhoods::of(given, |vertex| lists[vertex].iter().copied())?,
        Restriction::Elementary if !relaxes => Neighbourhoods::of(given, |_| 0..given.span() as u32)?,
        _ => Neighbourhoods::empty(),
    };
    // A ranking compares no other sum, unless that has a limit.
    let ignores_others = |best: &Best| {
        let matters = |(index, sum): (usize, &NamedCriterion)| index == best.criterion || sum.model.has_limits();
        !problem.criteria.iter().enumerate().any(|criterion| criterion.1.model.can_fall() && matters(criterion))
    };
    let descends =
        job.arc_cap.is_none() && reverse.may_fall_without_end(problem) && !job.ranking().is_some_and(ignores_others);
    let depth_limit = if relaxes { Some(problem.span() as u64) } else { job.assumed_length.map(u64::from) };
    let (layout, mut lookahead) =
        arrange(problem, job, (&graph.adjacency, reverse), descends || depth_limit.is_some())?;
    let (cap, mut approaches) = (job.arc_cap.map(ArcCap), Approaches::new());
    loop {
        let ending = problem.meter.scoped(|| -> Flow<Ending> {
            let memory = if sets.is_empty() { None } else { Some(NgMemory::new(given, &sets)?) };
            let own: [Option<&dyn Resource>; 3] = [
                cap.as_ref().map(|cap| cap as _),
                matches!(job.restriction, Restriction::NoUTurn).then_some(&NoUTurn),
                memory.as_ref().map(|memory| memory as _),
            ];
            // Only the cap counts the arc that ends a round trip.
            let expanded: [_; 3] = std::array::from_fn(|at| {
                own[at].zip(problem.expansion).map(|(rule, expansion)| ExpandedRule {
                    rule,
                    expansion,
                    sees_return: at == 0,
                })
            });
            let mut rules = Product { factors: Vec::new(), width: layout.width };
            for (own, expanded) in own.into_iter().zip(&expanded) {
                expanded
                    .as_ref()
                    .map(|rule| rule as &dyn Resource)
                    .or(own)
                    .into_iter()
                    .for_each(|rule| _ = rules.add(rule));
            }
            let factors = &layout.reported.factors;
            let unreachable = (memory.as_ref().zip(rules.factors.last()).filter(|_| problem.expansion.is_none()))
                .map(|(memory, own)| UnreachableVertices::new(problem, factors, memory, own.at, &mut approaches))
                .transpose()?;
            let pass = Pass {
                graph,
                outgoing: graph.adjacency.arcs(Direction::Out, problem.meter)?,
                rules: rules.factors,
                unreachable: unreachable.as_ref(),
                width: rules.width,
                sets_labels: job.method != Method::Bellman,
                negative_cycles: if descends { NegativeCycles::Follow } else { NegativeCycles::Ignore },
                depth_limit,
            };
            Round { problem, job, layout: &layout, pass: &pass, relaxes }.run(&mut lookahead)
        })?;
        match ending {
            Ending::Answer(answer) => return Ok(*answer),
            Ending::Repeats(paths) => paths.iter().try_for_each(|path| sets.forbid_cycles(path, problem.meter))?,
        }
    }
}

enum Ending {
    Answer(Box<Answer>),
    /// The vertices of paths that the relaxation must not allow again.
    Repeats(Vec<Vec<u32>>),
}

/// One search, and what follows from it.
struct Round<'s, 'a> {
    problem: &'s Problem<'a>,
    job: &'s Job<'a>,
    layout: &'s Layout<'a>,
    pass: &'s Pass<'s>,
    relaxes: bool,
}

impl<'a> Round<'_, 'a> {
    fn run(&self, lookahead: &mut Lookahead<'a>) -> Flow<Ending> {
        let problem = self.problem;
        let (mut permanent, ended) = self.explore(lookahead);
        if self.relaxes {
            match &permanent.witness {
                Witness::LongPath(arcs) => {
                    return Ok(Ending::Repeats(vec![problem.visits(problem.source, fallible::copied(arcs)?)?]));
                }
                Witness::NegativeCycle(cycle) => return Ok(Ending::Repeats(vec![self.around(&cycle.arcs)?])),
                _ => {}
            }
        }
        let (mut labels, mut outcome, is_filtered) = self.choose(&permanent, ended?)?;
        if let Some(best) = &self.job.best {
            let at = self.layout.reported.factors[best.criterion].at;
            // Ties go by the other criteria, so that the answer does not depend on the order of the search.
            let shown = self.layout.host.map_or(self.layout.reported.width, |host| host.at);
            let key = |&label: &u32| (permanent.kept.row(label)[at], &permanent.kept.row(label)[..shown], label);
            labels.sort_unstable_by_key(key);
        }
        let is_over = matches!(outcome, Outcome::Complete | Outcome::Heuristic);
        let decisive = self.job.best.as_ref().map_or(usize::MAX, |best| if best.is_ranked { best.count } else { 1 });
        let decisive = labels.len().min(decisive);
        let cycle = |label: &u32| permanent.cycle(self.layout, permanent.kept.row(*label));
        let first_cycle = labels[..decisive].iter().find_map(cycle).filter(|_| is_over).cloned();
        if self.relaxes {
            let (mut elementary, mut repeating) = (Vec::new(), Vec::new());
            for &label in &labels {
                let vertices = permanent.vertices(label, problem)?;
                if repeats(&vertices)?.is_empty() {
                    fallible::push(&mut elementary, label)?;
                } else if repeating.len() < MOST_REPEATS {
                    repeating.push(vertices);
                }
            }
            if is_over && elementary.get(..decisive) != Some(&labels[..decisive]) {
                if let (Some(incumbent), Some(&label), Outcome::Complete) =
                    (&mut lookahead.incumbent, elementary.first(), outcome)
                {
                    incumbent.promise(permanent.kept.row(label)[incumbent.at]);
                }
                return Ok(Ending::Repeats(repeating));
            }
            labels = elementary;
        }
        if !permanent.negative_cycles.is_empty() {
            labels.retain(|label| cycle(label).is_none());
        }
        if let Some(cycle) = first_cycle {
            (outcome, permanent.witness) = (Outcome::Infinite, Witness::NegativeCycle(cycle));
        }
        if let Some(best) = &self.job.best {
            labels.truncate(best.count);
            labels.sort_unstable();
        }
        let is_limit =
            matches!(outcome, Outcome::LabelLimit | Outcome::TimeLimit | Outcome::MemoryLimit | Outcome::Cancelled);
        let is_settled = self.pass.sets_labels && self.job.labels_per_vertex.is_none() && is_filtered;
        let proved = self.job.ranking().is_none() && (outcome == Outcome::Complete || (is_limit && is_settled));
        if let (TiePolicy::List { independent }, Outcome::Complete, false) =
            (&self.job.ties, outcome, labels.is_empty())
        {
            match self.list_ties(lookahead, (&permanent, &labels), independent)? {
                Ok(answer) => return Ok(Ending::Answer(Box::new(answer))),
                Err(stopped) => (outcome, permanent.witness) = stopped,
            }
        }
        let unpacker = self.pass.graph.unpacker(problem, self.job.cycles_never_pay);
        let answer = permanent.into_answer(labels, outcome, self.layout, problem)?;
        Ok(Ending::Answer(Box::new(Answer { proved, unpacker, ..answer })))
    }

    /// The vertices of a closed walk, its first one twice.
    fn around(&self, arcs: &[u32]) -> crate::Result<Vec<u32>> {
        self.problem.visits(self.problem.graph.tails()[arcs[0] as usize], fallible::copied(arcs)?)
    }

    fn explore(&self, lookahead: &mut Lookahead<'a>) -> (PermanentLabels<'a>, Flow<Outcome>) {
        let (problem, job) = (self.problem, self.job);
        let mut space = GeneralLabeling::new(problem, (self.layout, lookahead), job.host, self.pass);
        let ended = match job.ranking() {
            Some(best) => {
                let mut fronts = RankedFronts::new(problem, best, self.layout, self.pass);
                self.label(&mut space, &mut fronts).map(|()| Outcome::Complete)
            }
            None => {
                let mut fronts = GeneralFronts::new(problem, job, self.layout, self.pass);
                let ended = self.label(&mut space, &mut fronts);
                let outcome = if fronts.has_dropped() { Outcome::Heuristic } else { Outcome::Complete };
                space.permanent.evicted = fronts.into_evicted();
                ended.map(|()| outcome)
            }
        };
        (space.permanent, if let Err(Stop::Halted(outcome)) = ended { Ok(outcome) } else { ended })
    }

    fn label<'s>(
        &self,
        space: &mut GeneralLabeling<'s, 'a>,
        fronts: &mut impl Fronts<GeneralLabeling<'s, 'a>>,
    ) -> Flow<()> {
        let meter = self.problem.meter;
        match self.job.method {
            Method::Bellman => bellman(space, fronts, meter),
            Method::Mda => mda(space, fronts, meter),
            Method::Martins => {
                let queue = GeneralQueue::new(space);
                martins(space, fronts, queue, meter)
            }
        }
    }

    /// The labels of the answer, its outcome, and whether none of them is beaten by another.
    fn choose(&self, permanent: &PermanentLabels<'a>, outcome: Outcome) -> Flow<(Vec<u32>, Outcome, bool)> {
        let labels = permanent.candidates()?;
        let needs_no_filter = self.job.prunes_by_order && self.pass.rules.is_empty() && self.job.best.is_none();
        if needs_no_filter || self.job.ranking().is_some() {
            return Ok((labels, outcome, true));
        }
        let mut grace = GRACE + labels.len();
        let pace = || match outcome {
            Outcome::Complete | Outcome::Heuristic => self.problem.meter.tick(),
            _ => grace.checked_sub(1).map(|left| grace = left).ok_or(Stop::Halted(outcome)),
        };
        match permanent.efficient(
            &labels,
            (&self.layout.reported, self.job.ties == TiePolicy::Keep),
            self.problem,
            pace,
        ) {
            Ok(efficient) => Ok((efficient, outcome, true)),
            Err(Stop::Halted(outcome)) => Ok((labels, outcome, false)),
            Err(stop) => Err(stop),
        }
    }

    /// The maximal set for the efficient labels of the first search, or why there is none.
    fn list_ties(
        &self,
        lookahead: &mut Lookahead<'a>,
        first: (&PermanentLabels<'a>, &[u32]),
        independent: &[usize],
    ) -> Flow<Result<Answer, (Outcome, Witness)>> {
        let (problem, layout) = (self.problem, self.layout);
        let negative_cycles = if self.pass.negative_cycles == NegativeCycles::Follow {
            NegativeCycles::Drop
        } else {
            NegativeCycles::Ignore
        };
        let pass = Pass { sets_labels: false, negative_cycles, ..self.pass.clone() };
        let mut space = GeneralLabeling::new(problem, (layout, lookahead), self.job.host, &pass);
        let declared = self.job.host.map(|host| host.declared).unwrap_or_default();
        let listed =
            TieFronts::new(problem, (layout, &pass.rules), first, independent, declared).and_then(|mut fronts| {
                bellman(&mut space, &mut fronts, problem.meter)?;
                let (labels, mut ties, nodes) = fronts.entries(&space.permanent)?;
                let cycle = ties.count(&nodes, problem.meter)?;
                Ok((labels, (ties, nodes), cycle))
            });
        Ok(match listed {
            Ok((labels, ties, None)) => Ok(Answer {
                ties: Some(ties),
                ..space.permanent.into_answer(labels, Outcome::Complete, layout, problem)?
            }),
            Ok((.., Some(cycle))) => Err((Outcome::Infinite, Witness::Tie(cycle))),
            Err(Stop::Halted(outcome)) => Err((outcome, space.permanent.witness.clone())),
            Err(stop) => return Err(stop),
        })
    }
}

/// The most paths whose cycles are forbidden at once. More would grow the memory beyond what the answer needs.
const MOST_REPEATS: usize = 32;
