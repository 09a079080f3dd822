//! What `explain` and `audit` print, in words or as JSON.

use std::io::{self, Write};

use posp::{Advice, Audit};

use super::{counted, json, table};
use crate::io::{Problem, printable};

fn write_model(out: &mut dyn Write, problem: &Problem) -> io::Result<()> {
    let arcs = counted(problem.file_arc_count(), "arc", "arcs");
    writeln!(out, "The instance has {arcs} and {}.", counted(problem.columns.len(), "criterion", "criteria"))?;
    for (index, column) in problem.columns.iter().enumerate() {
        let kind = problem.instance.criterion_kind(index).unwrap_or_default();
        writeln!(out, "  {index}: {} ({kind})", printable(&column.title))?;
    }
    writeln!(out)
}

/// The library's prose can quote the names of criteria.
fn write_prose(out: &mut dyn Write, prose: &str) -> io::Result<()> {
    prose.lines().try_for_each(|line| writeln!(out, "{}", printable(line)))
}

pub fn advice_in_words(out: &mut dyn Write, advice: &Advice, problem: &Problem) -> io::Result<()> {
    write_model(out, problem)?;
    write_prose(out, &advice.to_string())
}

pub fn advice_as_json(out: &mut dyn Write, advice: &Advice) -> io::Result<()> {
    write!(
        out,
        "{{\"algorithm\": \"{}\", \"guarantee\": \"{}\", ",
        advice.algorithm().name(),
        advice.guarantee().name()
    )?;
    out.write_all(b"\"properties\": ")?;
    json::properties(out, advice.properties())?;
    out.write_all(b", ")?;
    json::assumptions(out, advice)?;
    write!(out, ", \"fewest_arcs\": {}, \"explanation\": ", advice.has_fewest_arcs())?;
    json::text(out, &advice.to_string())?;
    writeln!(out, "}}")
}

pub fn audit_in_words(out: &mut dyn Write, audit: &Audit, problem: &Problem, source: u32) -> io::Result<()> {
    write_model(out, problem)?;
    writeln!(out, "The audit explored {}.\n", counted(audit.states(), "state", "states"))?;
    let width = audit.findings().iter().map(|finding| finding.claim().name().len()).max().unwrap_or(0);
    for finding in audit.findings() {
        let reliance = if finding.is_relied_on() { " (a solve relies on it)" } else { "" };
        writeln!(out, "{:width$}  {}{reliance}", finding.claim().name(), finding.verdict().name().replace('_', " "))?;
        if !finding.paths().is_empty() {
            writeln!(out, "    {}", printable(finding.explanation()))?;
        }
        for (number, path) in (1..).zip(finding.paths()) {
            let arcs: Vec<u32> = path.iter().map(|&arc| problem.file_arc(arc)).collect();
            writeln!(out, "    path {number}: {}, by the arcs {arcs:?}", table::route(problem, source, path))?;
        }
    }
    let verdict = if audit.is_refuted() { "Something" } else { "Nothing" };
    writeln!(out, "\n{verdict} that a solve relies on is refuted.")
}

pub fn audit_as_json(out: &mut dyn Write, audit: &Audit, problem: &Problem, source: u32) -> io::Result<()> {
    write!(out, "{{\"status\": \"{}\", ", audit.outcome().name())?;
    write!(out, "\"refuted\": {}, \"states\": {}, \"findings\": ", audit.is_refuted(), audit.states())?;
    json::list(out, audit.findings(), |out, finding| {
        write!(out, "{{\"claim\": \"{}\", \"verdict\": \"{}\", ", finding.claim().name(), finding.verdict().name())?;
        write!(out, "\"relied_on\": {}, \"explanation\": ", finding.is_relied_on())?;
        json::text(out, finding.explanation())?;
        out.write_all(b", \"paths\": ")?;
        json::list(out, finding.paths(), |out, path| {
            out.write_all(b"{")?;
            json::route_members(out, source, path, problem)?;
            out.write_all(b"}")
        })?;
        out.write_all(b"}")
    })?;
    writeln!(out, "}}")
}
