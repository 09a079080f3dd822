//! Answers as short tables for people to read.

use std::io::{self, Write};

use posp::{ANY_TARGET, Front, Guarantee, Number, Outcome, Summary, Value};
use unicode_width::UnicodeWidthStr;

use super::{Answer, Detail, Listed, Printer, counted, value_text};
use crate::io::{Column, Problem, printable};

/// A table stops here, unless the user says how many paths to list.
const MAX_ROWS: usize = 25;
const MAX_CELL_WIDTH: usize = 48;
const MAX_ROUTE_WIDTH: usize = 72;

#[derive(Default)]
pub struct Table {
    has_printed: bool,
}

impl Printer for Table {
    fn answer(&mut self, answer: &Answer, out: &mut dyn Write) -> io::Result<()> {
        if std::mem::replace(&mut self.has_printed, true) {
            writeln!(out)?;
        }
        let summaries = answer.summaries()?;
        let weights: usize = summaries.iter().map(|summary| summary.count).sum();
        writeln!(out, "{}", headline(answer, weights, summaries.len())?)?;
        let is_crowded = answer.solution.target().is_none() && answer.max_paths.is_none() && weights > MAX_ROWS;
        if weights > 0 && (answer.detail == Detail::Summary || is_crowded) {
            write_summaries(out, answer, &summaries)?;
        } else if weights > 0 {
            write_paths(out, answer)?;
        }
        let solution = answer.solution;
        let (status, algorithm) = (solution.outcome().name(), solution.advice().algorithm().name());
        writeln!(out, "status: {status}; guarantee: {}; algorithm: {algorithm}", solution.guarantee().name())?;
        let assumed = solution.advice().assumed();
        if assumed.is_empty() { Ok(()) } else { writeln!(out, "assumed: {assumed}") }
    }
}

/// Says what was found, as in `3 efficient paths from Home to Office`.
pub(super) fn headline(answer: &Answer, weights: usize, reached: usize) -> io::Result<String> {
    let solution = answer.solution;
    let kind = match solution.guarantee() {
        _ if !answer.is_complete() => "feasible",
        Guarantee::Best | Guarantee::Ranked => "best",
        Guarantee::Approximate => "nearly efficient",
        Guarantee::Alternatives => "alternative",
        _ => "efficient",
    };
    let found = |count: String, noun: &str| counted(count, &format!("{kind} {noun}"), &format!("{kind} {noun}s"));
    let amount = match solution.target() {
        _ if weights == 0 && answer.is_complete() => "No feasible path".into(),
        _ if weights == 0 && solution.outcome() == Outcome::Infinite => "No finite set of efficient paths".into(),
        _ if weights == 0 => "No path found".into(),
        Some(target) if answer.counts_ties() => {
            let paths = found(answer.front(target)?.path_count().to_string(), "path");
            format!("{paths} of {}", counted(weights, "weight", "weights"))
        }
        _ => found(weights.to_string(), if answer.counts_ties() { "weight" } else { "path" }),
    };
    let destination = match solution.target() {
        Some(target) => format!(" to {}", name(answer.problem, target)),
        None if reached > 0 => format!(" to {}", counted(reached, "vertex", "vertices")),
        None => String::new(),
    };
    let origin = if answer.sources > 1 {
        format!("{} sources", answer.sources)
    } else {
        name(answer.problem, solution.source())
    };
    Ok(format!("{amount} from {origin}{destination}"))
}

fn write_paths(out: &mut dyn Write, answer: &Answer) -> io::Result<()> {
    let mut grid = Grid::default();
    let has_target = answer.solution.target().is_some();
    grid.column(if has_target { "#" } else { "to" }, has_target);
    answer.problem.columns.iter().for_each(|column| grid.column(&column.title, true));
    let counts_ties = answer.counts_ties() && answer.detail == Detail::Weights;
    for (title, is_shown) in
        [("paths", counts_ties), ("proved", !answer.is_complete()), ("path", answer.detail == Detail::Paths)]
    {
        if is_shown {
            grid.column(title, title == "paths");
        }
    }

    let mut footnote = None;
    for vertex in answer.vertices()? {
        let front = answer.front(vertex)?;
        let cut = each_shown(answer, &front, |rank, listed| {
            let mut row = vec![if has_target { rank.to_string() } else { name(answer.problem, vertex) }];
            row.extend(listed.values.iter().zip(&answer.problem.columns).map(|(value, column)| cell(value, column)));
            row.extend(counts_ties.then(|| listed.entry.path_count().to_string()));
            row.extend((!answer.is_complete()).then(|| if listed.entry.is_proved() { "yes" } else { "no" }.into()));
            row.extend(listed.path.map(|(source, arcs)| route(answer.problem, source, arcs)));
            grid.add(row, out)
        })?;
        footnote = footnote.or(cut);
    }
    grid.flush(out)?;
    footnote.map_or(Ok(()), |note| writeln!(out, "{note}; --max-paths N lists the first N, and --format csv all"))?;
    writeln!(out)
}

/// Visits the rows to show with their ranks, and says how they were chosen if the user has not chosen them.
fn each_shown(
    answer: &Answer,
    front: &Front<'_, ()>,
    mut visit: impl FnMut(usize, Listed) -> io::Result<()>,
) -> io::Result<Option<&'static str>> {
    let lists_ties = answer.counts_ties() && answer.detail == Detail::Paths;
    let length = if lists_ties { front.path_count().to_u64().unwrap_or(u64::MAX) } else { front.len() as u64 };
    if answer.max_paths.is_some() || length <= MAX_ROWS as u64 {
        let mut rank = 0;
        answer.list(front, |listed| {
            rank += 1;
            visit(rank, listed)
        })?;
        return Ok(None);
    }
    // The first rows of a long front all look alike, so the sample runs from one end to the other.
    let shown = front.len().min(MAX_ROWS);
    for index in (0..shown).map(|row| row * (front.len() - 1) / (shown - 1).max(1)) {
        let Some(entry) = front.get(index) else { break };
        let path = (answer.detail == Detail::Paths).then(|| (entry.source(), entry.arcs()));
        let path = path.as_ref().map(|(source, arcs)| (*source, &arcs[..]));
        visit(index + 1, Listed { entry, values: &entry.values(), path })?;
    }
    Ok(Some(if shown < front.len() { "an even sample is shown" } else { "one path of each weight is shown" }))
}

fn write_summaries(out: &mut dyn Write, answer: &Answer, summaries: &[Summary]) -> io::Result<()> {
    let mut grid = Grid::default();
    grid.column("to", false);
    grid.column("count", true);
    answer.problem.columns.iter().for_each(|column| grid.column(&format!("{} (ideal .. nadir)", column.title), true));
    for summary in summaries.iter().take(MAX_ROWS) {
        let mut row = vec![name(answer.problem, summary.vertex), summary.count.to_string()];
        let corners = summary.ideal.iter().zip(&summary.nadir).zip(&answer.problem.columns);
        row.extend(
            corners.map(|((ideal, nadir), column)| format!("{} .. {}", cell(ideal, column), cell(nadir, column))),
        );
        grid.add(row, out)?;
    }
    grid.flush(out)?;
    if summaries.len() > MAX_ROWS {
        let rest = counted(summaries.len() - MAX_ROWS, "more vertex", "more vertices");
        writeln!(out, "and {rest}; --format csv lists all")?;
    }
    if answer.detail != Detail::Summary {
        writeln!(out, "--target V or --max-paths N shows paths")?;
    }
    writeln!(out)
}

fn name(problem: &Problem, vertex: u32) -> String {
    if vertex == ANY_TARGET {
        return "any target".into();
    }
    clipped(&problem.vertices.label(vertex).to_string(), MAX_CELL_WIDTH)
}

/// The text, safe to print and cut to a width.
pub(super) fn clipped(text: &str, width: usize) -> String {
    let text = printable(text);
    match text.char_indices().nth(width) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into_owned(),
    }
}

/// Floats lose the noise of their last digits here: 0.1 + 0.2 shows as 0.3.
pub(super) fn cell(value: &Value, column: &Column) -> String {
    let tidy = |number: Number| match number {
        Number::Float(float) => {
            Number::Float(format!("{float:.13e}").parse().ok().filter(|tidy: &f64| tidy.is_finite()).unwrap_or(float))
        }
        integer => integer,
    };
    match value {
        Value::Number(number) => tidy(*number).to_string(),
        Value::Interval(centre, half_width) => Value::Interval(tidy(*centre), tidy(*half_width)).to_string(),
        _ => clipped(&value_text(value, column), MAX_CELL_WIDTH),
    }
}

/// A path by its vertices, without its middle if it is long.
pub fn route(problem: &Problem, source: u32, arcs: &[u32]) -> String {
    let names: Vec<String> = problem.visits(source, arcs).map(|vertex| name(problem, vertex)).collect();
    let whole = names.join(" → ");
    if whole.width() <= MAX_ROUTE_WIDTH || names.len() <= 6 {
        return whole;
    }
    format!("{} → … → {} ({} arcs)", names[..2].join(" → "), names[names.len() - 2..].join(" → "), arcs.len())
}

/// Aligned columns. Rows are written in pages, so that a long listing needs no memory.
#[derive(Default)]
struct Grid {
    titles: Vec<String>,
    is_flush_right: Vec<bool>,
    rows: Vec<Vec<String>>,
}

impl Grid {
    const PAGE: usize = 10_000;

    fn column(&mut self, title: &str, is_flush_right: bool) {
        self.titles.push(clipped(title, MAX_CELL_WIDTH));
        self.is_flush_right.push(is_flush_right);
    }

    fn add(&mut self, row: Vec<String>, out: &mut dyn Write) -> io::Result<()> {
        if self.rows.len() == Self::PAGE {
            self.flush(out)?;
        }
        self.rows.push(row);
        Ok(())
    }

    fn flush(&mut self, out: &mut dyn Write) -> io::Result<()> {
        (0..self.titles.len()).for_each(|column| self.align_points(column));
        let lines = || std::iter::once(&self.titles).chain(&self.rows);
        let widths: Vec<usize> =
            (0..self.titles.len()).map(|column| lines().map(|row| row[column].width()).max().unwrap_or(0)).collect();
        writeln!(out)?;
        for row in lines() {
            let mut line = String::new();
            for ((text, width), &is_flush_right) in row.iter().zip(&widths).zip(&self.is_flush_right) {
                let gap = " ".repeat(width - text.width());
                line.extend(if is_flush_right { ["  ", &gap, text] } else { ["  ", text, &gap] });
            }
            writeln!(out, "{}", line.trim_end())?;
        }
        self.rows.clear();
        Ok(())
    }

    /// Pads a column of decimals so that their points stand below each other: with zeros, unless those would be many.
    fn align_points(&mut self, column: usize) {
        const MAX_PADDED_DECIMALS: usize = 4;
        let decimals = |text: &str| {
            let (whole, fraction) = text.trim_start_matches('-').split_once('.')?;
            [whole, fraction].into_iter().all(crate::io::number::is_digits).then_some(fraction.len())
        };
        let most =
            self.rows.iter().filter_map(|row| decimals(&row[column])).max().filter(|_| self.is_flush_right[column]);
        for text in self.rows.iter_mut().map(|row| &mut row[column]) {
            if let (Some(most), Some(own)) = (most, decimals(text)) {
                text.push_str(&if most > MAX_PADDED_DECIMALS { " " } else { "0" }.repeat(most - own));
            }
        }
    }
}
