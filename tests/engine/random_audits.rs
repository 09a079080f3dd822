//! The audit against the definitions, on small finite spaces; and whatever it proves must make a solve exact.

use fastrand::Rng;
use posp::{AuditOptions, Claim, Declaration, Error, Properties, Rule, Verdict};

use crate::oracle::case::{Case, State};
use crate::oracle::generate::{self, pick};
use crate::oracle::hosted::Hosted;
use crate::oracle::judge::{for_seeds, judge};
use crate::oracle::tally::Tally;

/// The states that paths reach, and the one that each arc leads to from each.
struct Machine<'a> {
    case: &'a Case,
    states: Vec<State>,
    next: Vec<Vec<Option<usize>>>,
}

impl<'a> Machine<'a> {
    fn new(case: &'a Case) -> Self {
        let (mut states, mut next) = (vec![case.start().unwrap()], Vec::new());
        while let Some(state) = states.get(next.len()).cloned() {
            let mut index = |new: State| {
                states.iter().position(|old| (old.vertex, &old.weight) == (new.vertex, &new.weight)).unwrap_or_else(
                    || {
                        states.push(new);
                        states.len() - 1
                    },
                )
            };
            next.push((0..case.arcs.len() as u32).map(|arc| case.step(&state, arc).map(&mut index)).collect());
        }
        Self { case, states, next }
    }

    fn leq(&self, p: usize, q: usize) -> bool {
        self.case.leq(&self.states[p].weight, &self.states[q].weight)
    }

    fn beats(&self, p: usize, q: usize) -> bool {
        self.states[p].vertex == self.states[q].vertex && self.leq(p, q) && !self.leq(q, p)
    }

    fn is_efficient(&self, state: usize) -> bool {
        !(0..self.states.len()).any(|rival| self.beats(rival, state))
    }

    /// The states that one or more arcs lead to, through allowed states alone.
    fn onward(&self, from: usize, is_allowed: impl Fn(usize) -> bool) -> Vec<usize> {
        let (mut reached, mut open) = (Vec::new(), vec![from]);
        while let Some(state) = open.pop() {
            for &next in self.next[state].iter().flatten() {
                if is_allowed(next) && !reached.contains(&next) {
                    reached.push(next);
                    open.push(next);
                }
            }
        }
        reached
    }

    fn truths(&self) -> [(Claim, Properties, bool); 9] {
        let all = || 0..self.states.len();
        let leads_last = |after: &dyn Fn(usize, usize) -> bool| {
            let lasts = |(p, q): (&Option<usize>, &Option<usize>)| q.is_none_or(|q| p.is_some_and(|p| after(p, q)));
            all().all(|p| all().all(|q| !self.beats(p, q) || self.next[p].iter().zip(&self.next[q]).all(lasts)))
        };
        let every_cycle = |holds: &dyn Fn(usize, usize) -> bool| {
            let is_open = |p: usize, q: usize| self.states[p].vertex != self.states[q].vertex;
            all().all(|p| self.onward(p, |_| true).into_iter().all(|q| is_open(p, q) || holds(p, q)))
        };
        let leads_to_efficient = |p| self.onward(p, |_| true).into_iter().any(|q| self.is_efficient(q));
        let optimal = self.onward(0, |state| self.is_efficient(0) && self.is_efficient(state));
        [
            (Claim::WellPosed, Properties::WELL_POSED, true),
            (Claim::Independent, Properties::INDEPENDENT, leads_last(&|p, q| self.beats(p, q))),
            (Claim::WeaklyIndependent, Properties::WEAKLY_INDEPENDENT, leads_last(&|p, q| self.leq(p, q))),
            (
                Claim::ArcIncreasing,
                Properties::ARC_INCREASING,
                all().all(|p| self.next[p].iter().flatten().all(|&q| self.leq(p, q))),
            ),
            (Claim::CycleIncreasing, Properties::CYCLE_INCREASING, every_cycle(&|p, q| self.leq(p, q))),
            (Claim::CycleNonDecreasing, Properties::CYCLE_NON_DECREASING, every_cycle(&|p, q| !self.beats(q, p))),
            (
                Claim::SubpathOptimal,
                Properties::SUBPATH_OPTIMAL,
                all().all(|p| self.is_efficient(p) || !leads_to_efficient(p)),
            ),
            (
                Claim::WeaklySubpathOptimal,
                Properties::WEAKLY_SUBPATH_OPTIMAL,
                all().all(|p| p == 0 || !self.is_efficient(p) || optimal.contains(&p)),
            ),
            (
                Claim::LengthBounded,
                Properties::LENGTH_BOUNDED,
                all().all(|p| !(self.onward(p, |_| true).contains(&p) && leads_to_efficient(p))),
            ),
        ]
    }
}

fn check(rng: &mut Rng, judged: &Tally) -> Result<(), String> {
    let family = pick(rng, &[generate::wild_table, generate::wild_table, generate::table, generate::best]);
    let mut case = generate::case(rng, &[family]);
    let (rule, max_arcs) = (std::mem::replace(&mut case.rule, Rule::Walk), case.max_arcs.take());
    let mut space = Hosted { case: &case, models: &case.models, declaration: Declaration::new() };
    let ((instance, options), start) = (case.request(0), space.start());
    let audit = instance.audit_with(&space, &start, case.source, &options, &AuditOptions::new()).unwrap();
    let mut declared = pick(rng, &[Declaration::new(), Declaration::new().order(), Declaration::new().key(1, false)]);
    for (claim, property, holds) in Machine::new(&case).truths() {
        if audit.finding(claim).unwrap().verdict() != if holds { Verdict::Proved } else { Verdict::Refuted } {
            return Err(format!("{claim:?} is {holds}\n{audit}\n{case:?}"));
        }
        if holds && rng.u32(..4) > 0 {
            declared = declared.properties(property);
        }
    }
    let restricted = Case { rule, max_arcs, ..case.clone() };
    let is_whole_path = rng.u32(..3) == 0;
    space.declaration = if is_whole_path { declared.whole_path() } else { declared };
    let (instance, options) = restricted.request(0);
    let may_lack_a_bound = is_whole_path && max_arcs.is_none() && restricted.rule != Rule::Elementary;
    let is_proved =
        match instance.audit_with(&space, &start, case.source, &options, &AuditOptions::new().max_states(200)) {
            Ok(audit) => audit.findings().iter().all(|it| !it.is_relied_on() || it.verdict() == Verdict::Proved),
            Err(Error::Invalid(why)) if may_lack_a_bound && why.contains("bound on its length") => false,
            Err(error) => return Err(format!("{error}\n{restricted:?}")),
        };
    judged.count(is_proved);
    if !is_proved {
        return Ok(());
    }
    judge(&restricted, &options, |options| instance.solve_with(&space, &start, case.source, options))
        .map_err(|fault| format!("{fault}\n{:?}", space.declaration))
}

#[test]
fn verdicts_are_true_and_enough_for_an_exact_answer() {
    let judged = Tally::default();
    for_seeds(2500, |rng| check(rng, &judged));
    judged.assert_percent(50, "are proved, solved and judged");
}
