//! The writers, and what they share: the walk over an answer's paths.

pub mod csv;
pub mod geojson;
pub mod json;
pub mod report;
pub mod svg;
pub mod table;

use std::io::{self, Write};

use posp::{ANY_TARGET, Entry, Front, Outcome, PathSet, Solution, Summary, Value};

use super::{Column, Problem};

/// Writes the answers to a run's queries, one by one.
pub trait Printer {
    fn answer(&mut self, answer: &Answer, out: &mut dyn Write) -> io::Result<()>;

    fn finish(&mut self, _out: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    Paths,
    Weights,
    Summary,
}

#[derive(Clone, Copy)]
pub struct Answer<'a> {
    pub problem: &'a Problem,
    pub solution: &'a Solution,
    /// The number of the query's sources.
    pub sources: usize,
    pub set: PathSet,
    pub detail: Detail,
    /// The most paths to list at each vertex.
    pub max_paths: Option<usize>,
}

/// One line of a listing.
pub struct Listed<'a> {
    pub entry: Entry<'a, ()>,
    pub values: &'a [Value],
    /// The path's first vertex and the graph's arcs, unless only weights are listed.
    pub path: Option<(u32, &'a [u32])>,
}

impl<'a> Answer<'a> {
    pub fn is_complete(&self) -> bool {
        self.solution.outcome() == Outcome::Complete
    }

    pub fn counts_ties(&self) -> bool {
        self.set == PathSet::Maximal
    }

    pub fn vertices(&self) -> io::Result<Vec<u32>> {
        self.solution.vertices().map_err(io::Error::other)
    }

    pub fn front(&self, vertex: u32) -> io::Result<Front<'a, ()>> {
        self.solution.front(vertex).map_err(io::Error::other)
    }

    /// A summary for each of [`Self::vertices`].
    pub fn summaries(&self) -> io::Result<Vec<Summary>> {
        self.solution.summaries().map_err(io::Error::other)
    }

    /// Visits the paths of a front, best first. Ties are listed lazily; without paths, each weight comes once.
    pub fn list(&self, front: &Front<'_, ()>, mut visit: impl FnMut(Listed) -> io::Result<()>) -> io::Result<()> {
        let mut room = self.max_paths.unwrap_or(usize::MAX);
        for entry in front.iter() {
            if room == 0 {
                break;
            }
            let values = &entry.values();
            if self.detail == Detail::Paths {
                for (source, arcs) in entry.paths_with_sources().take(room) {
                    room -= 1;
                    visit(Listed { entry, values, path: Some((source, &arcs)) })?;
                }
            } else {
                room -= 1;
                visit(Listed { entry, values, path: None })?;
            }
        }
        Ok(())
    }

    /// The first and the last vertex of a path in the front of this vertex.
    pub fn ends(&self, vertex: u32, listed: &Listed) -> [u32; 2] {
        let last = |(source, arcs)| self.problem.visits(source, arcs).last();
        let last = match listed.path {
            _ if vertex != ANY_TARGET => None,
            Some(path) => last(path),
            None => listed.entry.vertices().pop(),
        };
        [listed.path.map_or_else(|| listed.entry.source(), |path| path.0), last.unwrap_or(vertex)]
    }
}

/// A value for people to read.
fn value_text(value: &Value, column: &Column) -> String {
    let Value::Set(ids) = value else { return value.to_string() };
    format!("{{{}}}", ids.iter().map(|&id| column.member(id).to_string()).collect::<Vec<_>>().join(", "))
}

/// The criteria's titles, changed where they would clash with a format's own fields or with each other.
fn distinct_titles(problem: &Problem, reserved: &[&str]) -> Vec<String> {
    let mut titles: Vec<String> = Vec::new();
    for column in &problem.columns {
        let mut title = column.title.clone();
        while reserved.contains(&title.as_str()) || titles.contains(&title) {
            title.push('_');
        }
        titles.push(title);
    }
    titles
}

/// `1 path`, `12,345 paths`.
pub fn counted(count: impl ToString, singular: &str, plural: &str) -> String {
    let digits = count.to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    format!("{text} {}", if digits == "1" { singular } else { plural })
}
