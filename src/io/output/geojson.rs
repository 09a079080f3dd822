//! Answers as one GeoJSON feature collection (RFC 7946), with a line for each path.

use std::io::{self, Write};

use super::{Answer, Listed, Printer, distinct_titles, json};
use crate::io::input::coordinates::Coordinates;

const OWN_KEYS: &[&str] = &["source", "target", "status", "weight", "arcs", "vertices", "proved"];
const OPENING: &str = "{\"type\": \"FeatureCollection\", \"features\": [";

pub struct GeoJson {
    coordinates: Coordinates,
    has_features: bool,
}

impl GeoJson {
    /// The coordinates cover the sources and the ends of all arcs.
    pub fn new(coordinates: Coordinates) -> Self {
        Self { coordinates, has_features: false }
    }

    fn geometry(&self, out: &mut dyn Write, answer: &Answer, (source, arcs): (u32, &[u32])) -> io::Result<()> {
        let position = |out: &mut dyn Write, vertex| {
            let [longitude, latitude] = self.coordinates.get(vertex).expect("every path's vertices were checked");
            write!(out, "[{longitude:?}, {latitude:?}]")
        };
        // A line needs two positions.
        if arcs.is_empty() {
            out.write_all(b"{\"type\": \"Point\", \"coordinates\": ")?;
            position(out, source)?;
        } else {
            out.write_all(b"{\"type\": \"LineString\", \"coordinates\": ")?;
            json::list(out, answer.problem.visits(source, arcs), position)?;
        }
        out.write_all(b"}")
    }
}

impl Printer for GeoJson {
    fn answer(&mut self, answer: &Answer, out: &mut dyn Write) -> io::Result<()> {
        let titles = distinct_titles(answer.problem, OWN_KEYS);
        for vertex in answer.vertices()? {
            answer.list(&answer.front(vertex)?, |listed| {
                let lead = if std::mem::replace(&mut self.has_features, true) { "," } else { OPENING };
                write!(out, "{lead}\n{{\"type\": \"Feature\", \"properties\": ")?;
                properties(out, answer, vertex, &listed, &titles)?;
                out.write_all(b", \"geometry\": ")?;
                self.geometry(out, answer, listed.path.unwrap_or_default())?;
                out.write_all(b"}")
            })?;
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}\n]}}", if self.has_features { "" } else { OPENING })
    }
}

/// Each criterion is a property of its own too, since maps are styled by flat fields.
fn properties(out: &mut dyn Write, answer: &Answer, target: u32, listed: &Listed, titles: &[String]) -> io::Result<()> {
    let problem = answer.problem;
    write!(out, "{{\"status\": \"{}\", ", answer.solution.outcome().name())?;
    for (key, vertex) in ["source", "target"].into_iter().zip(answer.ends(target, listed)) {
        write!(out, "\"{key}\": ")?;
        json::id(out, problem.vertices.id(vertex))?;
        out.write_all(b", ")?;
    }
    for ((title, value), column) in titles.iter().zip(listed.values).zip(&problem.columns) {
        json::text(out, title)?;
        out.write_all(b": ")?;
        json::value(out, value, column)?;
        out.write_all(b", ")?;
    }
    json::path_members(out, answer, listed)?;
    out.write_all(b"}")
}
