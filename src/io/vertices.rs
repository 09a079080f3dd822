//! What a file calls its vertices.

use std::collections::HashMap;
use std::fmt;
use std::ops::Range;

use super::{Result, TryPush, number, quoted, refuse, suggestion};

/// Many short texts in one allocation.
#[derive(Default)]
pub struct Words {
    text: String,
    ends: Vec<usize>,
}

impl Words {
    pub fn push(&mut self, word: &str) -> Result<()> {
        self.text.try_reserve(word.len())?;
        self.text.push_str(word);
        self.ends.try_push(self.text.len())
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, index: usize) -> &str {
        &self.text[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }
}

/// A vertex, or a member of a set, as its file has it.
#[derive(Clone, Copy)]
pub enum Id<'a> {
    Number(i128),
    Name(&'a str),
}

impl fmt::Display for Id<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(out),
            Self::Name(name) => out.pad(name),
        }
    }
}

/// The file's id for each vertex of the graph.
pub enum Vertices {
    /// The graph's ids are the file's; those below the range are unused.
    Counted(Range<u32>),
    /// Counted ids of which the arcs use few. Those come first in the graph, rising, and then the others.
    Packed(Range<u32>, Vec<u32>),
    /// The graph's ids are the file's, and each has a name for people to read.
    Labelled(Words),
    /// Any integers, rising.
    Numbered(Vec<i64>),
    Named(Words),
}

impl Vertices {
    /// A search's memory follows the highest id on an arc. If that is out of all proportion to the file's length,
    /// the arcs' ends are renumbered; such a file is too short to hold data for each vertex.
    pub fn counted(ids: Range<u32>, ends: [&mut Vec<u32>; 2], file_length: usize) -> Result<Self> {
        let all_ends = || ends.iter().flat_map(|ends| ends.iter().copied());
        if all_ends().all(|id| id as usize <= file_length) {
            return Ok(Self::Counted(ids));
        }
        let mut used = Vec::new();
        all_ends().try_for_each(|id| used.try_push(id))?;
        used.sort_unstable();
        used.dedup();
        let packed = Self::Packed(ids, used);
        ends.into_iter().flatten().for_each(|end| *end = packed.of_counted(*end));
        Ok(packed)
    }

    /// The vertex that has a counted id.
    pub fn of_counted(&self, id: u32) -> u32 {
        let Self::Packed(_, used) = self else { return id };
        used.binary_search(&id).unwrap_or_else(|below| used.len() + id as usize - below) as u32
    }

    pub fn graph_size(&self) -> u32 {
        match self {
            Self::Counted(range) | Self::Packed(range, _) => range.end,
            Self::Labelled(names) | Self::Named(names) => names.len() as u32,
            Self::Numbered(numbers) => numbers.len() as u32,
        }
    }

    /// The id for programs to read.
    #[inline]
    pub fn id(&self, vertex: u32) -> Id<'_> {
        match self {
            Self::Counted(_) | Self::Labelled(_) => Id::Number(vertex.into()),
            Self::Packed(_, used) => Id::Number(i128::from(match vertex.checked_sub(used.len() as u32) {
                None => used[vertex as usize],
                Some(unused) => used.iter().fold(unused, |id, &taken| id + u32::from(taken <= id)),
            })),
            Self::Numbered(numbers) => Id::Number(numbers[vertex as usize].into()),
            Self::Named(names) => Id::Name(names.get(vertex as usize)),
        }
    }

    /// The id for people to read.
    pub fn label(&self, vertex: u32) -> Id<'_> {
        if let Self::Labelled(names) = self { Id::Name(names.get(vertex as usize)) } else { self.id(vertex) }
    }

    pub fn finder(&self) -> Result<Finder<'_>> {
        let mut by_name = HashMap::new();
        if let Self::Labelled(names) | Self::Named(names) = self {
            by_name.try_reserve(names.len())?;
            for (vertex, name) in (0..).zip(names.iter()) {
                by_name.entry(name).and_modify(|known| *known = None).or_insert(Some(vertex));
            }
        }
        Ok(Finder { vertices: self, by_name })
    }
}

/// Finds vertices by the file's ids.
pub struct Finder<'a> {
    vertices: &'a Vertices,
    /// `None` stands for a name that several vertices share.
    by_name: HashMap<&'a str, Option<u32>>,
}

impl Finder<'_> {
    pub fn get(&self, id: &str) -> Option<u32> {
        let integer = || match number::parse(id).map(number::simplest) {
            Ok(posp::Number::Int(integer)) => Some(integer),
            _ => None,
        };
        let within = |range: &Range<u32>| u32::try_from(integer()?).ok().filter(|vertex| range.contains(vertex));
        let named = || self.by_name.get(id).copied().flatten();
        match self.vertices {
            Vertices::Counted(range) | Vertices::Packed(range, _) => {
                within(range).map(|id| self.vertices.of_counted(id))
            }
            Vertices::Labelled(names) => within(&(0..names.len() as u32)).or_else(named),
            Vertices::Numbered(numbers) => numbers.binary_search(&integer()?).ok().map(|vertex| vertex as u32),
            Vertices::Named(_) => named(),
        }
    }

    pub fn find(&self, id: &str) -> Result<u32> {
        let id = id.trim();
        if let Some(vertex) = self.get(id) {
            return Ok(vertex);
        }
        let shown = quoted(id);
        let ids = match self.vertices {
            _ if self.by_name.contains_key(id) => refuse!("several vertices are called {shown}; give the id"),
            Vertices::Counted(range) | Vertices::Packed(range, _) => range.clone(),
            Vertices::Labelled(names) if number::is_digits(id) => 0..names.len() as u32,
            Vertices::Numbered(_) => refuse!("no arc starts or ends at a vertex {shown}"),
            Vertices::Labelled(names) | Vertices::Named(names) => {
                refuse!("no vertex is called {shown}; {}", suggestion(id, names.iter()))
            }
        };
        if ids.is_empty() {
            refuse!("vertex {shown} is out of range: the graph has no vertices");
        }
        refuse!("vertex {shown} is out of range: ids run from {} to {}", ids.start, ids.end - 1)
    }

    /// As [`Self::find`], where -1 or nothing means every vertex.
    pub fn find_target(&self, id: &str) -> Result<Option<u32>> {
        let id = id.trim();
        if matches!(id, "" | "-1") { Ok(self.get(id)) } else { self.find(id).map(Some) }
    }
}
