//! DIMACS shortest-path graphs: `c` comments, one `p sp VERTICES ARCS`, and `a TAIL HEAD COST...` for each arc.

use std::path::Path;
use std::str::SplitAsciiWhitespace;

use posp::criteria::Sum;
use posp::{Graph, Numbers};

use super::Settings;
use crate::io::{Located, Problem, Result, TryPush, Vertices, number, quoted, refuse};

/// Only the first is read, but the others deserve a refusal that says so.
const PROBLEM_KINDS: [&str; 6] = ["sp", "SP", "aux", "max", "min", "edge"];

pub type Fields<'a> = SplitAsciiWhitespace<'a>;

/// The number, the first word and the other words of each line that is neither blank nor a comment.
pub fn statements(text: &str) -> impl Iterator<Item = (usize, &str, Fields<'_>)> {
    (1..).zip(text.split('\n')).filter_map(|(line, content)| {
        let mut fields = content.split_ascii_whitespace();
        let first = fields.next().filter(|first| !first.starts_with(['c', 'C', '#']))?;
        Some((line, first, fields))
    })
}

/// A table's title or header may start with any of the format's letters too, so more than a letter must fit.
pub fn recognises(text: &str) -> bool {
    let opens_with_comment = text.trim_start().strip_prefix('c').is_some_and(|rest| rest.starts_with([' ', '\n']));
    let is_problem_line = |(_, first, mut fields): (usize, &str, Fields)| {
        first.eq_ignore_ascii_case("p") && fields.next().is_some_and(|kind| PROBLEM_KINDS.contains(&kind))
    };
    let lacks_problem_line = match statements(text).next() {
        Some((line, "a", fields)) => (line == 1 || opens_with_comment) && fields.take(2).all(number::is_digits),
        Some(_) => false,
        None => opens_with_comment,
    };
    lacks_problem_line || statements(text).take(100).any(is_problem_line)
}

/// Whether this is one of the files that go with a graph, such as its queries.
pub fn is_auxiliary(text: &str) -> bool {
    statements(text).next().is_some_and(|(_, first, mut fields)| first == "p" && fields.next() == Some("aux"))
}

#[derive(Clone, Copy, PartialEq)]
struct Size {
    vertices: u32,
    arcs: u32,
}

/// The files read so far, which all have the same arcs.
#[derive(Default)]
pub struct Joined {
    names: Vec<String>,
    size: Option<Size>,
    /// That of all the texts, in bytes.
    length: usize,
    tails: Vec<u32>,
    heads: Vec<u32>,
    columns: Vec<Numbers>,
    /// Ids run from 0 or from 1, so only one of 0 and the number of vertices can be in use.
    uses_zero: bool,
    uses_count: bool,
}

impl Joined {
    pub fn read(&mut self, name: &str, text: &str) -> Result<()> {
        let mut statements = statements(text);
        let size = match statements.next() {
            Some((line, "p" | "P", fields)) => self.read_size(fields).at_line(line)?,
            Some((line, first, _)) => {
                refuse!("line {line}: expected the problem line, p sp VERTICES ARCS, before {}", quoted(first))
            }
            None => refuse!("the file has only comments, and no problem line p sp VERTICES ARCS"),
        };
        let mut costs = Vec::new();
        let (mut arc, mut last_line) = (0, 1);
        for (line, first, fields) in statements {
            match first {
                "a" | "A" if arc == size.arcs => refuse!("line {line}: more arcs than the {arc} that were declared"),
                "a" | "A" => self.read_arc(arc as usize, size.vertices, fields, &mut costs).at_line(line)?,
                "p" | "P" => refuse!("line {line}: a second problem line"),
                _ => refuse!("line {line}: a line starts with c, p or a, not with {}", quoted(first)),
            }
            (arc, last_line) = (arc + 1, line);
        }
        if arc < size.arcs {
            refuse!("line {last_line}: the file ends after {arc} of the {} arcs declared; is it truncated?", size.arcs);
        }
        costs.resize_with(costs.len().max(1), number::empty_column);
        self.columns.append(&mut costs);
        self.names.push(name.to_owned());
        self.length += text.len();
        Ok(())
    }

    fn read_size(&mut self, mut fields: Fields) -> Result<Size> {
        let (Some("sp" | "SP"), Some(vertices), Some(arcs), None) =
            (fields.next(), fields.next(), fields.next(), fields.next())
        else {
            refuse!("the problem line of a graph reads p sp VERTICES ARCS");
        };
        let size = Size { vertices: vertex_count(vertices)?, arcs: arc_count(arcs)? };
        let first = *self.size.get_or_insert(size);
        if first != size {
            refuse!(
                "{} vertices and {} arcs, but {} has {} and {}",
                size.vertices,
                size.arcs,
                self.names[0],
                first.vertices,
                first.arcs
            );
        }
        Ok(size)
    }

    fn read_arc(&mut self, arc: usize, vertices: u32, mut fields: Fields, costs: &mut Vec<Numbers>) -> Result<()> {
        let (tail, head) = (self.read_end(fields.next(), vertices)?, self.read_end(fields.next(), vertices)?);
        if self.names.is_empty() {
            self.tails.try_push(tail)?;
            self.heads.try_push(head)?;
        } else if (tail, head) != (self.tails[arc], self.heads[arc]) {
            let (name, first_tail, first_head) = (&self.names[0], self.tails[arc], self.heads[arc]);
            refuse!("the arc leads from {tail} to {head}, but in {name} from {first_tail} to {first_head}");
        }
        if arc == 0 {
            let count = fields.clone().count();
            Problem::check_criterion_count(count)?;
            costs.resize_with(count, number::empty_column);
        }
        let mut count = 0;
        for field in fields {
            let cost = number::parse(field)?;
            if let Some(column) = costs.get_mut(count) {
                number::push(column, cost)?;
            }
            count += 1;
        }
        match count {
            0 => refuse!("the arc has no cost"),
            _ if count != costs.len() => refuse!("this arc has {count} cost(s), but the first has {}", costs.len()),
            _ => Ok(()),
        }
    }

    #[inline]
    fn read_end(&mut self, field: Option<&str>, vertices: u32) -> Result<u32> {
        let Some(field) = field else { refuse!("the line is cut short: an arc reads a TAIL HEAD COST") };
        let id = number::parse_natural(field)?;
        self.uses_zero |= id == 0;
        self.uses_count |= id == u64::from(vertices);
        if id > u64::from(vertices) {
            refuse!("vertex {id} is out of range: {vertices} vertices were declared");
        }
        if self.uses_zero && self.uses_count {
            refuse!("vertex {id} is out of range: {vertices} vertices cannot have both the ids 0 and {vertices}");
        }
        Ok(id as u32)
    }

    pub fn finish(mut self, settings: &Settings) -> Result<Problem> {
        let Some(size) = self.size else { refuse!("no file was given") };
        let names = self.criterion_names();
        let ids = u32::from(self.uses_count)..size.vertices + u32::from(!self.uses_zero && size.vertices > 0);
        let build = || -> Result<Problem> {
            let vertices = Vertices::counted(ids, [&mut self.tails, &mut self.heads], self.length)?;
            let mut problem = settings.problem(vertices, self.tails, self.heads)?;
            for (name, column) in names.iter().zip(self.columns) {
                problem.add(name, Sum::new(problem.spread_numbers(column)?))?;
            }
            Ok(problem)
        };
        build().at(&self.names[0])
    }

    /// Where each of several files has one cost, it is called after its file.
    fn criterion_names(&self) -> Vec<String> {
        let stem = |name: &String| {
            let file = Path::new(name).file_name().and_then(|file| file.to_str()).unwrap_or(name);
            file.trim_end_matches(".gz").trim_end_matches(".gr").to_owned()
        };
        let stems: Vec<String> = self.names.iter().map(stem).collect();
        // A name made of digits would hide the index that is spelled the same.
        let is_fit = |(index, stem): (usize, &String)| !number::is_digits(stem) && !stems[..index].contains(stem);
        if stems.len() > 1 && stems.len() == self.columns.len() && stems.iter().enumerate().all(is_fit) {
            return stems;
        }
        (0..self.columns.len()).map(|index| format!("cost{index}")).collect()
    }
}

/// Reads a declared number of vertices. Ids from 1 leave one of the graph's vertices unused.
pub fn vertex_count(field: &str) -> Result<u32> {
    declared(field, "vertices", Graph::MAX_VERTICES - 1)
}

pub fn arc_count(field: &str) -> Result<u32> {
    declared(field, "arcs", Graph::MAX_ARCS)
}

fn declared(field: &str, what: &str, limit: u32) -> Result<u32> {
    match number::parse_natural(field).at(format_args!("the number of {what}"))? {
        count if count > limit.into() => refuse!("{count} {what} exceed the limit of {limit}"),
        count => Ok(count as u32),
    }
}
