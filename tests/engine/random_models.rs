//! Every algorithm against exhaustive search, on the built-in criteria and their products.

use fastrand::Rng;
use posp::{Algorithm, Outcome};

use crate::oracle::generate::{self, FAMILIES, Family, pick};
use crate::oracle::judge::{for_seeds, judge};
use crate::oracle::tally::Tally;

fn check(count: u64, families: impl Fn(&mut Rng) -> Vec<Family>) {
    let (complete, by_label_setting) = (Tally::default(), Tally::default());
    for_seeds(count, |rng| {
        let mut families = families(rng);
        rng.shuffle(&mut families);
        let mut case = generate::case(rng, &families);
        generate::add_goal(rng, &mut case, families.len());
        let (instance, options) = case.request(families.len());
        judge(&case, &options, |options| instance.solve(case.source, options))?;
        let solution = instance.solve(case.source, &options.max_labels(8000)).unwrap();
        complete.count(solution.outcome() == Outcome::Complete);
        by_label_setting.count(solution.advice().algorithm() != Algorithm::Bellman);
        Ok(())
    });
    complete.assert_percent(75, "have a complete answer");
    by_label_setting.assert_percent(50, "try the label-setting algorithms");
}

fn some(rng: &mut Rng, count: std::ops::RangeInclusive<usize>, families: &[Family]) -> Vec<Family> {
    (0..rng.usize(count)).map(|_| pick(rng, families)).collect()
}

#[test]
fn each_model_alone() {
    check(1600, |rng| some(rng, 1..=1, &FAMILIES));
}

#[test]
fn each_model_with_a_sum() {
    check(1600, |rng| vec![pick(rng, &FAMILIES), generate::sum]);
}

#[test]
fn any_product() {
    check(2500, |rng| some(rng, 2..=4, &FAMILIES));
}

#[test]
fn many_sums() {
    check(400, |rng| some(rng, 2..=10, &[generate::sum, generate::huge]));
}

#[test]
fn floats_that_round() {
    check(600, |rng| [some(rng, 1..=3, &[generate::rounding]), some(rng, 0..=1, &[generate::sum])].concat());
}

#[test]
fn exact_decimals() {
    check(1500, |rng| [some(rng, 1..=3, &[generate::decimal]), some(rng, 0..=1, &[generate::thirds])].concat());
}

#[test]
fn negative_cycles_within_limits() {
    let resources = [generate::limited, generate::limited, generate::lower_limit, generate::arrival, generate::battery];
    check(1600, |rng| [some(rng, 1..=2, &resources), vec![generate::negative]].concat());
}
