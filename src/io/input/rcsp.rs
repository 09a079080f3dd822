//! OR-Library's resource-constrained shortest paths (Beasley and Christofides, 1989): numbers in free layout.
//!
//! In order: the counts of vertices, arcs and resources; each resource's lower limit; each one's upper limit; what
//! each vertex uses of each; and for each arc its ends, its cost and what it uses of each.

use std::fmt::Display;
use std::str::SplitAsciiWhitespace;

use posp::criteria::Sum;
use posp::{Number, Numbers};

use super::text::line_at;
use super::{Settings, dimacs};
use crate::io::{Located, Problem, Result, TryPush, Vertices, number, refuse};

pub fn recognises(text: &str) -> bool {
    text.split_ascii_whitespace().take(3).all(number::is_digits)
}

struct Tokens<'a> {
    text: &'a str,
    rest: SplitAsciiWhitespace<'a>,
}

impl Tokens<'_> {
    fn read<T>(&mut self, what: impl Display, parse: impl Fn(&str) -> Result<T>) -> Result<T> {
        let Some(token) = self.rest.next() else {
            let line = line_at(self.text.as_bytes(), self.text.trim_end().len());
            refuse!("line {line}: the file ends before {what}; is it truncated?");
        };
        parse(token).or_else(|fault| Err(fault).at(what).at_line(self.line_of(token)))
    }

    fn read_numbers(&mut self, what: &str, count: usize) -> Result<Vec<Number>> {
        let mut numbers = Vec::new();
        (0..count).try_for_each(|_| numbers.try_push(self.read(what, number::parse)?))?;
        Ok(numbers)
    }

    fn line_of(&self, token: &str) -> usize {
        line_at(self.text.as_bytes(), token.as_ptr().addr() - self.text.as_ptr().addr())
    }
}

pub fn read(text: &str, settings: &Settings) -> Result<Problem> {
    read_tokens(Tokens { text, rest: text.split_ascii_whitespace() }, settings).or_else(|fault| {
        refuse!("{fault} (a file that starts with numbers is read as OR-Library rcsp; an arc list needs a header)")
    })
}

fn read_tokens(mut tokens: Tokens, settings: &Settings) -> Result<Problem> {
    let vertices = tokens.read("the header", |token| match dimacs::vertex_count(token)? {
        0 => refuse!("there are no vertices"),
        count => Ok(count),
    })?;
    let arcs = tokens.read("the header", dimacs::arc_count)?;
    let resources = tokens.read("the number of resources", |token| {
        let count = usize::try_from(number::parse_natural(token)?).unwrap_or(usize::MAX);
        Problem::check_criterion_count(count.saturating_add(1)).map(|()| count)
    })?;
    let lower = tokens.read_numbers("a lower limit", resources)?;
    let upper = tokens.read_numbers("an upper limit", resources)?;
    let at_vertices = tokens.read_numbers("a vertex's resource", (vertices as usize).saturating_mul(resources))?;

    let end = |token: &str| match number::parse_natural(token)? {
        id if (1..=vertices.into()).contains(&id) => Ok(id as u32),
        id => refuse!("vertex {id} is out of range: ids run from 1 to {vertices}"),
    };
    let (mut tails, mut heads, mut costs, mut on_arcs) = (Vec::new(), Vec::new(), number::empty_column(), Vec::new());
    for arc in 1..=arcs {
        let what = format_args!("arc {arc} of {arcs}");
        tails.try_push(tokens.read(what, end)?)?;
        heads.try_push(tokens.read(what, end)?)?;
        number::push(&mut costs, tokens.read(what, number::parse)?)?;
        (0..resources).try_for_each(|_| on_arcs.try_push(tokens.read(what, number::parse)?))?;
    }
    if let Some(token) = tokens.rest.next() {
        refuse!("line {}: the file goes on after the {arcs} arcs that were declared", tokens.line_of(token));
    }

    let ids = Vertices::counted(1..vertices + 1, [&mut tails, &mut heads], tokens.text.len())?;
    let [source, target] = [1, vertices].map(|id| ids.of_counted(id));
    let mut problem = settings.problem(ids, tails, heads)?;
    (problem.ends.sources, problem.ends.targets) = (vec![source.into()], vec![target.into()]);
    problem.add("cost", Sum::new(problem.spread_numbers(costs)?))?;
    for resource in 0..resources {
        let own = |numbers: &[Number], mut column: Numbers| {
            numbers
                .iter()
                .skip(resource)
                .step_by(resources)
                .try_for_each(|&it| number::push(&mut column, it))
                .map(|()| column)
        };
        let mut sum = Sum::new(problem.spread_numbers(own(&on_arcs, number::empty_column())?)?).max(upper[resource]);
        let used = |numbers: &[Number], test: fn(f64) -> bool| {
            numbers.iter().skip(resource).step_by(resources).any(|number| test(number.to_f64()))
        };
        if used(&at_vertices, |number| number != 0.0) {
            // No vertex has the id 0.
            sum = sum.vertex_values(own(&at_vertices, Numbers::Int(vec![0]))?);
        }
        // A lower limit weakens the search's pruning, so one that every path meets is left out.
        if lower[resource].to_f64() > 0.0 || [&on_arcs, &at_vertices].iter().any(|all| used(all, |number| number < 0.0))
        {
            sum = sum.final_min(lower[resource]);
        }
        problem.add(&format!("resource{}", resource + 1), sum)?;
    }
    Ok(problem)
}
