//! An error has the ids that it is about as data.

use std::fmt::Debug;

use posp::criteria::{Arrival, Battery, Best, Criterion, Interval, Replenish, Set, Sum, Table};
use posp::{Algorithm, Error, Graph, Instance, Options, Query, Result, Role, Rule};

fn chain() -> Instance {
    Instance::new(&Graph::new(3, &[0, 1], &[1, 2]).unwrap())
}

/// The message, with each mention as `<role text>`.
fn marked<T: Debug>(result: Result<T>) -> String {
    let error = result.unwrap_err();
    let text = error.to_string();
    error.reworded(|mention| {
        let spelled = &text[mention.span.clone()];
        let is_name = matches!(mention.role, Role::Option | Role::Argument);
        assert_eq!(mention.id, if is_name { 0 } else { spelled.parse().unwrap() }, "{text}");
        Some(format!("<{} {spelled}>", mention.role.name()))
    })
}

#[test]
fn graphs_and_queries() {
    assert_eq!(marked(Graph::new(2, &[0, 1], &[1])), "there are <needed_length 2> tails but <length 1> heads");
    assert_eq!(
        marked(Graph::new(2, &[0, 9], &[1, 0])),
        "arc <arc 1>: its tail is <vertex 9>, but there are 2 vertices"
    );
    let instance = chain().with_criterion("", Sum::new([1, 1])).unwrap();
    let solve = |source, options: Options| marked(instance.solve(source, &options));
    assert_eq!(solve(3, Options::new()), "<argument source> <vertex 3> is out of range: there are 3 vertices");
    assert_eq!(solve(0, Options::new().best(0)), "<option best> needs a <option target>");
    assert_eq!(
        solve(0, Options::new().best(4)),
        "there is no criterion <criterion 4>: the instance has criterion <criterion 0>"
    );
    assert_eq!(
        solve(0, Options::new().rule(Rule::NgRoute(vec![vec![], vec![7], vec![]].into()))),
        "the neighbourhood of vertex <vertex 1>: vertex <vertex 7> is out of range: there are 3 vertices"
    );
    assert_eq!(
        marked(instance.solve(0, &Options::new().target(2)).unwrap().front(1).map(drop)),
        "vertex <vertex 1> has no front: the query wanted only its target <vertex 2>"
    );
}

#[test]
fn the_data_of_each_kind() {
    let cases: [(Criterion, &str); 15] = [
        (Sum::new([1]).into(), "it has <length 1> values, but needs <needed_length 2>: one for each arc"),
        (Sum::new([1.0, f64::NAN]).into(), "arc <arc 1>: its value is NaN"),
        (Best::new([0.0, 0.0, f64::NAN]).into(), "vertex <vertex 2>: its value is NaN"),
        (Set::from_lists([[1]]).into(), "it has <length 1> lists, but needs <needed_length 2>"),
        (Set::new(vec![0, 1, 9], vec![5]).into(), "arc <arc 1>: its ids are at 1..9"),
        (Interval::new([1, 1], [0, -1], 0.0, 1.0).into(), "arc <arc 1>: its half width"),
        (Arrival::new([1, -1]).into(), "arc <arc 1>: its travel time"),
        (Arrival::new([1, 1]).window(2, 5, 4).into(), "vertex <vertex 2>: its window opens at 5"),
        (Arrival::new([1, 1]).profile(1, vec![(0.0, f64::NAN)]).into(), "arc <arc 1>: point <point 0> of its"),
        (Battery::new([1, 1], 9).charger(0, vec![], 1.0).into(), "arc <arc 0>: its function has no points"),
        (Replenish::new([1, 1], 9, vec![4]).into(), "<argument resets>: arc <arc 4> is out of range"),
        (Replenish::new([-1, 1], 9, vec![]).into(), "arc <arc 0>: its load"),
        (Table::new(1, vec![], vec![None, Some(3)]).into(), "arc <arc 1>: it maps <element 0> to <element 3>"),
        (Table::new(1, vec![(0, 2)], vec![None; 2]).into(), "its order has the pair [<element 0>, <element 2>]"),
        (Table::new(1, vec![], vec![None; 2]).start(1).into(), "its start is <element 1>"),
    ];
    for (criterion, cause) in cases {
        let message = marked(chain().with_criterion("", criterion));
        assert!(message.starts_with(&format!("criterion <criterion 0>: {cause}")), "{message}");
    }
}

#[test]
fn a_name_is_never_taken_for_an_id() {
    let instance = chain().with_criterion("größe\"), arc 3", Sum::new([i64::MAX - 9, 100])).unwrap();
    let result = instance.solve(0, &Options::new());
    assert!(matches!(&result, Err(Error::Overflow(text)) if text.ends_with("the sum overflows along arc 1")));
    assert_eq!(marked(result), r#"criterion <criterion 0> ("größe\"), arc 3"): the sum overflows along arc <arc 1>"#);
}

#[test]
fn an_unjustified_algorithm_names_the_criterion_that_is_in_its_way() {
    let cycle = Instance::new(&Graph::new(2, &[0, 1], &[1, 0]).unwrap()).with_criterion("", Sum::new([1, -2])).unwrap();
    let message = marked(cycle.solve(0, &Options::new().algorithm(Algorithm::Mda)));
    assert!(message.contains("Some arcs improve criterion <criterion 0>,"), "{message}");
}

#[test]
fn each_error_of_a_batch_keeps_its_own_across_threads() {
    let instance = chain().with_criterion("", Sum::new([1, 1])).unwrap();
    let queries: Vec<_> = (0..500).map(|index| Query::new(10 + index / 2, None)).collect();
    let results = instance.solve_batch(&queries, &Options::new(), 4);
    let read = |result: Result<_>| result.map(drop).unwrap_err().mentions()[1].id;
    let ids: Vec<u64> = std::thread::spawn(move || results.into_iter().map(read).collect()).join().unwrap();
    assert_eq!(ids, Vec::from_iter(queries.iter().map(|query| u64::from(query.source))));
}

#[test]
fn an_error_of_the_callers_has_none() {
    for error in [Error::Invalid("arc 3: mine".into()), Error::callback("arc 3: mine")] {
        assert_eq!(error.mentions(), []);
        assert_eq!(error.reworded(|_| Some("?".into())), "arc 3: mine");
    }
}
