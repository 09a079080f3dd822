//! Every algorithm against exhaustive search, on a caller's space: alone, and times built-in criteria.

use fastrand::Rng;
use posp::{Algorithm, Declaration, Outcome, Properties};

use crate::oracle::case::Case;
use crate::oracle::generate::{self, Family, integers, pick};
use crate::oracle::hosted::Hosted;
use crate::oracle::judge::{for_seeds, judge};
use crate::oracle::model::Model;
use crate::oracle::tally::Tally;

fn cost(rng: &mut Rng, case: &Case) -> Model {
    Model::sum(integers(rng, case, 1..=4))
}

fn load(rng: &mut Rng, case: &Case) -> Model {
    let max = Some(rng.i64(2..=9).into());
    Model::Sum { values: integers(rng, case, 0..=3).into(), start: 0, max, final_min: None }
}

fn quota(rng: &mut Rng, case: &Case) -> Model {
    let [max, final_min] = [7..=9, 0..=7].map(|range| Some(rng.i64(range).into()));
    Model::Sum { values: integers(rng, case, 0..=3).into(), start: 0, max, final_min }
}

fn zones(rng: &mut Rng, case: &Case) -> Model {
    Model::Set(case.arcs.iter().map(|_| (0..4).filter(|_| rng.u32(..4) == 0).collect()).collect())
}

const INCREASING: [Family; 4] = [cost, load, zones, generate::bottleneck];
/// Built-in criteria with which every search ends, whatever is known of the space beside them.
const PARTNERS: [Family; 5] = [cost, load, zones, generate::replenish, generate::wild_table];

type Shape = fn(&mut Rng, &mut Case);

/// Hosts one or two of the families, and declares `base` with any optional methods that fit.
fn check(count: u64, hosted: &[Family], base: Declaration, is_increasing: bool, shape: Shape) {
    check_beside(&PARTNERS, count, hosted, base, is_increasing, shape);
}

fn check_beside(
    partners: &[Family],
    count: u64,
    hosted: &[Family],
    base: Declaration,
    is_increasing: bool,
    shape: Shape,
) {
    let (complete, by_label_setting) = (Tally::default(), Tally::default());
    for_seeds(count, |rng| {
        let built_in = pick(rng, &[0, 0, 1, 2]);
        let mut families: Vec<Family> = (0..built_in).map(|_| pick(rng, partners)).collect();
        families.extend((0..rng.usize(1..=2)).map(|_| pick(rng, hosted)));
        let mut case = generate::case(rng, &families);
        generate::add_goal(rng, &mut case, built_in);
        shape(rng, &mut case);
        let mut space = Hosted { case: &case, models: &case.models[built_in..], declaration: base };
        let (start, mut declared) = (space.start(), base);
        let lanes = space.lanes(&start).len();
        declared = pick(rng, &[declared, declared.order()]);
        declared =
            pick(rng, &[declared, declared.key(1, false), declared.key(lanes, false), declared.key(lanes, true)]);
        if is_increasing {
            let increasing = declared.properties(Properties::ARC_INCREASING);
            let monotone = declared.properties(Properties::MONOTONE_ORDER);
            declared = pick(rng, &[increasing, increasing, monotone.order(), monotone.key(lanes, true)]);
            declared = pick(rng, &[declared, declared.bound(false), declared.bound(true)]);
        }
        space.declaration = declared;
        let (instance, options) = case.request(built_in);
        judge(&case, &options, |options| instance.solve_with(&space, &start, case.source, options))
            .map_err(|fault| format!("{fault}\n{built_in} built in, {declared:?}"))?;
        let solution = instance.solve_with(&space, &start, case.source, &options.max_labels(8000)).unwrap();
        complete.count(solution.outcome() == Outcome::Complete);
        by_label_setting.count(solution.advice().algorithm() != Algorithm::Bellman);
        Ok(())
    });
    complete.assert_percent(75, "have a complete answer");
    if is_increasing {
        by_label_setting.assert_percent(50, "try the label-setting algorithms");
    }
}

fn weakly_independent() -> Declaration {
    Declaration::new().properties(Properties::WEAKLY_INDEPENDENT)
}

#[test]
fn a_space_that_declares_no_property() {
    check(400, &[cost, load], Declaration::new(), false, |_, _| ());
}

#[test]
fn a_positive_monoid() {
    check(1200, &INCREASING, weakly_independent(), true, |_, _| ());
}

#[test]
fn an_independent_space() {
    check(400, &[cost, load], Declaration::new().properties(Properties::INDEPENDENT), true, |_, _| ());
}

#[test]
fn a_space_that_arcs_can_improve() {
    check(600, &[load, generate::battery, generate::best, generate::table], weakly_independent(), false, |_, _| ());
}

#[test]
fn acceptance_with_a_stricter_relation() {
    check(600, &[quota, quota, zones], weakly_independent().acceptance().pruning(), true, |_, _| ());
}

#[test]
fn an_order_that_is_unsafe_for_pruning() {
    check(400, &[generate::wild_table, load], weakly_independent().pruning(), false, |_, _| ());
}

#[test]
fn weights_of_whole_paths() {
    let cap = |rng: &mut Rng, case: &mut Case| case.max_arcs = Some(rng.u32(..5));
    let independent = Declaration::new().whole_path().properties(Properties::INDEPENDENT);
    check(400, &[cost, generate::negative, generate::wild_table], Declaration::new().whole_path(), false, cap);
    check(400, &[cost, load], independent, true, cap);
}

#[test]
fn negative_cycles_that_a_rule_or_a_resource_of_the_space_ends() {
    let elementary = |_: &mut Rng, case: &mut Case| case.rule = posp::Rule::Elementary;
    let fuelled = |rng: &mut Rng, case: &mut Case| {
        let values = integers(rng, case, 1..=3).into();
        case.models.push(Model::Sum { values, start: 0, max: Some(7.into()), final_min: None });
    };
    let (partners, declared) = ([generate::negative, load, generate::lower_limit], weakly_independent());
    for shape in [elementary as Shape, fuelled] {
        check_beside(&partners, 400, &[generate::negative, load], declared, false, shape);
        check_beside(&partners, 200, &[generate::negative, quota], declared.acceptance().pruning(), false, shape);
    }
}

#[test]
fn negative_cycles_of_a_criterion_beside_a_space() {
    check_beside(
        &[generate::negative],
        600,
        &[load, zones, generate::bottleneck],
        weakly_independent(),
        true,
        |_, _| (),
    );
}
