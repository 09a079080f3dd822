//! Instances in JSON.

mod criteria;
pub mod index;
mod node;
mod query;

use posp::Graph;

use self::node::Node;
use super::Settings;
use crate::io::{Problem, Result, TryPush, Vertices, Words};

const KEYS: &[&str] = &["vertices", "vertex_names", "arcs", "criteria", "turns"];

/// Includes near misses, such as a list or a comment in front, so that they are refused as JSON.
pub fn recognises(text: &str) -> bool {
    let is_preamble = |line: &&str| line.is_empty() || line.starts_with(['/', '#', '`']);
    let first = text.split('\n').map(str::trim).find(|line| !is_preamble(line)).unwrap_or_default();
    // A title above a table may start with a bracket too, but then it has words.
    first.starts_with('{') || first.starts_with('[') && (first.contains('{') || !first.contains(char::is_alphabetic))
}

pub fn read(text: &str, settings: &Settings) -> Result<Problem> {
    let root = Node::root(text)?;
    let instance = root.object()?;
    instance.allow(&[KEYS, query::KEYS].concat())?;
    let count = instance.required("vertices")?.count("vertices", Graph::MAX_VERTICES)?;
    let vertex = |node: Node| node.index("vertices", count);

    let (mut tails, mut heads) = (Vec::new(), Vec::new());
    instance.required("arcs")?.each(|_, arc| {
        let (tail, head) = arc.pair("[tail, head]", vertex)?;
        tails.try_push(tail)?;
        heads.try_push(head)
    })?;
    let vertices = match instance.optional("vertex_names") {
        Some(list) => read_names(list, count)?,
        None => Vertices::counted(0..count, [&mut tails, &mut heads], text.len())?,
    };
    let mut problem = settings.problem(vertices, tails, heads)?;
    instance.required("criteria")?.each(|_, criterion| criteria::add(criterion, &mut problem))?;
    query::read(&instance, &mut problem)?;
    instance.optional("turns").map_or(Ok(()), |turns| query::add_turns(turns, &mut problem))?;
    Ok(problem)
}

fn read_names(list: Node, count: u32) -> Result<Vertices> {
    let mut names = Words::default();
    list.each_of(count, "vertices", |_, name| names.push(&name.string()?))?;
    Ok(Vertices::Labelled(names))
}
