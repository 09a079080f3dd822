//! The keys of an instance that propose a query, and its turns.

use posp::{Number, PathSet, Rule, Turn};

use super::node::{Node, Object};
use crate::io::{Problem, Result, Terminal, TryPush};

pub const KEYS: &[&str] = &["source", "sources", "target", "targets", "any_target", "round_trip", "set", "rule"];

/// The problem has its criteria already.
pub fn read(object: &Object, problem: &mut Problem) -> Result<()> {
    problem.ends.sources = terminals(object, ["source", "sources", "start"], problem)?;
    problem.ends.targets = terminals(object, ["target", "targets", "end"], problem)?;
    let flag = |key| object.optional(key).map_or(Ok(false), |node| node.boolean());
    (problem.ends.any_target, problem.ends.round_trip) = (flag("any_target")?, flag("round_trip")?);
    if let Some(set) = object.optional("set") {
        problem.set = set.choice(&[PathSet::Minimal, PathSet::Complete, PathSet::Maximal], |set| set.name())?;
    }
    if let Some(rule) = object.optional("rule") {
        problem.rule = rule.choice(&[Rule::Walk, Rule::Elementary, Rule::NoUTurn], |rule| rule.name())?;
    }
    Ok(())
}

fn terminals(object: &Object, [one, many, own]: [&str; 3], problem: &Problem) -> Result<Vec<Terminal>> {
    let count = problem.instance.graph().vertex_count();
    let vertex = |node: Node| node.index("vertices", count).map(|id| problem.vertices.of_counted(id));
    let list = match (object.optional(one), object.optional(many)) {
        (Some(_), Some(list)) => return Err(list.fault(format_args!("there is a \"{one}\" too; keep one of the two"))),
        (Some(node), None) => return Ok(vec![vertex(node)?.into()]),
        (None, Some(list)) => list,
        (None, None) => return Ok(Vec::new()),
    };
    let mut terminals = Vec::new();
    let length = list.each(|_, entry| {
        if !entry.is_object() {
            return terminals.try_push(vertex(entry)?.into());
        }
        let entry = entry.object()?;
        entry.allow(&["vertex", own])?;
        let values = values(entry.optional(own), problem)?;
        terminals.try_push(Terminal { vertex: vertex(entry.required("vertex")?)?, values })
    })?;
    if length == 0 { Err(list.fault("the list is empty")) } else { Ok(terminals) }
}

/// A number or `null` for each criterion.
fn values(list: Option<Node>, problem: &Problem) -> Result<Vec<(usize, Number)>> {
    let (mut values, Some(list)) = (Vec::new(), list) else { return Ok(Vec::new()) };
    list.each_of(problem.columns.len() as u32, "criteria", |criterion, value| match value.is_null() {
        true => Ok(()),
        false => values.try_push((criterion as usize, value.number()?)),
    })?;
    Ok(values)
}

/// In an undirected graph, a turn holds wherever its two edges meet.
pub fn add_turns(list: Node, problem: &mut Problem) -> Result<()> {
    let mut turns = Vec::new();
    list.each(|_, entry| {
        let (graph, turn) = (problem.instance.graph(), entry.object()?);
        turn.allow(&["from", "to", "values", "forbidden"])?;
        let [from, to] = ["from", "to"].map(|key| turn.required(key)?.index("arcs", problem.file_arc_count()));
        let (from, to, values) = (from?, to?, values(turn.optional("values"), problem)?);
        let is_forbidden = turn.optional("forbidden").map_or(Ok(false), |node| node.boolean())?;
        let pairs = problem.graph_arcs(from).flat_map(|from| problem.graph_arcs(to).map(move |to| (from, to)));
        let meeting =
            Vec::from_iter(pairs.filter(|&(from, to)| graph.heads()[from as usize] == graph.tails()[to as usize]));
        if meeting.is_empty() {
            return Err(entry.fault(format_args!("arc {to} does not start where arc {from} ends")));
        }
        for (from, to) in meeting {
            let turn =
                values.iter().fold(Turn::new(from, to), |turn, &(criterion, value)| turn.value(criterion, value));
            let turn = if is_forbidden { turn.forbidden() } else { turn };
            turns.try_push(turn)?;
        }
        Ok(())
    })?;
    problem.instance = list.blame(problem.instance.with_turns(turns).map_err(|error| problem.translate(error)))?;
    Ok(())
}
