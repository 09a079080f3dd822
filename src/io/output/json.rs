//! An answer as one line of JSON, written as it is walked.

use std::io::{self, Write};

use posp::{ANY_TARGET, Advice, Number, Outcome, Properties, Value};

use super::{Answer, Detail, Listed, Printer};
use crate::io::{Column, Id, Problem};

pub struct Json;

impl Printer for Json {
    fn answer(&mut self, answer: &Answer, out: &mut dyn Write) -> io::Result<()> {
        let Answer { problem, solution, .. } = answer;
        write!(out, "{{\"status\": \"{}\", ", solution.outcome().name())?;
        write!(out, "\"algorithm\": \"{}\", ", solution.advice().algorithm().name())?;
        write!(out, "\"guarantee\": \"{}\", ", solution.guarantee().name())?;
        assumptions(out, solution.advice())?;
        if !answer.is_complete() {
            out.write_all(b", \"reason\": ")?;
            text(out, solution.reason())?;
        }
        if solution.outcome() == Outcome::Infinite {
            out.write_all(b", \"cycle\": ")?;
            arcs(out, solution.cycle(), problem)?;
        }
        out.write_all(b", \"source\": ")?;
        id(out, problem.vertices.id(solution.source()))?;
        out.write_all(b", \"fronts\": ")?;
        if answer.detail == Detail::Summary { summaries(out, answer) } else { fronts(out, answer) }?;
        let stats = solution.stats();
        writeln!(
            out,
            ", \"stats\": {{\"seconds\": {:?}, \"labels\": {}, \"comparisons\": {}, \"memory\": {}}}}}",
            stats.seconds, stats.labels, stats.comparisons, stats.memory
        )
    }
}

fn open_front(out: &mut dyn Write, answer: &Answer, vertex: u32) -> io::Result<()> {
    out.write_all(b"{\"vertex\": ")?;
    if vertex == ANY_TARGET { out.write_all(b"null") } else { id(out, answer.problem.vertices.id(vertex)) }?;
    if answer.counts_ties() {
        write!(out, ", \"path_count\": {}", answer.front(vertex)?.path_count())?;
    }
    Ok(())
}

fn summaries(out: &mut dyn Write, answer: &Answer) -> io::Result<()> {
    list(out, answer.summaries()?, |out, summary| {
        open_front(out, answer, summary.vertex)?;
        write!(out, ", \"count\": {}", summary.count)?;
        for (key, corner) in [(", \"ideal\": ", &summary.ideal), (", \"nadir\": ", &summary.nadir)] {
            out.write_all(key.as_bytes())?;
            if summary.count == 0 { out.write_all(b"null") } else { weight(out, corner, answer.problem) }?;
        }
        out.write_all(b"}")
    })
}

fn fronts(out: &mut dyn Write, answer: &Answer) -> io::Result<()> {
    list(out, answer.vertices()?, |out, vertex| {
        open_front(out, answer, vertex)?;
        out.write_all(b", \"paths\": [")?;
        let mut opening = "{";
        answer.list(&answer.front(vertex)?, |listed| {
            out.write_all(std::mem::replace(&mut opening, ", {").as_bytes())?;
            path_members(out, answer, &listed)?;
            out.write_all(b"}")
        })?;
        out.write_all(b"]}")
    })
}

/// The members of a path's object, without its braces.
pub(super) fn path_members(out: &mut dyn Write, answer: &Answer, listed: &Listed) -> io::Result<()> {
    out.write_all(b"\"weight\": ")?;
    weight(out, listed.values, answer.problem)?;
    match listed.path {
        Some((source, path)) => {
            out.write_all(b", ")?;
            route_members(out, source, path, answer.problem)?;
        }
        None if answer.counts_ties() => write!(out, ", \"path_count\": {}", listed.entry.path_count())?,
        None => {}
    }
    if !answer.is_complete() {
        write!(out, ", \"proved\": {}", listed.entry.is_proved())?;
    }
    Ok(())
}

pub(super) fn route_members(out: &mut dyn Write, source: u32, path: &[u32], problem: &Problem) -> io::Result<()> {
    out.write_all(b"\"arcs\": ")?;
    arcs(out, path, problem)?;
    out.write_all(b", \"vertices\": ")?;
    list(out, problem.visits(source, path), |out, vertex| id(out, problem.vertices.id(vertex)))
}

pub(super) fn assumptions(out: &mut dyn Write, advice: &Advice) -> io::Result<()> {
    out.write_all(b"\"assumed\": ")?;
    properties(out, advice.assumed())
}

pub(super) fn properties(out: &mut dyn Write, properties: Properties) -> io::Result<()> {
    list(out, properties.iter(), |out, property| text(out, &property.to_string().replace([' ', '-'], "_")))
}

pub(super) fn list<T>(
    out: &mut dyn Write,
    items: impl IntoIterator<Item = T>,
    mut write_item: impl FnMut(&mut dyn Write, T) -> io::Result<()>,
) -> io::Result<()> {
    out.write_all(b"[")?;
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            out.write_all(b", ")?;
        }
        write_item(out, item)?;
    }
    out.write_all(b"]")
}

pub(super) fn text(out: &mut dyn Write, text: &str) -> io::Result<()> {
    Ok(serde_json::to_writer(out, text)?)
}

pub(super) fn id(out: &mut dyn Write, id: Id) -> io::Result<()> {
    match id {
        Id::Number(number) => integer(out, number),
        Id::Name(name) => text(out, name),
    }
}

pub(super) fn value(out: &mut dyn Write, value: &Value, column: &Column) -> io::Result<()> {
    match value {
        Value::Number(amount) => number(out, *amount),
        Value::Set(ids) => list(out, ids, |out, &member| id(out, column.member(member))),
        Value::Interval(centre, half_width) => list(out, [*centre, *half_width], number),
        _ => out.write_all(b"null"),
    }
}

fn weight(out: &mut dyn Write, values: &[Value], problem: &Problem) -> io::Result<()> {
    list(out, values.iter().zip(&problem.columns), |out, (entry, column)| value(out, entry, column))
}

fn arcs(out: &mut dyn Write, path: &[u32], problem: &Problem) -> io::Result<()> {
    list(out, path, |out, &arc| integer(out, problem.file_arc(arc)))
}

fn integer(out: &mut dyn Write, integer: impl itoa::Integer) -> io::Result<()> {
    out.write_all(itoa::Buffer::new().format(integer).as_bytes())
}

/// A float has the fewest digits that read back as the same float.
fn number(out: &mut dyn Write, number: Number) -> io::Result<()> {
    match number {
        Number::Int(whole) => integer(out, whole),
        Number::Float(float) => write!(out, "{float:?}"),
    }
}
