//! What an index file keeps of a problem beside its instance: the ids and names of its file, and its query. That is
//! the instance's metadata, as a JSON object that other languages can read too.

use posp::{Instance, Number};
use serde_json::{Map, Value, json};

use super::node::{Node, Object};
use super::query;
use crate::io::{Column, Id, Located, Problem, Result, Terminal, TryPush, Vertices, Words};

pub fn metadata(problem: &Problem) -> Vec<u8> {
    let words = |words: &Words| Value::from_iter(words.iter());
    let mut object = match &problem.vertices {
        Vertices::Counted(ids) => json!({"first_vertex": ids.start}),
        Vertices::Packed(ids, used) => json!({"first_vertex": ids.start, "used_vertices": used}),
        Vertices::Labelled(names) => json!({"vertex_names": words(names), "keeps_ids": true}),
        Vertices::Named(names) => json!({"vertex_names": words(names)}),
        Vertices::Numbered(ids) => json!({"vertex_ids": ids}),
    };
    let (ends, columns) = (&problem.ends, problem.columns.iter());
    object["members"] = columns.map(|column| column.members.as_ref().map_or(Value::Null, words)).collect();
    object["undirected"] = problem.is_undirected().into();
    object["binary_floats"] = problem.binary_floats.into();
    for (key, own, terminals) in [("sources", "start", &ends.sources), ("targets", "end", &ends.targets)] {
        if !terminals.is_empty() {
            object[key] = terminals.iter().map(|terminal| entry(terminal, own, problem)).collect();
        }
    }
    (object["any_target"], object["round_trip"]) = (ends.any_target.into(), ends.round_trip.into());
    (object["set"], object["rule"]) = (problem.set.name().into(), problem.rule.name().into());
    object.to_string().into_bytes()
}

fn entry(terminal: &Terminal, key: &str, problem: &Problem) -> Value {
    let mut values = vec![Value::Null; problem.columns.len()];
    for &(criterion, value) in &terminal.values {
        values[criterion] = match value {
            Number::Int(integer) => integer.into(),
            Number::Float(float) => float.into(),
        };
    }
    let vertex = match (&problem.vertices, problem.vertices.id(terminal.vertex)) {
        (Vertices::Packed(..), Id::Number(id)) => id as u32,
        _ => terminal.vertex,
    };
    Map::from_iter([("vertex".into(), vertex.into()), (key.into(), values.into())]).into()
}

/// Metadata that is no JSON object is some other program's, and is ignored. So are keys that are not known.
pub fn problem(instance: Instance) -> Result<Problem> {
    let own = instance.clone();
    let text = std::str::from_utf8(own.metadata()).ok();
    let root =
        text.and_then(|text| Node::root(text).ok()).filter(Node::is_object).map_or_else(|| Node::root("{}"), Ok)?;
    read(instance, &root.object().at("its metadata")?).at("its metadata")
}

fn read(instance: Instance, object: &Object) -> Result<Problem> {
    let flag = |key| object.optional(key).map_or(Ok(false), |node| node.boolean());
    let vertices = vertices(object, instance.graph().vertex_count(), flag("keeps_ids")?)?;
    let columns = (0..instance.criterion_count()).map(|index| Column::of(&instance, index)).collect();
    let mut problem = Problem::of(instance, vertices, columns, flag("undirected")?);
    problem.binary_floats = flag("binary_floats")?;
    if let Some(list) = object.optional("members") {
        list.each(|index, names| {
            if let Some(column) = problem.columns.get_mut(index).filter(|_| !names.is_null()) {
                column.members = Some(words(names)?);
            }
            Ok(())
        })?;
    }
    query::read(object, &mut problem).map(|()| problem)
}

fn words(list: Node) -> Result<Words> {
    let mut words = Words::default();
    list.each(|_, word| words.push(&word.string()?)).map(|_| words)
}

fn vertices(object: &Object, count: u32, keeps_ids: bool) -> Result<Vertices> {
    if let Some(list) = object.optional("vertex_names") {
        let mut names = Words::default();
        list.each_of(count, "vertices", |_, name| names.push(&name.string()?))?;
        return Ok(if keeps_ids { Vertices::Labelled(names) } else { Vertices::Named(names) });
    }
    if let Some(list) = object.optional("vertex_ids") {
        let mut ids = Vec::new();
        list.each_of(count, "vertices", |_, id| match id.number()? {
            Number::Int(id) => ids.try_push(id),
            Number::Float(_) => Err(id.fault("an id is an integer")),
        })?;
        return if ids.is_sorted_by(|a, b| a < b) { Ok(Vertices::Numbered(ids)) } else { named(&ids) };
    }
    let first = object.optional("first_vertex").map_or(Ok(0), |node| node.count("vertices", count))?;
    let Some(list) = object.optional("used_vertices") else { return Ok(Vertices::Counted(first..count)) };
    let mut used = Vec::new();
    list.each(|_, id| used.try_push(id.index("vertices", count)?))?;
    if used.is_sorted_by(|a, b| a < b) {
        Ok(Vertices::Packed(first..count, used))
    } else {
        Err(list.fault("the ids must rise"))
    }
}

/// Ids that do not rise can be found only as names.
fn named(ids: &[i64]) -> Result<Vertices> {
    let mut names = Words::default();
    ids.iter().try_for_each(|id| names.push(&id.to_string())).map(|()| Vertices::Named(names))
}
