//! Broken input exits with 2, and names the file, the place and the cause.

use crate::harness::{Folder, gzip, run, solve};

#[track_caller]
fn refused(content: impl AsRef<[u8]>, parts: &[&str]) {
    solve(content, "--source 1").says(&["input: "]).refused_with(parts);
}

fn with_criterion(fields: &str) -> String {
    format!("{{\"vertices\": 3, \"arcs\": [[0, 1], [1, 2]],\n\"criteria\": [{{{fields}}}]}}")
}

fn with_sum(values: &str) -> String {
    with_criterion(&format!("\"kind\": \"sum\", \"values\": {values}"))
}

#[test]
fn files_that_are_no_text() {
    for empty in [vec![], b" \r\n".to_vec(), b"\xef\xbb\xbf".to_vec(), gzip("")] {
        refused(empty, &["empty"]);
    }
    let mut packed = gzip("p sp 2 1\na 1 2 3\n");
    (2..packed.len()).for_each(|length| refused(&packed[..length], &["gzip", "truncated"]));
    let checksum = packed.len() - 8;
    packed[checksum] ^= 1;
    refused(packed, &["gzip", "damaged"]);
    refused(b"PK\x03\x04....", &["workbook", "CSV"]);
    refused(b"from,to,km\n1,2,3\0\n", &["line 2", "binary"]);
    refused(b"\xff\xfef\0\n\0r", &["line 2", "UTF-16"]);
    refused("Dear diary\n", &["line 1", "header"]);
    run("posp solve absent.json").refused_with(&["absent.json", "cannot be read"]);
    run("posp solve .").refused_with(&["cannot be read"]);
}

#[test]
fn json_syntax() {
    let whole = with_sum("[1, 2]");
    (1..whole.len()).step_by(7).for_each(|length| refused(&whole[..length], &["line ", "truncated"]));
    refused(with_sum("[1, NaN]"), &["line 2", "NaN"]);
    refused(with_sum("[1, -Infinity]"), &["line 2", "Infinity"]);
    refused(with_sum("[1, 2,]"), &["line 2", "not valid JSON"]);
    refused(format!("{whole}\n{whole}"), &["line 3", "trailing"]);
    refused("[".repeat(1_000_000), &["nesting"]);
    refused("{\"arcs\":".repeat(100_000), &["nesting"]);
    refused(format!("// mine\n{whole}"), &["line 1", "no comments"]);
    refused("[1, 2]", &["expected an object"]);
}

#[test]
fn json_shape() {
    refused(with_sum("[1, 2]").replace("vertices", "vertexes"), &["\"vertexes\"", "did you mean \"vertices\""]);
    refused(with_sum("[1, 2], \"finalmin\": 3"), &["line 2: criteria[0]", "did you mean \"final_min\""]);
    refused(with_criterion("\"knid\": \"sum\""), &["did you mean \"kind\""]);
    refused(with_criterion("\"kind\": \"botleneck\""), &["criteria[0].kind", "did you mean \"bottleneck\""]);
    refused(with_criterion("\"kind\": \"battery\", \"values\": [1, 2]"), &["criteria[0]", "\"capacity\" is missing"]);
    refused(with_sum("[1, 2], \"values\": [1, 2]"), &["\"values\" appears twice"]);
    refused(with_sum("[1], \"name\": \"toll\""), &["criteria[0].values", "length is 1", "2 arcs", "\"toll\""]);
    refused(with_sum("[1, \"2\"]"), &["criteria[0].values[1]", "expected a number"]);
    refused(with_sum("[1, null]"), &["criteria[0].values[1]", "found null"]);
    refused(with_sum("[1, 2]").replace("[1, 2]]", "[1, 3]]"), &["arcs[1][1]", "3 is out of range"]);
    refused(with_sum("[1, 2]").replace("[0, 1]", "[-1, 1]"), &["arcs[0][0]", "-1 is out of range"]);
    refused(with_sum("[1, 2]").replace("[0, 1]", "[0.5, 1]"), &["arcs[0][0]", "not an integer"]);
    refused(with_sum("[1, 2]").replace("[0, 1]", "[0, 1, 5]"), &["arcs[0]", "[tail, head]"]);
    refused(r#"{"vertices": 2, "arcs": [], "criteria": []}"#, &["no criterion"]);
}

#[test]
fn bad_model_data_names_the_criterion_and_the_arc() {
    let overtaking = with_criterion(r#""kind": "arrival", "name": "clock", "values": [1, [[0, 9], [1, 1]]]"#);
    refused(overtaking, &["criteria[0]", "clock", "arc 1", "FIFO"]);
}

#[test]
fn numbers_that_cannot_be_exact() {
    refused(with_sum("[1, 9223372036854775808]"), &["criteria[0].values[1]", "64 bits"]);
    refused(with_sum("[1, 1e999]"), &["criteria[0].values[1]", "finite"]);
    refused(with_sum("[9007199254740993, 0.5]"), &["9007199254740993", "exactly"]);
    refused("p sp 2 1\na 1 2 -99999999999999999999\n", &["line 2", "64 bits"]);
    refused("from,to,km\n1,2,99999999999999999999\n", &["line 2", "64 bits"]);
    for values in ["[9000000000000000000, 9000000000000000000]", "[1e308, 1e308]"] {
        solve(with_sum(values), "--source 0").refused_with(&["input", "overflow"]);
    }
}

#[test]
fn an_overflow_names_the_files_own_arc() {
    let list = "from,to,km\na,b,1e308\nb,c,1e308\n";
    solve(list, "--source c --undirected").refused_with(&["\"km\"", "overflows along arc 0, from b to a"]);
    // Here the arc is in the middle of the message, and the criterion's name is no id.
    let falling = r#"{"vertices": 3, "arcs": [[0, 1], [1, 2]],
        "criteria": [{"name": "arc 0", "kind": "sum", "values": [-1e308, -1e308]}]}"#;
    solve(falling, "--source 0").refused_with(&["(\"arc 0\"), arc 1, from 1 to 2: a sum overflows"]);
}

#[test]
fn dimacs() {
    refused("p sp 3 2\na 1 2 3\n", &["line 2", "1 of the 2 arcs"]);
    refused("p sp 3 1\na 1 2 3\na 2 3 1\n", &["line 3", "more arcs"]);
    refused("p sp 3 2\na 1 2 3 4\na 2 3 1\n", &["line 3", "the first has 2"]);
    refused("p sp 3 2\na 1 2 3\na 2 3 1 4\n", &["line 3", "the first has 1"]);
    refused("p sp 3 1\na 1 2\n", &["line 2", "no cost"]);
    refused("p sp 3 1\na 1\n", &["line 2", "cut short"]);
    refused("p sp 3 1\na 1 4 1\n", &["line 2", "vertex 4 is out of range"]);
    refused("p sp 3 2\na 0 1 1\na 1 3 1\n", &["line 3", "vertex 3 is out of range"]);
    refused("p sp 3 1\na 1 2 far\n", &["line 2", "\"far\" is not a number"]);
    refused("p sp 3 1\na 1 2 nan\n", &["line 2", "finite"]);
    refused("p sp 3 1\np sp 3 1\n", &["line 2", "second problem line"]);
    refused("p sp 3 1\ne 1 2\n", &["line 2", "\"e\""]);
    refused("p max 3 1\na 1 2 3\n", &["line 1", "p sp"]);
    refused("c no header\na 1 2 3\n", &["line 2", "problem line"]);
    refused("c only this\n", &["problem line"]);
}

#[test]
fn dimacs_files_that_differ() {
    let joined =
        |second| Folder::new().with("a", "p sp 3 1\na 1 2 1\n").with("b", second).run("posp solve a b --source 1");
    joined("p sp 3 1\na 1 3 1\n").refused_with(&["b: line 2", "from 1 to 3", "in a from 1 to 2"]);
    joined("p sp 3 2\na 1 2 1\na 1 3 1\n").refused_with(&["b: line 1", "2 arcs"]);
    joined("from,to,km\n1,2,1\n").refused_with(&["b: ", "DIMACS"]);
}

#[test]
fn arc_lists() {
    let after_a_row = |row: &str| format!("from,to,km,toll\n1,2,3,4\n\n{row}\n");
    refused(after_a_row("2,3,5"), &["line 4", "\"toll\" is missing"]);
    refused(after_a_row("2,3,5,6,7"), &["line 4", "5 cells"]);
    refused(after_a_row("2,3,,6"), &["line 4", "\"km\"", "empty"]);
    refused(after_a_row(",3,5,6"), &["line 4", "\"from\"", "empty"]);
    refused(after_a_row("2,3,n/a,6"), &["line 4", "\"km\"", "\"n/a\" is not a number", "--criteria"]);
    refused(after_a_row("2,3,5,NaN"), &["line 4", "\"toll\"", "finite"]);
    refused(after_a_row("2,\"3,5,6\n3,4,5,6"), &["line 4", "never closed"]);
    refused(after_a_row("2,\"3\"x,5,6"), &["line 4", "closing quote"]);
    refused("from,to,km\n1,2,far\n2,3,near\n3,4,5\n", &["line 2", "\"far\""]);
    refused("from,to,km\n", &["line 1", "no arcs"]);
    refused("1,2,3\n2,3,4\n", &["line 1", "header"]);
    refused("a,b,3\nb,c,4\n", &["line 1", "header"]);
    refused("from,to,to\n1,2,3\n", &["two columns"]);
    refused("from,to,road\n1,2,High Street\n", &["no criterion", "--hops"]);
}

#[test]
fn rcsp() {
    refused("2 2 1\n0\n9\n0\n0\n1 2 1 1\n", &["line 6", "arc 2 of 2", "truncated"]);
    refused("2 1 1\n0\n9\n0\n0\n1 3 1 1\n", &["line 6", "vertex 3 is out of range"]);
    refused("2 1 1\n0\nmany\n0\n0\n1 2 1 1\n", &["line 3", "upper limit", "\"many\""]);
    refused("2 1 1\n0\n9\n0\n0\n1 2 1 1\n1 2 1 1\n", &["line 7", "goes on"]);
}

#[test]
fn queries_and_coordinates() {
    let asked = |queries| Folder::new().with("q", queries).run("posp solve town-time.gr --queries q");
    asked("1 9\n0 9\n").refused_with(&["q: line 2", "ids run from 1 to 9"]);
    asked("1 9 4\n").refused_with(&["q: line 1", "3 fields"]);
    asked("# none\n").refused_with(&["q: ", "no query"]);
    let placed = |places| {
        Folder::new().with("co", places).run("posp solve costs.gr --source 0 --format geojson --coordinates co")
    };
    placed("v 0 1 1\nv 2 1 1\n").refused_with(&["co: ", "\"1\" has no coordinates"]);
    placed("v 0 1 1\nv 0 1 1\n").refused_with(&["co: ", "two places"]);
    placed("v 0 1\n").refused_with(&["co: line 1", "cut short"]);
    placed("v 0 1.5 95.5\n").refused_with(&["co: ", "not on Earth"]);
    placed("p aux sp co 3\nv 0 1 1\n").refused_with(&["co: ", "truncated"]);
}
