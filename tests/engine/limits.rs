//! Limits on labels, memory and time, and cancellation, in every algorithm and phase.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use posp::criteria::{Criterion, Set, Sum};
use posp::{Algorithm, AuditOptions, Declaration, Guarantee, Instance, Options, Outcome, PathSet, Rule, Solution};

use crate::toy::{Toy, Weight, doubled_chain, instance, positive, sum, trade_offs};

const ALGORITHMS: [Algorithm; 3] = [Algorithm::Bellman, Algorithm::Mda, Algorithm::Martins];

/// A query whose work doubles with each link.
struct Scenario {
    name: &'static str,
    instance: Instance,
    space: Toy,
    start: Weight,
    options: Options,
}

fn scenarios(links: u32) -> Vec<Scenario> {
    let (chain, costs, to_end) = (doubled_chain(links), trade_offs(links), || Options::new().target(links));
    let lane = |lane: usize, sign: i64| sum(costs.iter().map(|cost| sign * cost[lane]));
    let floats = |lane: usize| {
        Criterion::from(Sum::new(Vec::from_iter(costs.iter().map(|cost| cost[lane] as f64 + 0.5))).binary_floats())
    };
    let ids = |ids: Vec<Vec<u64>>| Criterion::from(Set::from_lists(ids));
    let hundred_ids = |arc: u64| Vec::from_iter(100 * arc..100 * (arc + 1));
    let built_in = |name, arcs: &[(u32, u32)], criteria: Vec<Criterion>, options| Scenario {
        name,
        instance: instance(arcs, criteria),
        space: Toy::sums(positive(), &costs),
        start: Vec::new(),
        options,
    };
    let hosted = |name, declared, options| Scenario {
        space: Toy::sums(declared, &costs),
        start: vec![0, 0],
        ..built_in(name, &chain, Vec::new(), options)
    };
    // The last arc has every id, so all paths tie, and only the search for ties has much to do.
    let mut hidden: Vec<Vec<u64>> = (0..links.into()).flat_map(|link| [vec![link], Vec::new()]).collect();
    hidden.push((0..links.into()).collect());
    let closed_chain = [&chain[..], &[(links, links + 1)]].concat();
    // Every arc pays, so the relaxation is tightened again and again.
    let complete: Vec<_> = (0..links * links).map(|arc| (arc / links, arc % links)).collect();
    let prizes = || vec![sum((0..complete.len() as i64).map(|arc| -1 - arc * arc % 17)), sum(vec![1; complete.len()])];
    let tour = || Options::new().target(links - 1).rule(Rule::Elementary);
    vec![
        built_in("sums", &chain, vec![lane(0, 1), lane(1, 1)], Options::new()),
        built_in("sums to a target", &chain, vec![lane(0, 1), lane(1, 1)], to_end()),
        built_in("floats", &chain, vec![floats(0), floats(1)], to_end()),
        built_in("negative sums", &chain, vec![lane(0, -1), lane(1, -1)], to_end()),
        built_in("sets", &chain, vec![ids((0..2 * u64::from(links)).map(|arc| vec![arc]).collect())], to_end()),
        built_in("sets of many ids", &chain, vec![ids((0..2 * u64::from(links)).map(hundred_ids).collect())], to_end()),
        built_in(
            "best",
            &chain,
            vec![lane(0, 1), lane(1, 1)],
            to_end().best(0).max(1, 1_i64 << (links - 1)).count(1 << 30),
        ),
        built_in("ties", &closed_chain, vec![ids(hidden)], Options::new().target(links + 1).set(PathSet::Maximal)),
        built_in("elementary", &complete, prizes(), tour()),
        built_in("pricing", &complete, prizes(), tour().best(0).max(1, i64::from(links))),
        hosted("a space", positive().order(), to_end()),
        hosted("a space with a key", positive().key(2, true), Options::new()),
        hosted("whole paths", positive().order().whole_path(), to_end().max_arcs(links)),
    ]
}

/// An outcome, and each path found with whether it is called proved.
struct Report {
    outcome: Outcome,
    stats: posp::Stats,
    weights: Vec<(String, bool)>,
}

impl Report {
    fn of<W: std::fmt::Debug>(solution: &Solution<W>) -> Self {
        let outcome = solution.outcome();
        assert_eq!(outcome == Outcome::Complete, solution.guarantee() != Guarantee::Feasible);
        assert_eq!(outcome == Outcome::Complete, solution.reason().is_empty());
        let mut weights = Vec::new();
        for vertex in solution.vertices().unwrap() {
            for entry in solution.front(vertex).unwrap().iter().take(300) {
                assert_eq!(entry.vertices().last(), Some(&vertex));
                weights.push((format!("{vertex} {:?} {:?}", entry.values(), entry.weight()), entry.is_proved()));
            }
        }
        Self { outcome, stats: *solution.stats(), weights }
    }
}

impl Scenario {
    fn solve(&self, options: &Options) -> Report {
        match self.start.is_empty() {
            true => Report::of(&self.instance.solve(0, options).unwrap()),
            false => Report::of(&self.instance.solve_with(&self.space, &self.start, 0, options).unwrap()),
        }
    }
}

fn for_each_query(links: u32, check: impl Fn(&Scenario, Options, &str)) {
    for scenario in scenarios(links) {
        for algorithm in ALGORITHMS {
            check(
                &scenario,
                scenario.options.clone().algorithm(algorithm),
                &format!("{}, {algorithm:?}", scenario.name),
            );
        }
    }
}

/// Tries limits from 0 to what the whole query needs, so that each phase is stopped by some.
fn sweep(limit: fn(Options, u64) -> Options, used: fn(&posp::Stats) -> u64, outcome: Outcome) {
    for_each_query(6, |scenario, options, name| {
        let whole = scenario.solve(&options);
        // A stopped search for a best path may prove that another one is efficient.
        let front =
            (scenario.name == "pricing").then(|| scenario.solve(&Options::new().target(5).rule(Rule::Elementary)));
        let efficient = BTreeSet::from_iter(&front.as_ref().unwrap_or(&whole).weights);
        let need = used(&whole.stats);
        assert_eq!(scenario.solve(&limit(options.clone(), need)).outcome, Outcome::Complete, "{name}");
        for most in (0..24).map(|step| need * step * step / (24 * 24)).chain([need - 1]) {
            let stopped = scenario.solve(&limit(options.clone(), most));
            assert!(used(&stopped.stats) <= most, "{name}: {:?} with a limit of {most}", stopped.stats);
            // Short of memory, a search may do without something that only makes it faster.
            let is_whole = stopped.outcome == Outcome::Complete && stopped.weights == whole.weights;
            assert!(stopped.outcome == outcome || (is_whole && most > 0), "{name}: {:?} at {most}", stopped.outcome);
            assert!(stopped.weights.iter().all(|found| !found.1 || efficient.contains(found)), "{name} at {most}");
        }
    });
}

#[test]
fn the_label_limit_holds_wherever_it_falls() {
    sweep(Options::max_labels, |stats| stats.labels, Outcome::LabelLimit);
}

#[test]
fn the_memory_limit_holds_wherever_it_falls() {
    sweep(Options::max_memory, |stats| stats.memory, Outcome::MemoryLimit);
}

#[test]
fn a_stopped_search_returns_what_it_has_found_and_label_setting_proves_it() {
    for algorithm in ALGORITHMS {
        let report = scenarios(6)[0].solve(&Options::new().algorithm(algorithm).max_labels(20));
        assert_eq!(report.weights.len(), 20);
        assert!(report.weights.iter().all(|found| found.1 == (algorithm != Algorithm::Bellman)));
    }
}

/// These queries would not end for years. The memory limit turns a missed stop into a failure.
fn endless(check: impl Fn(&dyn Fn(Options) -> Outcome, Options, &str)) {
    for_each_query(48, |scenario, options, name| {
        check(&|options| scenario.solve(&options.max_memory(1 << 30)).outcome, options, name);
    });
}

#[test]
fn the_time_limit_ends_every_search() {
    endless(|solve, options, name| {
        for limit in [Duration::ZERO, Duration::from_millis(15)] {
            assert_eq!(solve(options.clone().time_limit(limit)), Outcome::TimeLimit, "{name}");
        }
    });
}

#[test]
fn a_flag_or_the_progress_callback_cancels_every_search() {
    endless(|solve, options, name| {
        let flag = Arc::new(AtomicBool::new(false));
        std::thread::scope(|scope| {
            scope.spawn(|| {
                std::thread::sleep(Duration::from_millis(5));
                flag.store(true, Ordering::Relaxed);
            });
            assert_eq!(solve(options.clone().cancel(flag.clone())), Outcome::Cancelled, "{name}");
        });
        let until_busy =
            |stats: &posp::Stats| if stats.labels > 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
        assert_eq!(solve(options.progress(until_busy)), Outcome::Cancelled, "{name}");
    });
}

#[test]
fn the_final_filter_can_be_cancelled() {
    static FLAG: std::sync::LazyLock<Arc<AtomicBool>> = std::sync::LazyLock::new(Arc::default);
    // Nothing lets this space prune, so its first comparison is the filter's.
    let leq = |a: &[i64], b: &[i64]| {
        FLAG.store(true, Ordering::Relaxed);
        a == b
    };
    let space = Toy { leq, ..Toy::sums(Declaration::new().whole_path(), &trade_offs(10)) };
    let options = Options::new().target(10).max_arcs(10).cancel(FLAG.clone());
    let report = Report::of(&instance(&doubled_chain(10), []).solve_with(&space, &vec![0, 0], 0, &options).unwrap());
    assert_eq!((report.outcome, report.stats.labels), (Outcome::Cancelled, 2047));
    assert!(!report.weights.is_empty() && report.weights.iter().all(|found| !found.1));
}

#[test]
fn bounds_obey_the_limits_before_any_label_exists() {
    const LENGTH: u32 = 20_000;
    let chain = doubled_chain(LENGTH);
    for cost in [1, -1] {
        let instance =
            instance(&chain, [sum(chain.iter().map(|_| cost)), sum((0..2 * LENGTH).map(|arc| (arc % 2).into()))]);
        for options in [Options::new().target(LENGTH), Options::new().target(LENGTH).best(0).max(1, 9)] {
            let short = instance.solve(0, &options.clone().max_memory(50_000)).unwrap();
            assert_eq!((short.outcome(), short.stats().labels), (Outcome::MemoryLimit, 0));
            let late = instance.solve(0, &options.time_limit(Duration::from_micros(20))).unwrap();
            assert_eq!((late.outcome(), late.stats().labels), (Outcome::TimeLimit, 0));
        }
    }
}

#[test]
fn an_audit_obeys_the_limits_and_then_proves_nothing() {
    let (scenario, budget) = (scenarios(48).remove(0), AuditOptions::new().max_states(u64::MAX));
    let limits = [
        (Options::new().max_labels(100), Outcome::LabelLimit),
        (Options::new().max_memory(100_000), Outcome::MemoryLimit),
        (Options::new().time_limit(Duration::from_millis(15)), Outcome::TimeLimit),
        (Options::new().cancel(Arc::new(true.into())), Outcome::Cancelled),
    ];
    for (options, outcome) in limits {
        let audit = scenario.instance.audit(0, &options, &budget).unwrap();
        assert_eq!(audit.outcome(), outcome);
        assert!(audit.findings().iter().all(|finding| finding.verdict() != posp::Verdict::Proved));
    }
}
