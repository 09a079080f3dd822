//! A committed sample of each format still opens, and means what the definitions say.

use serde_json::json;

use crate::harness::{Folder, gzip, run, solve};

#[test]
fn json_with_every_kind_and_key() {
    // The path waits at b until 6, when the last arc takes 4. It charges from 2, at time 1, to time 3.
    let weight = json!([13, 2.5, [1, 9, u64::MAX], [10, 3], 10.0, 5.0, 3, 6, 1]);
    assert_eq!(run("posp solve every-kind.json --format json").weights(), json!([weight]));
}

/// These are `every-kind.json`, and `turns.json` with its hierarchy.
#[test]
fn indexes_of_version_1() {
    let weight = json!([13, 2.5, [1, 9, u64::MAX], [10, 3], 10.0, 5.0, 3, 6, 1]);
    assert_eq!(run("posp solve every-kind-1.posp --format json").weights(), json!([weight]));
    for file in ["turns.json", "turns-1.posp"] {
        // The path starts with 0.5, pays 1 at each vertex and 2 for its turn, and goes round the ban by the loop.
        assert_eq!(run(&format!("posp solve {file} --format json")).each("arcs"), json!([[0, 1, 4, 2, 3]]));
        assert_eq!(run(&format!("posp solve {file} --format json")).weights(), json!([[58.5]]));
    }
}

/// A grid of 9 by 9, in whose row `r` a step costs (r + 1, 9 - r), and between whose rows one costs (5, 5).
#[test]
fn an_index_of_version_1_with_a_top() {
    // The rows of the eight steps east add up to any number from 0 to 64.
    let front = Vec::from_iter((0..=64).map(|rows| [40 + 8 + rows, 40 + 72 - rows]));
    assert_eq!(run("posp solve top-1.posp --source 0 --target 80 --format json").weights(), json!(front));
}

#[test]
fn dimacs_plain_and_gzipped() {
    for file in ["costs.gr", "costs.gr.gz", "- < costs.gr.gz"] {
        let line = format!("posp solve {file} --source 0 --target 2 --format json");
        assert_eq!(run(&line).weights(), json!([[7, 0.75], [9, 0.125]]));
        assert_eq!(run(&line).each("vertices"), json!([[0, 1, 2], [0, 2]]));
    }
}

#[test]
fn dimacs_files_are_joined_in_order_and_keep_their_ids() {
    let line = "posp solve town-time.gr town-length.gr --source 1 --target 6 --hops --format json";
    assert_eq!(run(line).weights(), json!([[85, 1350, 3], [140, 950, 3], [170, 900, 3]]));
    assert_eq!(run(line).each("vertices"), json!([[1, 2, 3, 6], [1, 2, 5, 6], [1, 4, 5, 6]]));
}

#[test]
fn dimacs_with_crlf_comments_tabs_and_several_gzip_members() {
    let parts = [gzip("\u{feff}c\r\nc--- x\r\np  sp 2 2\r\n\r\n"), gzip("a\t1 2 1e1\r\nc y\r\na 1 2 +2.5")];
    assert_eq!(solve(parts.concat(), "--source 1 --target 2").weights(), json!([[2.5]]));
}

#[test]
fn csv_and_tsv() {
    for file in ["arcs.csv", "arcs.tsv"] {
        let line = format!("posp solve {file} --source A --target C --format json");
        assert_eq!(run(&line).weights(), json!([[7, 0.75], [9, 0.125]]));
        assert_eq!(run(&line).each("vertices"), json!([["A", "B", "C"], ["A", "C"]]));
    }
}

#[test]
fn rcsp_charges_every_vertex_of_a_path() {
    assert_eq!(run("posp solve resources.rcsp --format json").weights(), json!([[2, 9, 3], [5, 5, 3]]));
    assert_eq!(run("posp solve resources.rcsp --format json").each("vertices"), json!([[1, 2, 3], [1, 3]]));
    assert_eq!(run("posp solve resources.rcsp --source 2 --format json").weights(), json!([[1, 7, 2]]));
    let listed = Folder::new().with("q", "2 3").run("posp solve resources.rcsp --queries q --format json");
    assert_eq!(listed.weights(), json!([[1, 7, 2]]));
}

#[test]
fn rcsp_holds_to_both_limits() {
    let within =
        |lower, upper| solve(format!("2 3 1 {lower} {upper} 0 0  1 2 1 9  1 2 2 1  1 2 3 5"), "--best 0").weights();
    assert_eq!(within(0, 9), json!([[1, 9]]));
    assert_eq!(within(0, 8), json!([[2, 1]]));
    assert_eq!(within(2, 8), json!([[3, 5]]));
    assert_eq!(within(6, 8), json!([]));
}

#[test]
fn query_lists() {
    let ends = |file| {
        let answers = run(&format!("posp solve costs.gr --queries {file} --format json")).exits(0).answers();
        let vertices = |fronts: &serde_json::Value| {
            fronts.as_array().unwrap().iter().map(|front| front["vertex"].clone()).collect::<Vec<_>>()
        };
        json!(answers.iter().map(|answer| json!([answer["source"], vertices(&answer["fronts"])])).collect::<Vec<_>>())
    };
    assert_eq!(ends("costs.queries"), json!([[0, [2]], [1, [1, 2]], [0, [0, 1, 2]]]));
    assert_eq!(ends("costs.p2p"), json!([[0, [2]], [1, [2]]]));
}

#[test]
fn numbers_stay_exact() {
    let total = |values| {
        let instance = format!(
            r#"{{"vertices": 3, "arcs": [[0, 1], [1, 2]], "criteria": [{{"values": {values}, "kind": "sum"}}]}}"#
        );
        let stdout = solve(instance, "--source 0 --target 2").exits(0).stdout;
        stdout.split_once(r#""weight": ["#).unwrap().1.split_once(']').unwrap().0.to_owned()
    };
    assert_eq!(total("[9007199254740993, 2]"), "9007199254740995");
    assert_eq!(total("[0.1, 0.2]"), "0.3");
    assert_eq!(total("[0.30000000000000004, 0]"), "0.30000000000000004");
    assert_eq!(total("[2.2250738585072011e-308, 0]"), "2.225073858507201e-308");
    assert_eq!(total("[1e16, 1]"), "1e16");
}
