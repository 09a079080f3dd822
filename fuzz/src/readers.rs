//! Feeds arbitrary bytes to every reader. Each must accept or refuse them, and never panic, abort or hang.

#![no_main]

#[allow(dead_code, unused_imports, reason = "what only the command line calls comes along")]
#[path = "../../src/io/mod.rs"]
mod io;

#[path = "../../tests/engine/checksums.rs"]
mod checksums;

use std::io::sink;

use checksums::with_checksums;

use io::Problem;
use io::input::coordinates::Coordinates;
use io::input::{self, Content, DecimalMark, Decoder, Settings, queries, turns};
use io::output::{Answer, Detail, Printer, csv::Csv, json::Json, svg, table::Table};
use posp::Options;

/// A graph with ids, one with names and one with sparse numbers, for queries and coordinates to refer to.
const GRAPHS: [&str; 3] = ["p sp 3 1\na 0 2 1", "from,to,km\nOld Town,b,1", "from,to,km\n-1,70,1"];

fn decode(bytes: &[u8]) -> io::Result<Content> {
    Decoder { encoding: None, max_bytes: 1 << 20 }.decode_any("input", bytes)
}

/// What a reader accepts, the search and the writers must bear.
fn solve_and_print(problem: &Problem, detail: Detail) {
    let Some(source) = problem.ends.source().or(problem.instance.graph().tails().first().copied()) else { return };
    let options = problem.ends.apply(Options::new()).set(problem.set).rule(problem.rule.clone());
    let Ok(solution) = problem.instance.solve(source, &options.max_labels(100).max_memory(16 << 20)) else { return };
    let answer = Answer { problem, solution: &solution, sources: 1, set: problem.set, detail, max_paths: Some(3) };
    let mut line = Vec::new();
    Json.answer(&answer, &mut line).expect("JSON is written");
    serde_json::from_slice::<serde::de::IgnoredAny>(&line).expect("the output is JSON");
    Csv::default().answer(&answer, &mut sink()).expect("CSV is written");
    Table::default().answer(&Answer { max_paths: None, ..answer }, &mut sink()).expect("the table is written");
    svg::write(&mut sink(), &answer, solution.vertices().ok().and_then(|mut all| all.pop()).unwrap_or(source))
        .expect("the plot is written");
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The length chooses the flags, so that ordinary files serve as seeds.
    let is_set = |flag: usize| bytes.len() % 8 == flag;
    let criteria = ["zone:set", "height:bottleneck"].map(String::from);
    let settings = Settings {
        undirected: bytes.len().is_multiple_of(3),
        binary_floats: is_set(5),
        criteria: if is_set(2) { criteria.into() } else { Vec::new() },
        delimiter: is_set(3).then_some(b':'),
        decimal: is_set(4).then_some(DecimalMark::Comma),
    };
    if let Ok(problem) = input::read([decode(bytes)].into_iter(), &settings) {
        solve_and_print(&problem, [Detail::Paths, Detail::Weights, Detail::Summary][bytes.len() / 8 % 3]);
    }
    if let Ok(problem) = input::read([decode(&with_checksums(bytes))].into_iter(), &Settings::default()) {
        solve_and_print(&problem, Detail::Paths);
    }
    let _ = input::read([decode(bytes), decode(GRAPHS[0].as_bytes())].into_iter(), &Settings::default());

    let Ok(Content::Text(text)) = decode(bytes) else { return };
    let graph = decode(GRAPHS[bytes.len() % GRAPHS.len()].as_bytes());
    let problem = input::read([graph].into_iter(), &Settings::default()).expect("the graphs are sound");
    let _ = queries::read(&text.content, &problem.vertices);
    let _ = turns::read(&text.content, None, &problem);
    let _ = Coordinates::read(&text.content, &problem, [0].into_iter());
});
