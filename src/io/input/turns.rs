//! A table of turns: the vertices `from`, `via` and `to`, and columns for criteria or for `forbidden`.

use std::collections::HashMap;

use posp::Turn;

use super::records::{Cells, DELIMITERS, Records};
use super::spelling::{DecimalMark, Reading, Speller};
use crate::io::{Fault, Located, Problem, Result, TryPush, quoted, refuse};

const ENDS: [&str; 3] = ["from", "via", "to"];

struct Header {
    ends: [usize; 3],
    forbidden: Option<usize>,
    /// Columns with their criteria.
    criteria: Vec<(usize, usize)>,
    width: usize,
}

/// A row holds for every pair of arcs between its vertices. An empty cell has no value.
pub fn read(text: &str, mark: Option<DecimalMark>, problem: &Problem) -> Result<Vec<Turn>> {
    let (mut records, header) = header(text, problem)?;
    let (graph, finder, mut cells) = (problem.instance.graph(), problem.vertices.finder()?, Cells::new());
    let mark = mark.map_or_else(|| decimal_mark(records.clone(), &header), Ok)?;
    let (mut rows, mut speller) = (Vec::new(), Speller::default());
    // By the ends of a row's arcs: the arcs between them.
    let mut arcs = HashMap::<[u32; 2], Vec<u32>>::new();
    while let Some(line) = records.next_row(&mut cells)? {
        if cells.iter().skip(header.width).any(|cell| !cell.is_empty()) {
            refuse!("line {line}: the row has more cells than the header");
        }
        let cell = |column: usize| cells.get(column).map_or("", |cell| cell);
        let [from, via, to] =
            [0, 1, 2].map(|end| finder.find(cell(header.ends[end])).at(quoted(ENDS[end])).at_line(line));
        let (pairs, mut values) =
            (from.and_then(|from| via.and_then(|via| Ok([[from, via], [via, to?]])))?, Vec::new());
        for &(column, criterion) in header.criteria.iter().filter(|(column, _)| !cell(*column).is_empty()) {
            let title = &problem.columns[criterion].title;
            values.try_push((criterion, speller.parse(cell(column), mark).at(quoted(title)).at_line(line)?))?;
        }
        let is_forbidden =
            header.forbidden.map_or(Ok(header.criteria.is_empty()), |at| truth(cell(at))).at_line(line)?;
        arcs.try_reserve(2)?;
        arcs.extend(pairs.map(|pair| (pair, Vec::new())));
        rows.try_push((line, pairs, values, is_forbidden))?;
    }
    for (arc, (&tail, &head)) in (0..).zip(graph.tails().iter().zip(graph.heads())) {
        arcs.get_mut(&[tail, head]).map_or(Ok(()), |arcs| arcs.try_push(arc))?;
    }
    let mut turns = Vec::new();
    for (line, pairs, values, is_forbidden) in rows {
        if let Some([tail, head]) = pairs.iter().find(|pair| arcs[*pair].is_empty()) {
            refuse!(
                "line {line}: no arc leads from {} to {}",
                problem.vertices.label(*tail),
                problem.vertices.label(*head)
            );
        }
        for (&from, &to) in arcs[&pairs[0]].iter().flat_map(|from| arcs[&pairs[1]].iter().map(move |to| (from, to))) {
            let turn =
                values.iter().fold(Turn::new(from, to), |turn, &(criterion, value)| turn.value(criterion, value));
            turns.try_push(if is_forbidden { turn.forbidden() } else { turn })?;
        }
    }
    Ok(turns)
}

fn header<'a>(text: &'a str, problem: &Problem) -> Result<(Records<'a>, Header)> {
    let mut cells = Cells::new();
    for delimiter in DELIMITERS {
        let mut records = Records::new(text, delimiter);
        let Ok(Some(line)) = records.next_row(&mut cells) else { continue };
        let find = |title: &str| cells.iter().position(|cell| cell.eq_ignore_ascii_case(title));
        if find("ib_link_id").is_some() {
            refuse!("this is a GMNS movement table, which names links; a table of turns has from, via and to");
        }
        let [Some(from), Some(via), Some(to)] = ENDS.map(find) else { continue };
        let mut header =
            Header { ends: [from, via, to], forbidden: find("forbidden"), criteria: Vec::new(), width: cells.len() };
        for (column, title) in cells.iter().enumerate() {
            if !title.is_empty() && !header.ends.contains(&column) && header.forbidden != Some(column) {
                header.criteria.try_push((column, problem.find_criterion(title).at_line(line)?))?;
            }
        }
        return Ok((records, header));
    }
    refuse!("the first line must name the columns from, via and to, and then criteria or forbidden")
}

/// The mark that some number shows, or else the one that goes with the delimiter.
fn decimal_mark(mut records: Records<'_>, header: &Header) -> Result<DecimalMark> {
    let (mut cells, mut speller) = (Cells::new(), Speller::default());
    while records.next_row(&mut cells)?.is_some() {
        for cell in header.criteria.iter().filter_map(|(column, _)| cells.get(*column)) {
            if let Reading::Only(mark) = speller.classify(cell) {
                return Ok(mark);
            }
        }
    }
    Ok(if records.delimiter == b';' { DecimalMark::Comma } else { DecimalMark::Point })
}

fn truth(cell: &str) -> Result<bool> {
    match cell.to_lowercase().as_str() {
        "true" | "yes" | "1" | "1.0" | "x" => Ok(true),
        "false" | "no" | "0" | "0.0" | "" => Ok(false),
        _ => Err(Fault(format!("\"forbidden\": {} is neither true nor false", quoted(cell)))),
    }
}
