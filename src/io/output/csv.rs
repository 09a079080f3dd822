//! Answers as one CSV table, with a row for each path or, in a summary, for each vertex.

use std::fmt::Display;
use std::io::{self, Write};

use posp::{ANY_TARGET, Value};

use super::{Answer, Detail, Printer, distinct_titles, value_text};
use crate::io::{Id, Problem, printable};

const OWN_TITLES: &[&str] = &["source", "target", "vertices", "arcs", "count", "path_count", "status", "proved"];

#[derive(Default)]
pub struct Csv {
    has_header: bool,
}

impl Printer for Csv {
    fn answer(&mut self, answer: &Answer, out: &mut dyn Write) -> io::Result<()> {
        if !std::mem::replace(&mut self.has_header, true) {
            header(answer).write(out)?;
        }
        if answer.detail == Detail::Summary { summaries(answer, out) } else { paths(answer, out) }
    }
}

fn header(answer: &Answer) -> Row {
    let titles = distinct_titles(answer.problem, OWN_TITLES);
    let mut row = Row::default();
    row.plain("source,target");
    if answer.detail == Detail::Summary {
        row.plain("count");
        for corner in ["ideal", "nadir"] {
            titles.iter().for_each(|title| row.text(&format!("{corner}_{title}")));
        }
    } else {
        titles.iter().for_each(|title| row.text(title));
    }
    match answer.detail {
        Detail::Paths => row.plain("vertices,arcs"),
        _ if answer.counts_ties() => row.plain("path_count"),
        _ => {}
    }
    row.plain(if answer.detail == Detail::Summary { "status" } else { "status,proved" });
    row
}

fn summaries(answer: &Answer, out: &mut dyn Write) -> io::Result<()> {
    // An end that differs from path to path is left empty.
    let source = (answer.sources == 1).then(|| answer.solution.source());
    for summary in answer.summaries()? {
        let mut row = Row::starting(answer, [source, Some(summary.vertex).filter(|&it| it != ANY_TARGET)]);
        row.plain(summary.count);
        row.weight(&summary.ideal, answer.problem);
        row.weight(&summary.nadir, answer.problem);
        if answer.counts_ties() {
            row.plain(answer.front(summary.vertex)?.path_count());
        }
        row.plain(answer.solution.outcome().name());
        row.write(out)?;
    }
    Ok(())
}

fn paths(answer: &Answer, out: &mut dyn Write) -> io::Result<()> {
    let problem = answer.problem;
    for vertex in answer.vertices()? {
        answer.list(&answer.front(vertex)?, |listed| {
            let mut row = Row::starting(answer, answer.ends(vertex, &listed).map(Some));
            row.weight(listed.values, problem);
            match listed.path {
                Some((source, arcs)) => {
                    row.text(&joined(problem.visits(source, arcs).map(|vertex| problem.vertices.label(vertex)), " > "));
                    row.plain(joined(arcs.iter().map(|&arc| problem.file_arc(arc)), " > "));
                }
                None if answer.counts_ties() => row.plain(listed.entry.path_count()),
                None => {}
            }
            row.plain(answer.solution.outcome().name());
            row.plain(listed.entry.is_proved());
            row.write(out)
        })?;
    }
    Ok(())
}

fn joined(items: impl Iterator<Item = impl Display>, separator: &str) -> String {
    items.map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

#[derive(Default)]
struct Row(Vec<String>);

impl Row {
    fn starting(answer: &Answer, ends: [Option<u32>; 2]) -> Self {
        let mut row = Self::default();
        for vertex in ends {
            match vertex.map(|vertex| answer.problem.vertices.label(vertex)) {
                Some(Id::Number(number)) => row.plain(number),
                Some(Id::Name(name)) => row.text(name),
                None => row.plain(""),
            }
        }
        row
    }

    /// Adds what holds none of the user's text.
    fn plain(&mut self, cell: impl Display) {
        self.0.push(cell.to_string());
    }

    /// A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
    fn text(&mut self, cell: &str) {
        let cell = cell.split('\n').map(printable).collect::<Vec<_>>().join("\n");
        let guard = if cell.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
        self.0.push(match cell.contains([',', ';', '"', '\n']) {
            true => format!("\"{guard}{}\"", cell.replace('"', "\"\"")),
            false => format!("{guard}{cell}"),
        });
    }

    fn weight(&mut self, values: &[Value], problem: &Problem) {
        for (index, column) in problem.columns.iter().enumerate() {
            match values.get(index) {
                None | Some(Value::Unbounded) => self.plain(""),
                Some(Value::Number(number)) => self.plain(number),
                Some(value) => self.text(&value_text(value, column)),
            }
        }
    }

    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", self.0.join(","))
    }
}
