//! Exact decimals at their edges: limits, large counts, and the cases that stay in binary floats.

use posp::criteria::{Arrival, Battery, Criterion, Interval, Replenish, Sum};
use posp::{AuditOptions, Instance, Number, Options, Outcome, PathSet, Value};

use crate::toy::{instance, numbers, paths};

fn chain(arcs: u32, criterion: impl Into<Criterion>) -> Instance {
    instance(&Vec::from_iter((0..arcs).map(|tail| (tail, tail + 1))), [criterion.into()])
}

/// The weight at the end of a chain, unless the path is infeasible.
fn end(chain: &Instance, options: Options) -> Option<Value> {
    let last = chain.graph().arc_count();
    let solution = chain.solve(0, &options.target(last)).unwrap();
    solution.front(last).unwrap().get(0).map(|entry| entry.values().remove(0))
}

fn weight(arcs: u32, criterion: impl Into<Criterion>) -> Option<Value> {
    end(&chain(arcs, criterion), Options::new())
}

#[test]
fn prices_meet_their_limit() {
    let prices = || Sum::new([1.10, 2.20]);
    let (less, more) = (3.3_f64.next_down(), 3.3_f64.next_up());
    for (limit, order) in [(3.30, 0), (3.295, -1), (3.305, 1), (less, -1), (more, 1), (1e300, 1), (-1e300, -1)] {
        let expected = |is_met: bool| is_met.then_some(Value::from(3.3));
        assert_eq!(weight(2, prices().max(limit)), expected(order >= 0), "{limit}");
        assert_eq!(weight(2, prices().final_min(limit)), expected(order <= 0), "{limit}");
        assert_eq!(end(&chain(2, prices()), Options::new().max(0, limit)), expected(order >= 0), "{limit}");
        assert_eq!(end(&chain(2, prices()), Options::new().best(0).below(limit)), expected(order > 0), "{limit}");
    }
    assert_eq!(weight(2, prices().max(3.30).binary_floats()), None);
}

#[test]
fn a_tenth_and_two_tenths_tie_with_three() {
    let efficient = |sum: Sum| {
        let instance = instance(&[(0, 1), (1, 2), (0, 2)], [sum.into()]);
        paths(&instance.solve(0, &Options::new().set(PathSet::Maximal)).unwrap(), 2)
    };
    assert_eq!(efficient(Sum::new([0.1, 0.2, 0.3])), [vec![0, 1], vec![2]]);
    assert_eq!(efficient(Sum::new([0.1, 0.2, 0.3]).binary_floats()), [vec![2]]);
}

#[test]
fn rises_that_cancel_are_no_negative_cycle() {
    let solution = instance(&[(0, 1), (1, 2), (2, 0)], [Sum::new([0.4, 2.3, -2.7]).into()]).solve(0, &Options::new());
    let solution = solution.unwrap();
    assert_eq!(solution.outcome(), Outcome::Complete);
    assert_eq!([0, 1, 2].map(|vertex| numbers(&solution, vertex)), [[[0.0]], [[0.4]], [[2.7]]]);
}

#[test]
fn every_kind_that_adds_is_exact_unless_asked_not_to_be() {
    let interval = |centre: f64| Some(Value::Interval(centre.into(), centre.into()));
    let cases: [(Criterion, Option<Value>, Option<Value>); 5] = [
        (Sum::new([0.2, 0.0]).start(0.1).into(), Some(0.3.into()), Some((0.1 + 0.2).into())),
        (Arrival::new([0.0, 0.2]).window(1, 0.1, 1).window(2, 0, 0.3).into(), Some(0.3.into()), None),
        (Battery::new([0.1, 0.3], 0.4).into(), None, Some((0.4 - 0.1 - 0.3).into())),
        (Replenish::new([0.1, 0.7], 0.8, vec![]).into(), None, Some((0.1 + 0.7).into())),
        (Interval::new([0.1, 0.2], [0.1, 0.2], 0.0, 1.0).into(), interval(0.3), interval(0.1 + 0.2)),
    ];
    for (criterion, exact, binary) in cases {
        assert_eq!(weight(2, criterion.clone()), exact, "{criterion:?}");
        assert_eq!(weight(2, criterion.clone().binary_floats()), binary, "{criterion:?}");
    }
}

#[test]
fn the_attitudes_of_an_interval_are_decimals_too() {
    // 1 + 0.1 * 10 is 2, but the float nearest to 0.1 is a little more than a tenth.
    let efficient = |interval: Interval| {
        let instance = instance(&[(0, 1), (0, 1)], [interval.into()]);
        paths(&instance.solve(0, &Options::new().set(PathSet::Maximal)).unwrap(), 1)
    };
    assert_eq!(efficient(Interval::new([1, 2], [10, 0], 0.1, 0.1)), [[0], [1]]);
    assert_eq!(efficient(Interval::new([1, 2], [10, 0], 0.1, 0.1).binary_floats()), [[1]]);
}

#[test]
fn floats_come_back_as_floats_and_integers_as_integers() {
    assert_eq!(weight(2, Sum::new([1.0, 2.0])), Some(Number::Float(3.0).into()));
    assert_eq!(weight(2, Sum::new([1, 2]).start(0.5)), Some(Number::Float(3.5).into()));
    assert_eq!(weight(2, Sum::new([1, 2]).max(3.5).binary_floats()), Some(Number::Int(3).into()));
}

#[test]
fn counts_past_the_precision_of_a_float_are_exact() {
    assert_eq!(weight(3, Sum::new([1e16, 1.0, 1.0])), Some(10_000_000_000_000_002.0.into()));
    assert_eq!(weight(3, Sum::new([123_456_789.5, 1e-9, -123_456_789.5])), Some(1e-9.into()));
    let nearest: f64 = "123456789.500000023".parse().unwrap();
    assert_eq!(weight(2, Sum::new([123_456_789.5, 23e-9])), Some(nearest.into()));
    assert_eq!(weight(2, Sum::new([123_456_789.5, 1e-9]).max(123_456_789.5)), None);
}

#[test]
fn new_values_get_a_scale_of_their_own_and_keep_the_option() {
    let revised = |sum: Sum, values: [f64; 2]| end(&chain(2, sum).with_values(0, values).unwrap(), Options::new());
    let blank = || Sum::new([1, 1]).start(1).max(1.305);
    assert_eq!(revised(blank(), [0.1, 0.205]), Some(1.305.into()));
    assert_eq!(revised(blank(), [0.1, 0.2051]), None);
    assert_eq!(revised(blank(), [0.1, 1.0 / 7.0]), Some((1.0 + 0.1 + 1.0 / 7.0).into()));
    assert_eq!(revised(Sum::new([1, 1]).binary_floats(), [0.1, 0.2]), Some((0.1 + 0.2).into()));
}

#[test]
fn a_path_too_long_for_the_units_is_added_in_floats() {
    assert_eq!(weight(20, Sum::new([1e18; 20])), Some(2e19.into()));
    assert_eq!(weight(3, Arrival::new([0.5, 1e18, 1e18])), Some(2e18.into()));
    assert_eq!(weight(2, Interval::new([4e15; 2], [0, 0], 0.0, 1.0)), Some(Value::Interval(8e15.into(), 0.0.into())));
}

#[test]
fn a_walk_too_long_for_the_units_is_added_in_floats() {
    // The second criterion makes each further lap efficient, and 16 laps are past 2^63.
    let (lap, laps) = (2_f64.powi(59), Options::new().max_arcs(40));
    let cases: [(Criterion, f64); 4] = [
        (Sum::new([lap]).into(), lap),
        (Sum::new([-lap]).into(), -lap),
        (Arrival::new([lap]).into(), lap),
        (Replenish::new([lap], 1e300, vec![]).into(), lap),
    ];
    for (criterion, step) in cases {
        let instance = instance(&[(0, 0)], [criterion, Sum::new([-step.signum() / 10.0]).into()]);
        let solution = instance.solve(0, &laps).unwrap();
        let mut found = numbers(&solution, 0);
        found.sort_by(|a, b| a[0].abs().total_cmp(&b[0].abs()));
        let expected = (0..=40).map(f64::from).map(|count| [count * step, -step.signum() * count / 10.0]);
        assert_eq!(found, Vec::from_iter(expected));
        assert!(solution.advice().to_string().contains("binary floats, since exact decimals could overflow"));
        instance.audit(0, &laps, &AuditOptions::new()).unwrap();
    }
    let falling = instance(&[(0, 0)], [Interval::new([-1e15], [0.0], 0.0, 1.0).into()]).solve(0, &laps).unwrap();
    assert_eq!(falling.front(0).unwrap().get(0).unwrap().values(), [Value::Interval((-4e16).into(), 0.0.into())]);
}

#[test]
fn the_advice_names_the_arithmetic() {
    let advice = |criterion: Criterion| chain(1, criterion).explain(0, &Options::new()).unwrap().to_string();
    let cases: [(Criterion, &str); 6] = [
        (Sum::new([0.125]).into(), "exact decimals with 3 places."),
        (Sum::new([2.50]).max(2.505).into(), "exact decimals with 1 place."),
        (Sum::new([0.5]).binary_floats().into(), "binary floats, as asked."),
        (Sum::new([1.0 / 3.0]).into(), "binary floats, since some number has more than 9 places or 15 digits."),
        (Sum::new([1e19]).into(), "binary floats, since exact decimals could overflow."),
        (Arrival::new([1]).profile(0, vec![(0.0, 1.0)]).into(), "binary floats, since it interpolates."),
    ];
    for (criterion, arithmetic) in cases {
        let advice = advice(criterion);
        assert!(advice.contains(&format!("The arithmetic of criterion 0 is {arithmetic}")), "{advice}");
    }
    assert!(!advice(Sum::new([1]).into()).contains("arithmetic"));
}

#[test]
fn a_refusal_quotes_the_number_as_it_was_given() {
    let criteria: [Criterion; 3] = [
        Arrival::new([-0.25]).into(),
        Replenish::new([-0.25], 1, vec![]).into(),
        Interval::new([1], [-0.25], 0.0, 1.0).into(),
    ];
    for criterion in criteria {
        let error = chain(1, Sum::new([1])).with_criterion("", criterion).unwrap_err().to_string();
        assert!(error.ends_with("-0.25 is negative"), "{error}");
    }
}
