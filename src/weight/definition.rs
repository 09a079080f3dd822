//! A criterion's data in one form for all kinds. An index file stores this form, and a graph with turns or several
//! ends gets its criteria by rearranging it, so neither needs to know the kinds.

use crate::base::error::{Error, Result};
use crate::base::fallible;
use crate::base::value::{Number, Numbers};

/// `docs/index-format.md` says what each kind puts where. Saved files depend on that, so it never changes.
#[derive(Default)]
pub(crate) struct Definition {
    pub wants_binary: bool,
    pub start: Option<Number>,
    pub settings: Vec<Number>,
    pub by_arc: Vec<Numbers>,
    pub by_vertex: Option<Numbers>,
    pub arc_lists: Lists,
    pub vertex_lists: Lists,
}

impl Definition {
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            settings: fallible::copied(&self.settings)?,
            by_arc: self.by_arc.iter().map(Numbers::try_clone).collect::<Result<_>>()?,
            by_vertex: self.by_vertex.as_ref().map(Numbers::try_clone).transpose()?,
            arc_lists: self.arc_lists.try_clone()?,
            vertex_lists: self.vertex_lists.try_clone()?,
            ..*self
        })
    }

    /// A copy with these columns by arc.
    pub fn with_columns(&self, by_arc: Vec<Numbers>) -> Result<Self> {
        Ok(Self { by_arc, ..self.try_clone()? })
    }

    pub fn take_columns<const N: usize>(&mut self) -> Result<[Numbers; N]> {
        std::mem::take(&mut self.by_arc).try_into().map_err(|_| malformed())
    }

    pub fn settings<const N: usize>(&self) -> Result<[Number; N]> {
        self.settings[..].try_into().map_err(|_| malformed())
    }
}

/// The error for a definition that no criterion has written.
pub(crate) fn malformed() -> Error {
    Error::Invalid("its data do not fit its kind".into())
}

/// A number of a definition that is an id.
pub(crate) fn whole<T: TryFrom<i64>>(number: Number) -> Result<T> {
    if let Number::Int(number) = number { number.try_into().map_err(|_| malformed()) } else { Err(malformed()) }
}

/// Numbers read in pairs.
pub(crate) fn points(numbers: &[Number]) -> Result<Vec<(f64, f64)>> {
    let (pairs, []) = numbers.as_chunks::<2>() else { return Err(malformed()) };
    fallible::collect(pairs.iter().map(|[x, y]| (x.to_f64(), y.to_f64())))
}

pub(crate) fn flattened(points: &[(f64, f64)]) -> impl Iterator<Item = Number> {
    points.iter().flat_map(|&(x, y)| [x.into(), y.into()])
}

/// Lists of numbers for some of the arcs, or of the vertices.
#[derive(Default)]
pub(crate) struct Lists {
    /// Those that have a list, rising, and where each list ends.
    pub owners: Vec<u32>,
    pub ends: Vec<usize>,
    pub items: Vec<Number>,
}

impl Lists {
    /// Of two entries for one owner, the later counts.
    pub fn of<'a, T, I: IntoIterator<Item = Number>>(
        entries: &'a [T],
        owner: impl Fn(&T) -> u32,
        list: impl Fn(&'a T) -> I,
    ) -> Result<Self> {
        let mut order = fallible::collect(entries.iter().enumerate().map(|(at, entry)| (owner(entry), at)))?;
        order.sort_unstable();
        let mut lists = Self::default();
        for &(owner, at) in order.chunk_by(|a, b| a.0 == b.0).filter_map(<[_]>::last) {
            lists.push(owner, list(&entries[at]))?;
        }
        Ok(lists)
    }

    /// Owners must come in rising order. An empty list is left out.
    pub fn push(&mut self, owner: u32, list: impl IntoIterator<Item = Number>) -> Result<()> {
        let before = self.items.len();
        list.into_iter().try_for_each(|item| fallible::push(&mut self.items, item))?;
        if self.items.len() > before {
            fallible::push(&mut self.owners, owner)?;
            fallible::push(&mut self.ends, self.items.len())?;
        }
        Ok(())
    }

    fn at(&self, position: usize) -> &[Number] {
        &self.items[position.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[position]]
    }

    pub fn get(&self, owner: u32) -> &[Number] {
        self.owners.binary_search(&owner).map_or(&[], |position| self.at(position))
    }

    pub fn iter(&self) -> impl Iterator<Item = (u32, &[Number])> {
        self.owners.iter().enumerate().map(|(position, &owner)| (owner, self.at(position)))
    }

    fn try_clone(&self) -> Result<Self> {
        let (owners, ends) = (fallible::copied(&self.owners)?, fallible::copied(&self.ends)?);
        Ok(Self { owners, ends, items: fallible::copied(&self.items)? })
    }
}

/// What a number means on an arc that the engine adds: a turn, or the way into a source or out of a target.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum AddedValue {
    /// The criterion's arcs are more than a number.
    #[default]
    Refused,
    Any,
    /// It is never negative, but a start may be.
    Duration,
    /// Neither it nor a start is negative.
    Load,
    /// It is taken from a charge of at most this capacity.
    Consumed(Number),
}

/// How a criterion writes the arcs and vertices that the engine adds to a graph.
#[derive(Default)]
pub(crate) struct Additions {
    pub value: AddedValue,
    /// The list of an arc that changes no weight. Its columns are 0.
    pub idle_list: Vec<Number>,
    /// The value of a vertex that changes no weight, unless it is 0.
    pub idle_vertex: Option<Number>,
}
