//! Each flag reaches the search. The commute's efficient paths were found by listing all of them.

use serde_json::{Value, json};

use crate::harness::{Folder, Run, run, solve, ties, trade_offs};

fn commute(flags: &str) -> Run {
    run(&format!("posp solve commute.json --format json {flags}"))
}

fn whole_front() -> Value {
    json!([[19, 8], [24, 5], [29, 4], [31, 3], [36, 2], [42, 1], [51, 0]])
}

/// The cycle between 1 and 2 pays, and each arc takes one of six steps.
const ROUND_TRIPS: &str = r#"{"vertices": 4, "arcs": [[0, 1], [1, 2], [2, 1], [1, 3]], "source": 0, "target": 3,
    "criteria": [{"kind": "sum", "values": [1, -2, -2, 1]}, {"kind": "sum", "values": [1, 1, 1, 1], "max": 6}]}"#;

#[test]
fn every_algorithm_finds_the_front() {
    assert_eq!(commute("").weights(), whole_front());
    for algorithm in ["mda", "martins", "bellman"] {
        let solved = commute(&format!("--algorithm {algorithm}"));
        assert_eq!(solved.answer()["algorithm"], algorithm);
        assert_eq!(solved.weights(), whole_front());
    }
}

#[test]
fn source_and_target_override_the_files() {
    assert_eq!(commute("--source 'Ring Road' --target 4").weights(), json!([[9, 3], [15, 2]]));
    assert_eq!(commute("--source Office --target Home").weights(), json!([]));
    assert_eq!(commute("--target Home").weights(), json!([[0, 0]]));
    assert_eq!(commute("--target -1").exits(0).answer()["fronts"].as_array().unwrap().len(), 8);
    commute("--target 8").refused_with(&["--target", "ids run from 0 to 7"]);
    commute("--source Hone").refused_with(&["--source", "did you mean \"Home\""]);
    run("posp solve costs.gr").refused_with(&["costs.gr", "--source"]);
}

#[test]
fn best_paths_within_limits() {
    assert_eq!(commute("--max toll=3 --max 0=40").weights(), json!([[31, 3], [36, 2]]));
    assert_eq!(commute("--best minutes --max toll=3.5").weights(), json!([[31, 3]]));
    assert_eq!(commute("--best TOLL").weights(), json!([[51, 0]]));
    assert_eq!(commute("--best 0 --count 2").weights(), json!([[19, 8], [24, 5]]));
    assert_eq!(commute("--best 0 --count 5 --below 24").weights(), json!([[19, 8]]));
    assert_eq!(commute("--best 0 --below -1").weights(), json!([]));
    assert_eq!(commute("--max minutes=18").weights(), json!([]));
}

#[test]
fn contradictions_are_refused_by_name() {
    commute("--best tol").refused_with(&["--best", "\"tol\"", "did you mean \"toll\""]);
    commute("--max 2=1").refused_with(&["--max", "unknown criterion \"2\""]);
    commute("--max toll").refused_with(&["--max"]);
    commute("--max toll=nan").refused_with(&["--max", "finite"]);
    commute("--best 0 --target -1").refused_with(&["--best", "target"]);
    commute("--count 2").refused_with(&["--best"]);
    commute("--neighbours 2").refused_with(&["ng_route"]);
    commute("--queries costs.queries --source 0").refused_with(&["--queries", "--source"]);
    commute("--criteria toll").refused_with(&["--criteria", "CSV"]);
    commute("--time-limit -1").refused_with(&["--time-limit"]);
    commute("--threads 0").refused_with(&["--threads"]);
    commute("--max-memory lots").refused_with(&["--max-memory"]);
    commute("--without-arcs 13").refused_with(&["--without-arcs", "13"]);
    commute("--coordinates town.co").refused_with(&["--format geojson"]);
    run("posp solve commute.json --format geojson").refused_with(&["--coordinates"]);
}

#[test]
fn arcs_are_capped_and_switched_off() {
    assert_eq!(commute("--max-arcs 3").weights(), json!([[19, 8], [24, 5], [29, 4], [42, 1], [51, 0]]));
    assert_eq!(commute("--without-arcs 0,6").weights(), json!([[29, 4], [36, 2], [51, 0]]));
}

#[test]
fn rules() {
    assert_eq!(solve(ROUND_TRIPS, "").weights(), json!([[-6, 6], [-2, 4], [2, 2]]));
    for rule in ["elementary", "no_u_turn", "ng_route --neighbours 4 --neighbours-by 1"] {
        assert_eq!(solve(ROUND_TRIPS, &format!("--rule {rule}")).weights(), json!([[2, 2]]));
    }
    let elementary = ROUND_TRIPS.replacen('{', r#"{"rule": "elementary","#, 1);
    assert_eq!(solve(&elementary, "").weights(), json!([[2, 2]]));
    assert_eq!(solve(&elementary, "--rule walk --best 0").weights(), json!([[-6, 6]]));
}

#[test]
fn undirected_arcs_keep_their_ids_and_data() {
    assert_eq!(commute("--undirected --source Office --target Home").weights(), whole_front());
    assert_eq!(commute("--undirected --source Tunnel --target Home --best 0").each("arcs"), json!([[3, 0]]));
    let zones =
        run("posp solve deliveries.csv --undirected --source Market --target Depot --criteria zone:set --format json");
    assert_eq!(zones.weights(), json!([[["Centre", "Outer"]], [["Harbour", "Outer"]]]));
    let curves = r#"{"vertices": 3, "arcs": [[0, 1], [1, 2]], "source": 2, "target": 0, "criteria": [
        {"kind": "arrival", "values": [[[0, 1], [4, 5]], 2]},
        {"kind": "replenish", "limit": 9, "resets": [0], "values": [3, 4]}]}"#;
    assert_eq!(solve(curves, "--undirected").weights(), json!([[5.0, 3]]));
    let looped = "from,to,km\n1,1,-1\n1,2,5\n";
    assert_eq!(
        solve(looped, "--source 1 --target 2 --undirected --max-arcs 2 --set maximal").each("arcs"),
        json!([[0, 1]])
    );
}

#[test]
fn ties_are_counted_at_once_and_listed_lazily() {
    let front = solve(ties(60), "--max-paths 10").exits(0).answer()["fronts"][0].clone();
    assert_eq!(front["path_count"], 1_u64 << 60);
    assert_eq!(front["paths"].as_array().unwrap().len(), 10);
    assert_eq!(solve(ties(60), "--no-paths").each("path_count"), json!([1_u64 << 60]));
    assert_eq!(solve(ties(3), "").weights().as_array().unwrap().len(), 8);
    assert_eq!(solve(ties(3), "--set minimal").weights(), json!([[3, 6]]));
    assert_eq!(commute("--set complete").weights(), whole_front());
}

#[test]
fn limits_still_print_the_line() {
    for (flag, status) in [
        ("--max-labels 1000", "label_limit"),
        ("--time-limit 0.05", "time_limit"),
        ("--max-memory 2M", "memory_limit"),
        ("--labels-per-vertex 2", "heuristic"),
    ] {
        let answer = solve(trade_offs(50), &format!("{flag} --max-paths 3")).exits(3).says(&[status]).answer();
        assert_eq!((&answer["status"], &answer["guarantee"]), (&json!(status), &json!("feasible")));
        assert_ne!(answer["reason"], "");
    }
    let answer = solve(trade_offs(50), "--max-labels 100 --target -1").exits(3).answer();
    assert!(answer["fronts"][0]["paths"][0]["proved"].is_boolean(), "{answer}");
}

#[test]
fn an_infinite_answer_shows_its_cycle_in_the_files_ids() {
    let list = "from,to,km\na,b,1\nb,c,-3\nc,b,1\n";
    let answer = solve(list, "--source a").exits(3).says(&["infinite", "b → c", "cycle is"]).answer();
    assert_eq!(answer["status"], "infinite");
    assert_eq!(answer["cycle"], json!([1, 2]));
}

#[test]
fn an_algorithm_without_grounds_is_refused() {
    let endless = "from,to,km\na,b,1\nb,c,-3\nc,b,1\n";
    solve(endless, "--source a --algorithm mda").refused_with(&["monotone"]);
}

#[test]
fn threads_change_neither_answers_nor_their_order() {
    let queries: String = (0..64).map(|pair| format!("{} {}\n", pair / 8, pair % 8)).collect();
    let folder = Folder::new().with("q", queries);
    let with = |threads| {
        folder.run(&format!("posp solve commute.json --queries q --format csv --threads {threads}")).exits(0).stdout
    };
    assert!(with(1).contains("Home,Office,19,8,"));
    assert_eq!(with(1), with(4));
}

#[test]
fn explain_and_audit() {
    let advice = run("posp explain commute.json --format json").exits(0).answer();
    assert_eq!(advice["guarantee"], "minimal");
    assert!(advice["properties"].as_array().unwrap().contains(&json!("arc_increasing")));
    let words = run("posp explain costs.gr").exits(0).says(&["start at 0"]).stdout;
    assert!(words.contains("1: cost1 (sum)") && words.contains("history-free"), "{words}");

    // Alone, a battery improves downhill, on arc 1.
    let downhill = r#"{"vertices": 3, "arcs": [[0, 1], [1, 2]], "source": 0,
        "criteria": [{"kind": "battery", "capacity": 9, "values": [5, -2]}]}"#;
    let folder = Folder::new().with("input", downhill);
    let audit = folder.run("posp audit input --format json").exits(0).answer();
    let finding =
        audit["findings"].as_array().unwrap().iter().find(|finding| finding["claim"] == "arc_increasing").unwrap();
    assert_eq!((&finding["verdict"], &finding["relied_on"]), (&json!("refuted"), &json!(false)));
    assert!(
        finding["paths"].as_array().unwrap().contains(&json!({"arcs": [0, 1], "vertices": [0, 1, 2]})),
        "{finding}"
    );
    assert!(folder.run("posp audit input").exits(0).stdout.contains("0 → 1 → 2, by the arcs [0, 1]"));
    assert_eq!(folder.run("posp audit commute.json --max-states 3 --format json").answer()["states"], 3);
    let stopped = folder.run("posp audit commute.json --time-limit 0 --format json").exits(3).says(&["time_limit"]);
    assert_eq!(stopped.answer()["status"], "time_limit");
}

#[test]
fn decimals_are_exact_unless_binary_floats_are_asked_for() {
    let instance = |kind: &str, option: &str| {
        format!(
            r#"{{"vertices": 4, "arcs": [[1, 2], [2, 3]], "criteria": [{{"kind": "{kind}", "values": [0.1, 0.2]{option}}}]}}"#
        )
    };
    let flags = "--source 1 --target 3";
    let (exact, binary) = (json!([[0.3]]), json!([[0.1 + 0.2]]));
    for file in [&instance("sum", ""), "from,to,km\n1,2,0.1\n2,3,0.2\n", "p sp 3 2\na 1 2 0.1\na 2 3 0.2\n"] {
        assert_eq!(solve(file, flags).weights(), exact);
        assert_eq!(solve(file, &format!("{flags} --binary-floats")).weights(), binary);
    }
    let with_key = |kind, value: &str| solve(instance(kind, &format!(r#", "binary_floats": {value}"#)), flags);
    assert_eq!(with_key("sum", "true").weights(), binary);
    assert_eq!(with_key("arrival", "true").weights(), binary);
    assert_eq!(with_key("sum", "false").weights(), exact);
    with_key("sum", "1").refused_with(&["binary_floats", "true or false"]);
    with_key("bottleneck", "true").refused_with(&["binary_floats"]);
}

#[test]
fn a_prepared_query_takes_shortcuts_unless_that_is_forbidden() {
    let arcs: String = (0..500).map(|tail| format!("{tail},{},1,2\n", tail + 1)).collect();
    let chain = Folder::new().with("input", format!("from,to,km,toll\n{arcs}")).with("q", "0 500\n".repeat(200));
    let run = |flags: &str| chain.run(&format!("posp solve input --format json {flags}"));
    let labels = |run: Run| -> Vec<u64> {
        let answers = run.exits(0).answers();
        assert!(answers.iter().all(|answer| answer["fronts"][0]["paths"][0]["weight"] == json!([500, 1000])));
        answers.iter().map(|answer| answer["stats"]["labels"].as_u64().unwrap()).collect()
    };
    for threads in [1, 2] {
        let prepared = run(&format!("--queries q --prepare --threads {threads}")).says(&["--prepare: complete"]);
        assert!(labels(prepared)[0] < 100);
    }
    assert!(labels(run("--queries q"))[199] < 100);
    assert!(labels(run("--queries q --no-preprocess"))[199] >= 500);

    run("--queries q --prepare --time-limit 0").exits(3).says(&["--prepare: complete", "time_limit"]);
    run("--source 0 --target 500 --prepare --max-memory 100").exits(3).says(&["--prepare: memory_limit"]);
    run("--source 0 --prepare").exits(0).says(&["nothing to do"]);
    run("--queries q --prepare --no-preprocess").exits(2).says(&["--prepare", "--no-preprocess"]);
}
