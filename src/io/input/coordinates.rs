//! Where the vertices are: DIMACS `.co` lines of `v ID LONGITUDE LATITUDE`.

use super::dimacs::statements;
use crate::io::vertices::Finder;
use crate::io::{Located, Problem, Result, TryPush, Vertices, number, quoted, refuse};

/// Longitude and latitude in degrees, sorted by vertex.
pub struct Coordinates(Vec<(u32, [f64; 2])>);

impl Coordinates {
    /// Checks that each source and each end of an arc has a place.
    pub fn read(text: &str, problem: &Problem, sources: impl Iterator<Item = u32>) -> Result<Self> {
        let finder = problem.vertices.finder()?;
        // An arc list knows only the vertices that have arcs, so its coordinates may well cover more.
        let skips_strangers = matches!(problem.vertices, Vertices::Numbered(_) | Vertices::Named(_));
        let (mut places, mut declared, mut count) = (Vec::new(), None, 0);
        for (line, first, fields) in statements(text) {
            match first {
                "p" | "P" => declared = Some(number::parse_natural(fields.last().unwrap_or_default()).at_line(line)?),
                "v" | "V" => {
                    let (id, place) = read_place(text, fields).at_line(line)?;
                    count += 1;
                    if let Some(vertex) = find(&finder, id, skips_strangers).at_line(line)? {
                        places.try_push((vertex, place))?;
                    }
                }
                _ => refuse!("line {line}: expected v ID LONGITUDE LATITUDE, found {}", quoted(first)),
            }
        }
        if let Some(declared) = declared.filter(|&declared| declared != count) {
            refuse!("the file has {count} of the {declared} vertices declared; is it truncated?");
        }
        places.sort_unstable_by_key(|&(vertex, _)| vertex);
        if let Some(twins) = places.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            refuse!("vertex {} has two places", shown(problem, twins[0].0));
        }
        let mut coordinates = Self(places);
        coordinates.scale_to_degrees(problem)?;
        let graph = problem.instance.graph();
        let mut needed = graph.tails().iter().chain(graph.heads()).copied().chain(sources);
        match needed.find(|&vertex| coordinates.get(vertex).is_none()) {
            Some(vertex) => refuse!("vertex {} has no coordinates", shown(problem, vertex)),
            None => Ok(coordinates),
        }
    }

    pub fn get(&self, vertex: u32) -> Option<[f64; 2]> {
        self.0.binary_search_by_key(&vertex, |&(known, _)| known).ok().map(|index| self.0[index].1)
    }

    /// DIMACS counts in millionths of a degree, so no real map in its unit fits the range of degrees.
    fn scale_to_degrees(&mut self, problem: &Problem) -> Result<()> {
        let is_on_earth = |[longitude, latitude]: [f64; 2]| longitude.abs() <= 180.0 && latitude.abs() <= 90.0;
        let is_whole = self.0.iter().flat_map(|(_, place)| place).all(|part| part.fract() == 0.0);
        if is_whole && !self.0.iter().all(|&(_, place)| is_on_earth(place)) {
            self.0.iter_mut().flat_map(|(_, place)| place).for_each(|part| *part /= 1e6);
        }
        match self.0.iter().find(|&&(_, place)| !is_on_earth(place)) {
            Some(&(vertex, _)) => refuse!(
                "vertex {} is not on Earth: give longitude, then latitude, in degrees or in whole millionths of one",
                shown(problem, vertex)
            ),
            None => Ok(()),
        }
    }
}

fn shown(problem: &Problem, vertex: u32) -> String {
    quoted(&problem.vertices.label(vertex).to_string())
}

fn find(finder: &Finder, id: &str, skips_strangers: bool) -> Result<Option<u32>> {
    if skips_strangers { Ok(finder.get(id)) } else { finder.find(id).map(Some) }
}

/// The id is all that stands before the last two fields, so it may be a name with spaces.
fn read_place<'a>(text: &'a str, mut fields: super::dimacs::Fields<'a>) -> Result<(&'a str, [f64; 2])> {
    let (Some(latitude), Some(longitude), Some(first)) = (fields.next_back(), fields.next_back(), fields.next()) else {
        refuse!("the line is cut short: a vertex reads v ID LONGITUDE LATITUDE");
    };
    let offset = |field: &str| field.as_ptr().addr() - text.as_ptr().addr();
    let id = text[offset(first)..offset(longitude)].trim().trim_matches('"');
    Ok((id, [number::parse(longitude)?.to_f64(), number::parse(latitude)?.to_f64()]))
}
