//! The advisor against the summary table of Euler and Maristany de las Casas, and on the built-in criteria.

use posp::Algorithm::{Auto, Bellman, Martins, Mda};
use posp::PathSet::{Complete, Maximal, Minimal};
use posp::criteria::{Arrival, Battery, Best, Bottleneck, Criterion, Interval, Replenish, Set, Table};
use posp::{Algorithm, Declaration, Error, Guarantee, Options, PathSet, Properties, advise};

use crate::toy::{Toy, declare, instance, positive, sum};

/// The algorithm, the set, the required properties and the implied ones. Row 20 requires M, which the paper marks
/// as implied: its other properties allow negative arcs.
const TABLE: [(Algorithm, PathSet, &str, &str); 24] = [
    (Bellman, Minimal, "WP H WI", ""),
    (Bellman, Minimal, "WP H WSO", ""),
    (Bellman, Minimal, "H WSO mu", "WP"),
    (Bellman, Minimal, "H CI WI", "WP CND WSO"),
    (Bellman, Minimal, "H A WI", "WP CND CI WSO"),
    (Bellman, Minimal, "H WI mu", "WP WSO"),
    (Bellman, Complete, "WSO mu", "WP"),
    (Bellman, Maximal, "SO mu", "WP WSO"),
    (Bellman, Maximal, "I mu", "WP WSO SO"),
    (Mda, Minimal, "WP H WSO M", ""),
    (Mda, Minimal, "WP H A WSO", "CND CI M"),
    (Mda, Minimal, "H WSO mu M", "WP"),
    (Mda, Minimal, "H A WSO mu", "WP CND CI M"),
    (Mda, Minimal, "H CI WI M", "WP CND WSO"),
    (Mda, Minimal, "H A WI", "WP CND CI WSO M"),
    (Mda, Minimal, "H WI mu M", "WP WSO"),
    (Mda, Minimal, "WP H CND WI M", "WSO"),
    (Mda, Complete, "WSO mu M", "WP"),
    (Mda, Complete, "A WSO mu", "WP CND CI M"),
    (Mda, Complete, "H WI mu M", "WP WSO"),
    (Mda, Maximal, "SO mu M", "WP WSO"),
    (Mda, Maximal, "I mu M", "WP WSO SO"),
    (Mda, Maximal, "A SO mu", "WP CND CI WSO M"),
    (Mda, Maximal, "A I mu", "WP CND CI WSO SO M"),
];

fn parse(names: &str) -> Properties {
    let property = |name| match name {
        "WP" => Properties::WELL_POSED,
        "H" => Properties::HISTORY_FREE,
        "CND" => Properties::CYCLE_NON_DECREASING,
        "CI" => Properties::CYCLE_INCREASING,
        "A" => Properties::ARC_INCREASING,
        "WI" => Properties::WEAKLY_INDEPENDENT,
        "I" => Properties::INDEPENDENT,
        "WSO" => Properties::WEAKLY_SUBPATH_OPTIMAL,
        "SO" => Properties::SUBPATH_OPTIMAL,
        "mu" => Properties::LENGTH_BOUNDED,
        "M" => Properties::MONOTONE_ORDER,
        _ => panic!("{name} is no property"),
    };
    names.split_whitespace().map(property).fold(Properties::NONE, |all, one| all | one)
}

#[test]
fn every_row_of_the_table() {
    for (row, (algorithm, set, required, implied)) in (1..).zip(TABLE) {
        let (required, implied) = (parse(required), parse(implied));
        let advice = advise(required, set, algorithm).unwrap();
        assert_eq!((advice.algorithm(), advice.assumed()), (algorithm, Properties::NONE), "row {row}");
        let guarantee = match set {
            Maximal => Guarantee::Maximal,
            _ if required.contains(Properties::HISTORY_FREE) => Guarantee::Minimal,
            _ => Guarantee::Complete,
        };
        assert_eq!(advice.guarantee(), guarantee, "row {row}");
        // The table leaves unmarked that I gives WI, that M gives CND, and for Bellman that A gives M.
        let unmarked =
            [("I", "WI"), ("M", "CND"), ("A", "M")].into_iter().filter(|(cause, _)| required.contains(parse(cause)));
        assert_eq!(advice.properties(), unmarked.fold(required | implied, |all, (_, one)| all | parse(one)), "{row}");
        let sets_labels = advice.properties().contains(Properties::MONOTONE_ORDER);
        assert_eq!(advise(required, set, Auto).unwrap().algorithm() != Bellman, sets_labels, "row {row}");
        assert_eq!(advise(required, set, Martins).is_ok(), sets_labels, "row {row}");
    }
}

#[test]
fn nothing_is_justified_beyond_the_rules() {
    for properties in (0..).map_while(Properties::from_bits) {
        let has = |names| properties.with_implied().contains(parse(names));
        for set in [Minimal, Complete, Maximal] {
            // Under H and WI a search that ends has proved WP. Under H, ties are listed by a second search.
            let is_enough = has("H WI") || has("H WP WSO") || has(if set == Maximal { "mu SO" } else { "mu WSO" });
            let assumed = advise(properties, set, Bellman).unwrap().assumed();
            assert_eq!(assumed.is_empty(), is_enough, "{properties} for {set:?}");
            assert_eq!(advise(properties | assumed, set, Bellman).unwrap().assumed(), Properties::NONE);
            assert_eq!(advise(properties, set, Mda).is_ok(), is_enough && has("M"), "{properties} for {set:?}");
        }
    }
}

#[test]
fn a_refusal_names_what_is_missing() {
    for (known, missing) in [("H WI mu", "monotone order"), ("H A", "weakly independent"), ("WSO A", "length-bounded")]
    {
        let refusal = advise(parse(known), Minimal, Mda).unwrap_err();
        assert!(matches!(&refusal, Error::Unjustified(why) if why.contains(missing)), "{known}: {refusal}");
    }
}

/// A cycle of two arcs.
const ROUND_TRIP: [(u32, u32); 2] = [(0, 1), (1, 0)];

fn chosen(criteria: impl IntoIterator<Item = Criterion>) -> Algorithm {
    let (instance, options) = (instance(&ROUND_TRIP, criteria), Options::new().max_labels(100));
    let algorithm = instance.explain(0, &options).unwrap().algorithm();
    assert_eq!(instance.solve(0, &options).unwrap().advice().algorithm(), algorithm);
    assert_eq!(instance.solve(0, &options.algorithm(Mda)).is_ok(), algorithm != Bellman);
    algorithm
}

#[test]
fn monoids_and_semilattices_get_label_setting() {
    let criteria: [Criterion; 6] = [
        sum([0, 1]),
        Bottleneck::new([1, 2]).into(),
        Set::from_lists([[1], [2]]).into(),
        Interval::new([2, 3], [1, 1], -1.0, 1.0).into(),
        Arrival::new([1, 1]).profile(0, vec![(0.0, 5.0), (4.0, 1.0)]).into(),
        Table::new(2, vec![(0, 1)], vec![Some(1); 4]).into(),
    ];
    criteria.iter().for_each(|criterion| assert_eq!(chosen([criterion.clone()]), Martins, "{criterion:?}"));
    assert_eq!(chosen(criteria), Martins);
}

#[test]
fn vehicles_replenishment_and_tourists_set_labels_if_improving_arcs_cost_something() {
    let improved_by_arc_0: [Criterion; 4] = [
        Battery::new([-2, 1], 9).start(3).into(),
        Battery::new([0, 1], 9).charger(0, vec![(0.0, 0.0), (4.0, 9.0)], 1.0).into(),
        Replenish::new([1, 2], 9, vec![0]).into(),
        Best::new([1, 5]).into(),
    ];
    for criterion in improved_by_arc_0 {
        assert_eq!(chosen([criterion.clone(), sum([1, 0])]), Martins, "{criterion:?}");
        assert_eq!(chosen([criterion.clone(), sum([0, 1])]), Bellman, "{criterion:?}");
    }
}

#[test]
fn a_negative_arc_allows_label_setting_and_a_negative_cycle_does_not() {
    assert_eq!(chosen([sum([-1, 1])]), Martins);
    assert_eq!(chosen([sum([-2, 1])]), Bellman);
}

#[test]
fn a_product_inherits_only_what_carries_over() {
    let properties = |criteria: &[Criterion], declaration: Declaration| {
        let space = Toy::sums(declaration, &[[1], [1]]);
        instance(&ROUND_TRIP, criteria.to_vec()).explain_with(&space, 0, &Options::new()).unwrap()
    };
    let optimal = declare(parse("WP WSO"));
    assert_eq!(properties(&[], optimal).assumed(), Properties::NONE);
    assert_eq!(properties(&[sum([1, 1])], optimal).assumed(), parse("WI"));
    assert!(properties(&[sum([1, 1])], declare(parse("I"))).properties().contains(parse("H I")));
    let rounding = posp::criteria::Sum::new([0.5, 0.25]).binary_floats().into();
    assert!(!properties(&[rounding], declare(parse("I"))).properties().contains(parse("I")));
    assert!(!properties(&[sum([-1, 2])], positive()).properties().contains(parse("A")));
}

#[test]
fn a_result_says_what_ran_what_it_guarantees_and_what_it_assumed() {
    let space = Toy::sums(Declaration::new(), &[[1], [1]]);
    let solution = instance(&ROUND_TRIP, []).solve_with(&space, &vec![0], 0, &Options::new()).unwrap();
    let advice = solution.advice();
    assert_eq!(
        (advice.algorithm(), solution.guarantee(), advice.assumed()),
        (Bellman, Guarantee::Minimal, parse("WI"))
    );
    for words in ["Algorithm: bellman", "Assumed without proof", "stays at least as good", "nor an exact key"] {
        assert!(advice.to_string().contains(words), "{words} is not in:\n{advice}");
    }
}
