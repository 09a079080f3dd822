//! Indexes, turns, several ends, and the ways to ask for fewer paths.

use serde_json::{Value, json};

use crate::harness::{Folder, gzip, run, solve};

/// Two ways lead from A to D, and one back.
const SQUARE: &str = "from,to,minutes,toll\nA,B,1,4\nB,D,1,0\nA,C,3,0\nC,D,3,1\nD,A,10,0\n";

fn square(flags: &str) -> crate::harness::Run {
    solve(SQUARE, flags)
}

fn without_stats(mut answers: Vec<Value>) -> Vec<Value> {
    answers.iter_mut().for_each(|answer| answer["stats"] = Value::Null);
    answers
}

#[test]
fn an_index_answers_as_its_files_do() {
    let sparse = r#"{"vertices": 900000, "arcs": [[800000, 5]], "sources": [7, {"vertex": 800000, "start": [0.5]}],
        "targets": [5], "any_target": true, "criteria": [{"kind": "sum", "values": [1]}]}"#;
    let folder = Folder::new().with("sparse.json", sparse).with("ids.csv", "from,to,km\n-4,70,1\n");
    for (input, query) in [
        ("every-kind.json", ""),
        ("commute.json", "--source 'Old Town' --max toll=3"),
        ("deliveries.csv --criteria minutes,zone:set --undirected", "--source Market --target Depot"),
        ("town-time.gr town-length.gr --without-arcs 0", "--source 1 --target 9 --hops"),
        ("resources.rcsp", "--source 2"),
        ("sparse.json", ""),
        ("ids.csv", "--source -4"),
    ] {
        folder.run(&format!("posp index {input} --output saved.posp")).exits(0).says(&["wrote saved.posp"]);
        for format in ["json", "csv"] {
            let [direct, indexed, piped] = [input, "saved.posp", "- < saved.posp"].map(|input| {
                let answer = folder.run(&format!("posp solve {input} {query} --format {format}")).exits(0);
                if format == "json" { json!(without_stats(answer.answers())) } else { answer.stdout.into() }
            });
            assert_eq!([&indexed, &piped], [&direct; 2], "{input}");
        }
    }
}

#[test]
fn an_index_is_refused_where_it_cannot_serve() {
    let folder = Folder::new();
    folder.run("posp index commute.json --output c.posp").exits(0);
    let whole = std::fs::read(folder.0.join("c.posp")).unwrap();
    let folder = folder.with("short.posp", &whole[..whole.len() - 1]).with("c.posp.gz", gzip(&whole));
    folder.run("posp solve short.posp").refused_with(&["short.posp", "cut short"]);
    folder.run("posp solve c.posp.gz").refused_with(&["gzipped index"]);
    folder.run("posp solve c.posp --undirected").refused_with(&["--undirected", "posp index"]);
    folder.run("posp solve c.posp costs.gr").refused_with(&["joined"]);
    folder.run("posp solve commute.json --queries c.posp").refused_with(&["this is an index"]);
    folder.run("posp index c.posp --output c.posp").refused_with(&["would be overwritten"]);
    folder.run("posp index commute.json --output missing/c.posp").refused_with(&["folder"]);
}

#[test]
fn several_ends() {
    assert_eq!(square("--source B --source C --target D").each("vertices"), json!([["B", "D"]]));
    let fronts = square("--source A --target C --target B").exits(0).answer()["fronts"].clone();
    assert_eq!([&fronts[0]["vertex"], &fronts[1]["vertex"]], ["C", "B"]);
    let any = square("--source A --target C --target B --any-target");
    assert_eq!(any.answer()["fronts"][0]["vertex"], Value::Null);
    assert_eq!(any.weights(), json!([[1, 4], [3, 0]]));
    assert_eq!(square("--source A --round-trip --rule elementary").weights(), json!([[12, 4], [16, 1]]));
    assert_eq!(square("--source A --target B --start minutes=0.5").weights(), json!([[1.5, 4]]));
    let folder = Folder::new().with("in", SQUARE);
    let rows =
        folder.run("posp solve in --source D --source A --target C --target B --any-target --no-paths --format csv");
    assert_eq!(rows.stdout, "source,target,minutes,toll,status,proved\nA,B,1,4,complete,true\nA,C,3,0,complete,true\n");
}

#[test]
fn a_matrix_has_an_answer_for_each_source() {
    let instance = json!({"vertices": 3, "arcs": [[0, 1], [1, 2]], "criteria": [{"kind": "sum", "values": [1, 2]}],
        "sources": [0, {"vertex": 1, "start": [10]}, 2], "targets": [{"vertex": 2, "end": [100]}, 1]});
    let answers = solve(instance.to_string(), "--matrix").exits(0).answers();
    let cell = |answer: &Value, target: usize| answer["fronts"][target]["paths"][0]["weight"][0].clone();
    let cells = Vec::from_iter(answers.iter().map(|answer| json!([cell(answer, 0), cell(answer, 1)])));
    assert_eq!(json!(cells), json!([[103, 1], [112, 10], [100, null]]));
}

#[test]
fn turns_from_a_table() {
    let with = |table: &str| {
        let folder = Folder::new().with("in", SQUARE).with("turns", table);
        folder.run("posp solve in --source A --target D --turns turns --format json")
    };
    assert_eq!(with("from,via,to\nA,B,D\n").weights(), json!([[6, 1]]));
    assert_eq!(with("from,via,to,forbidden,toll\nA,B,D,no,2\nA,C,D,TRUE,\n").weights(), json!([[2, 6]]));
    assert_eq!(with("\u{feff}From; Via; To; Minutes\r\nA;B;D;1,5\r\n\r\n").weights(), json!([[3.5, 4], [6.0, 1]]));
    with("from,via,to\nA,B,C\n").refused_with(&["turns: line 2", "no arc leads from B to C"]);
    with("from,via,to,fuel\nA,B,D,1\n").refused_with(&["line 1", "fuel"]);
    with("from,via,to,toll\nA,B,D,much\n").refused_with(&["line 2", "toll", "much"]);
    with("A,B,D\n").refused_with(&["from, via and to"]);
}

#[test]
fn ends_and_turns_that_make_no_sense_are_named() {
    let with = |extra: Value| {
        let mut instance = json!({"vertices": 3, "arcs": [[0, 1], [1, 2]], "source": 0,
            "criteria": [{"kind": "arrival", "values": [1, 2]}, {"kind": "set", "values": [[], []]}]});
        instance.as_object_mut().unwrap().extend(extra.as_object().unwrap().clone());
        solve(instance.to_string(), "")
    };
    with(json!({"turns": [{"from": 1, "to": 0}]})).refused_with(&["turns[0]", "does not start where"]);
    with(json!({"turns": [{"from": 0, "to": 1, "values": [-1, null]}]})).refused_with(&["turn 0", "negative"]);
    with(json!({"targets": [{"vertex": 2, "end": [1, 1]}]})).refused_with(&["target 2", "this is a set"]);
    with(json!({"targets": [{"vertex": 2, "end": [1]}]})).refused_with(&["targets[0].end"]);
    with(json!({"sources": [1]})).refused_with(&["keep one"]);
    with(json!({"any_target": true})).refused_with(&["needs targets"]);
    with(json!({"round_trip": true, "target": 2})).refused_with(&["one vertex"]);
}

#[test]
fn fewer_paths_and_ranked_ones() {
    let commute = |flags: &str| run(&format!("posp solve commute.json --format json {flags}"));
    // Of (19, 8), (24, 5), (29, 4), (31, 3), (36, 2), (42, 1) and (51, 0), only the last stands for a toll of 0.
    assert_eq!(commute("--epsilon 2").weights(), json!([[51, 0]]));
    assert_eq!(commute("--epsilon 0").weights(), commute("").weights());
    assert_eq!(commute("--epsilon 0.1").answer()["guarantee"], "approximate");
    assert_eq!(commute("--alternatives 2").weights(), json!([[19, 8], [51, 0]]));
    assert_eq!(
        square("--source A --target D --best minutes --count 3 --ranked").weights(),
        json!([[2, 4], [6, 1], [14, 8]])
    );
    commute("--epsilon -1").refused_with(&["epsilon", "0 or more"]);
    commute("--epsilon 1 --best 0").refused_with(&["contradicts"]);
    commute("--alternatives 2 --overlap 2").refused_with(&["overlap"]);
}
