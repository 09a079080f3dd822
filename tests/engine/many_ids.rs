//! Sets with so many ids that labels share them.

use std::collections::BTreeSet;

use posp::criteria::Set;
use posp::{AuditOptions, Instance, Options, Outcome, Query, Solution, Value};

use crate::oracle::generate::{self, FAMILIES, pick};
use crate::oracle::judge::{for_seeds, judge};
use crate::oracle::model::Model;
use crate::oracle::tally::Tally;
use crate::toy::{doubled_chain, instance, sum};

/// A path whose arcs each have an id of their own.
fn long_path(arcs: u32) -> Instance {
    let ids = Set::from_lists((0..u64::from(arcs)).map(|arc| [7 * arc]));
    instance(&Vec::from_iter((0..arcs).map(|tail| (tail, tail + 1))), [ids.into()])
}

fn values(solution: &Solution, vertex: u32) -> Vec<Vec<Value>> {
    solution.front(vertex).unwrap().iter().map(|entry| entry.values()).collect()
}

fn ids(value: &Value) -> BTreeSet<u64> {
    let Value::Set(ids) = value else { panic!("{value} is no set") };
    ids.iter().copied().collect()
}

#[test]
fn memory_grows_with_the_path_and_not_with_its_square() {
    const ARCS: u32 = 40_000;
    let instance = long_path(ARCS);
    for target in [Some(ARCS), None] {
        let solution = instance.solve(0, &Options::new().target(target)).unwrap();
        assert_eq!(values(&solution, ARCS), [[Value::Set((0..u64::from(ARCS)).map(|arc| 7 * arc).collect())]]);
        // A bit for each id would take 5,000 bytes an arc. The path through a trie takes ten words at least.
        let bytes_per_arc = solution.stats().memory / u64::from(ARCS);
        assert!((80..1000).contains(&bytes_per_arc), "{bytes_per_arc} bytes an arc");
    }
}

#[test]
fn shared_sets_count_against_the_memory_limit() {
    // Each arc changes every leaf of the trie, so the sets take some 4 MB, and the labels far less.
    const LIMIT: u64 = 1 << 20;
    let mut rng = fastrand::Rng::with_seed(1);
    let lists = (0..64).map(|_| Vec::from_iter((0..4096).map(|leaf| 64 * leaf + rng.u64(..64))));
    let instance = instance(&Vec::from_iter((0..64).map(|tail| (tail, tail + 1))), [Set::from_lists(lists).into()]);
    assert!(instance.solve(0, &Options::new()).unwrap().stats().memory > 2 * LIMIT);
    let stopped = instance.solve(0, &Options::new().max_memory(LIMIT)).unwrap();
    assert_eq!(stopped.outcome(), Outcome::MemoryLimit);
    assert!(stopped.stats().labels < 40, "{:?}", stopped.stats());
}

#[test]
fn each_query_of_a_batch_has_sets_of_its_own_that_outlive_the_instance() {
    let queries = Vec::from_iter((0..12).map(|source| Query::new(100 * source, Some(2000))));
    let solutions = long_path(2000).solve_batch(&queries, &Options::new().preprocess(false), 3);
    for (query, solution) in queries.iter().zip(solutions) {
        let solution = solution.unwrap();
        let expected = Value::Set((query.source.into()..2000).map(|arc: u64| 7 * arc).collect());
        assert_eq!(values(&solution, 2000), [[expected]]);
        let alone = long_path(2000).solve(query.source, &Options::new().target(2000).preprocess(false)).unwrap();
        assert_eq!(solution.stats().memory, alone.stats().memory);
    }
}

#[test]
fn sets_with_one_signature_are_told_apart() {
    // The ids that the paths choose from are multiples of 1024. The last arc has all others.
    let arcs = [doubled_chain(5), vec![(6, 6)]].concat();
    let lists = (0..10).map(|arc| vec![1024 * arc]).chain([Vec::from_iter(0..10_240)]);
    let solution = instance(&arcs, [Set::from_lists(lists).into(), sum([1; 11])]).solve(0, &Options::new()).unwrap();
    assert_eq!(BTreeSet::from_iter(values(&solution, 5).iter().map(|weight| ids(&weight[0]))).len(), 32);
}

#[test]
fn answers_summaries_and_audits_match_exhaustive_search() {
    let several = Tally::default();
    for_seeds(400, |rng| {
        let others = Vec::from_iter((0..rng.u32(..3)).map(|_| pick(rng, &FAMILIES)));
        let mut case = generate::case(rng, &[&[generate::set as generate::Family], &others[..]].concat());
        generate::add_goal(rng, &mut case, 1 + others.len());
        let (few, options) = case.request(case.models.len());
        let Model::Set(lists) = &case.models[0] else { unreachable!() };
        case.models[0] = Model::SparseSet(lists.clone());
        let (many, _) = case.request(case.models.len());
        judge(&case, &options, |options| many.solve(case.source, options))?;

        let solution = many.solve(case.source, &options.clone().max_labels(8000)).unwrap();
        for summary in solution.summaries().unwrap().iter().filter(|summary| summary.count > 0) {
            let sets = Vec::from_iter(values(&solution, summary.vertex).iter().map(|weight| ids(&weight[0])));
            several.count(sets.iter().any(|set| *set != sets[0]));
            assert_eq!(Some(ids(&summary.ideal[0])), sets.iter().cloned().reduce(|a, b| &a & &b));
            assert_eq!(Some(ids(&summary.nadir[0])), sets.iter().cloned().reduce(|a, b| &a | &b));
        }
        // The two forms are one order, so they have the same states and the same properties.
        let [few, many] = [few, many].map(|instance| {
            let audit = instance.audit(case.source, &options, &AuditOptions::new().max_states(100)).unwrap();
            (audit.states(), Vec::from_iter(audit.findings().iter().map(|finding| finding.verdict())))
        });
        if few == many { Ok(()) } else { Err(format!("the audit says {many:?}, not {few:?}\n{case:?}")) }
    });
    several.assert_percent(10, "sum up different sets");
}
