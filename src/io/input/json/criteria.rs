//! Each kind of criterion as a JSON object.

use posp::criteria::{Arrival, Battery, Best, Bottleneck, Criterion, Interval, Replenish, Sum, Table};
use posp::{Number, Numbers};

use super::node::{Node, Object};
use crate::io::{Problem, Result, TryPush, number};

#[derive(Clone, Copy)]
struct Kind {
    name: &'static str,
    keys: &'static [&'static str],
    read: fn(&Fields) -> Result<Criterion>,
}

const COMMON_KEYS: &[&str] = &["kind", "name", "values"];
const BINARY: &str = "binary_floats";
const KINDS: &[Kind] = &[
    Kind { name: "sum", keys: &["start", "max", "final_min", "vertex_values", BINARY], read: sum },
    Kind { name: "bottleneck", keys: &[], read: bottleneck },
    Kind { name: "set", keys: &[], read: set },
    Kind { name: "interval", keys: &["alpha", "beta", BINARY], read: interval },
    Kind { name: "arrival", keys: &["start", "windows", BINARY], read: arrival },
    Kind { name: "battery", keys: &["capacity", "start", BINARY], read: battery },
    Kind { name: "replenish", keys: &["limit", "resets", BINARY], read: replenish },
    Kind { name: "best", keys: &[], read: best },
    Kind { name: "table", keys: &["elements", "below", "start"], read: table },
];

pub fn add(node: Node, problem: &mut Problem) -> Result<()> {
    let object = node.object()?;
    if object.optional("kind").is_none() {
        // A misspelt "kind" is better shown than called missing.
        object.allow(&KINDS.iter().flat_map(|kind| kind.keys).chain(COMMON_KEYS).copied().collect::<Vec<_>>())?;
    }
    let kind = object.required("kind")?.choice(KINDS, |kind| kind.name)?;
    object.allow(&[COMMON_KEYS, kind.keys].concat())?;
    let name = object.optional("name").map(Node::string).transpose()?.unwrap_or_default();
    let is_binary = object.optional(BINARY).map_or(Ok(false), |node| node.boolean())?;
    let criterion = (kind.read)(&Fields { object, problem }).map_err(|mut fault| {
        if !name.is_empty() {
            fault.0 += &format!(" (criterion {})", crate::io::quoted(&name));
        }
        fault
    })?;
    node.blame(problem.add(&name, if is_binary { criterion.binary_floats() } else { criterion })).map(drop)
}

struct Fields<'a> {
    object: Object<'a>,
    problem: &'a Problem,
}

impl Fields<'_> {
    fn each_arc(&self, visit: impl FnMut(u32, Node) -> Result<()>) -> Result<()> {
        self.object.required("values")?.each_of(self.problem.file_arc_count(), "arcs", visit)
    }

    /// A number for each arc of the graph.
    fn column(&self, mut read: impl FnMut(u32, Node) -> Result<Number>) -> Result<Numbers> {
        let mut column = number::empty_column();
        self.each_arc(|arc, entry| entry.blame(number::push(&mut column, read(arc, entry)?)))?;
        self.problem.spread_numbers(column)
    }

    fn numbers(&self) -> Result<Numbers> {
        self.column(|_, entry| entry.number())
    }

    fn by_vertex(&self, list: Node) -> Result<Numbers> {
        let mut values = number::empty_column();
        list.each_of(self.vertex_count(), "vertices", |_, entry| {
            entry.blame(number::push(&mut values, entry.number()?))
        })?;
        Ok(values)
    }

    fn number(&self, key: &str) -> Result<Number> {
        self.object.required(key)?.number()
    }

    /// Applies a setter if the key is there.
    fn with<C>(&self, criterion: C, key: &str, set: fn(C, Number) -> C) -> Result<C> {
        Ok(match self.object.optional(key) {
            Some(node) => set(criterion, node.number()?),
            None => criterion,
        })
    }

    fn vertex_count(&self) -> u32 {
        self.problem.instance.graph().vertex_count()
    }
}

fn points(list: Node, shape: &str) -> Result<Vec<(f64, f64)>> {
    let mut points = Vec::new();
    list.each(|_, point| points.try_push(point.pair(shape, |part| part.float())?))?;
    Ok(points)
}

fn sum(fields: &Fields) -> Result<Criterion> {
    let sum = fields.with(Sum::new(fields.numbers()?), "start", Sum::start)?;
    let mut sum = fields.with(sum, "max", Sum::max)?;
    if let Some(list) = fields.object.optional("vertex_values") {
        sum = sum.vertex_values(fields.by_vertex(list)?);
    }
    Ok(fields.with(sum, "final_min", Sum::final_min)?.into())
}

fn bottleneck(fields: &Fields) -> Result<Criterion> {
    Ok(Bottleneck::new(fields.numbers()?).into())
}

fn set(fields: &Fields) -> Result<Criterion> {
    let (mut ends, mut ids) = (Vec::new(), Vec::new());
    fields.each_arc(|_, list| {
        list.each(|_, id| ids.try_push(id.natural()?))?;
        ends.try_push(ids.len())
    })?;
    Ok(fields.problem.spread_sets(ends, ids)?.into())
}

fn interval(fields: &Fields) -> Result<Criterion> {
    let pair = |entry: Node| entry.pair("[centre, half_width]", |part| part.number());
    let centres = fields.column(|_, entry| Ok(pair(entry)?.0))?;
    let half_widths = fields.column(|_, entry| Ok(pair(entry)?.1))?;
    Ok(Interval::new(centres, half_widths, fields.number("alpha")?.to_f64(), fields.number("beta")?.to_f64()).into())
}

fn arrival(fields: &Fields) -> Result<Criterion> {
    let mut profiles = Vec::new();
    let times = fields.column(|file_arc, entry| {
        if !entry.is_list() {
            return entry.number();
        }
        for arc in fields.problem.graph_arcs(file_arc) {
            profiles.try_push((arc, points(entry, "[departure, travel]")?))?;
        }
        Ok(Number::Int(0))
    })?;
    let mut windows = Vec::new();
    if let Some(list) = fields.object.optional("windows") {
        list.each_of(fields.vertex_count(), "vertices", |vertex, window| match window.is_null() {
            true => Ok(()),
            false => windows.try_push((vertex, window.pair("[open, close]", |part| part.number())?)),
        })?;
    }
    let arrival = fields.with(Arrival::new(times), "start", Arrival::start)?;
    let arrival = profiles.into_iter().fold(arrival, |arrival, (arc, points)| arrival.profile(arc, points));
    Ok(windows.into_iter().fold(arrival, |arrival, (vertex, (open, close))| arrival.window(vertex, open, close)).into())
}

fn battery(fields: &Fields) -> Result<Criterion> {
    let mut chargers = Vec::new();
    let consumptions = fields.column(|file_arc, entry| {
        if !entry.is_object() {
            return entry.number();
        }
        let charger = entry.object()?;
        charger.allow(&["curve", "time"])?;
        let time = charger.required("time")?.float()?;
        for arc in fields.problem.graph_arcs(file_arc) {
            chargers.try_push((arc, points(charger.required("curve")?, "[time, charge]")?, time))?;
        }
        Ok(Number::Int(0))
    })?;
    let battery = fields.with(Battery::new(consumptions, fields.number("capacity")?), "start", Battery::start)?;
    Ok(chargers.into_iter().fold(battery, |battery, (arc, curve, time)| battery.charger(arc, curve, time)).into())
}

fn replenish(fields: &Fields) -> Result<Criterion> {
    let mut resets = Vec::new();
    fields.object.required("resets")?.each(|_, entry| {
        let file_arc = entry.index("arcs", fields.problem.file_arc_count())?;
        fields.problem.graph_arcs(file_arc).try_for_each(|arc| resets.try_push(arc))
    })?;
    Ok(Replenish::new(fields.numbers()?, fields.number("limit")?, resets).into())
}

fn best(fields: &Fields) -> Result<Criterion> {
    Ok(Best::new(fields.by_vertex(fields.object.required("values")?)?).into())
}

fn table(fields: &Fields) -> Result<Criterion> {
    let elements = fields.object.required("elements")?.count("elements", u32::MAX)?;
    let element = |node: Node| node.index("elements", elements);
    let (mut below, mut maps) = (Vec::new(), Vec::new());
    fields.object.required("below")?.each(|_, pair| below.try_push(pair.pair("[lower, higher]", element)?))?;
    fields.each_arc(|_, map| {
        map.each_of(elements, "elements", |_, next| {
            maps.try_push(if next.is_null() { None } else { Some(element(next)?) })
        })
    })?;
    let start = fields.object.optional("start").map(element).transpose()?.unwrap_or(0);
    Ok(Table::new(elements, below, fields.problem.spread(maps)?).start(start).into())
}
