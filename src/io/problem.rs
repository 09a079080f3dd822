//! What every reader makes of its file: an instance, the file's own ids, and the query that the file proposes.

use posp::criteria::{Criterion, Sum};
use posp::{Graph, Instance, Numbers, PathSet, Role, Rule};

use super::{Ends, Fault, Id, Result, TryPush, Vertices, Words, quoted, refuse, suggestion};

/// How one criterion is shown.
pub struct Column {
    /// Its name, or one that is made up for it.
    pub title: String,
    /// The names of a set's members, by id, if the file has names for them.
    pub members: Option<Words>,
}

impl Column {
    /// The column of one of an instance's criteria.
    pub fn of(instance: &Instance, index: usize) -> Self {
        let (name, kind) = (instance.criterion_name(index), instance.criterion_kind(index).unwrap_or_default());
        let title = name.filter(|name| !name.is_empty()).map_or_else(|| format!("{kind}{index}"), str::to_owned);
        Self { title, members: None }
    }

    pub fn member(&self, id: u64) -> Id<'_> {
        let names = self.members.as_ref().filter(|names| id < names.len() as u64);
        names.map_or(Id::Number(id.into()), |names| Id::Name(names.get(id as usize)))
    }
}

pub struct Problem {
    pub instance: Instance,
    pub vertices: Vertices,
    pub columns: Vec<Column>,
    pub ends: Ends,
    pub set: PathSet,
    pub rule: Rule,
    /// Whether each criterion that is added computes in binary floats.
    pub binary_floats: bool,
    /// What the reader decided, for the user to see.
    pub notes: Vec<String>,
    /// An undirected graph has the file's arcs and then all of them again, reversed.
    undirected: bool,
    file_arcs: u32,
}

impl Problem {
    pub const MAX_CRITERIA: usize = 4096;

    /// A problem that has no criteria yet.
    pub fn new(vertices: Vertices, mut tails: Vec<u32>, mut heads: Vec<u32>, undirected: bool) -> Result<Self> {
        let count = tails.len();
        if undirected {
            tails.try_reserve_exact(count)?;
            heads.try_reserve_exact(count)?;
            tails.extend_from_slice(&heads);
            heads.extend_from_slice(&tails[..count]);
        }
        let mut instance = Instance::new(&Graph::new(vertices.graph_size(), &tails, &heads)?);
        // A reversed loop is the same loop, and would count each path through it twice.
        let mut doubled_loops = Vec::new();
        for arc in (count..tails.len()).filter(|&arc| tails[arc] == heads[arc]) {
            doubled_loops.try_push(arc as u32)?;
        }
        if !doubled_loops.is_empty() {
            instance = instance.without_arcs(&doubled_loops)?;
        }
        Ok(Self::of(instance, vertices, Vec::new(), undirected))
    }

    /// A problem on an instance as it is, without a query.
    pub fn of(instance: Instance, vertices: Vertices, columns: Vec<Column>, undirected: bool) -> Self {
        Self {
            file_arcs: instance.graph().arc_count() / if undirected { 2 } else { 1 },
            instance,
            vertices,
            columns,
            ends: Ends::default(),
            set: PathSet::Minimal,
            rule: Rule::Walk,
            binary_floats: false,
            notes: Vec::new(),
            undirected,
        }
    }

    pub fn is_undirected(&self) -> bool {
        self.undirected
    }

    pub fn check_criterion_count(count: usize) -> Result<()> {
        if count > Self::MAX_CRITERIA {
            refuse!("there are more criteria than the limit of {}", Self::MAX_CRITERIA);
        }
        Ok(())
    }

    /// Adds a criterion, whose name may be empty.
    pub fn add(&mut self, name: &str, criterion: impl Into<Criterion>) -> Result<&mut Column> {
        let index = self.columns.len();
        Self::check_criterion_count(index + 1)?;
        let criterion = if self.binary_floats { criterion.into().binary_floats() } else { criterion.into() };
        self.instance = self.instance.with_criterion(name, criterion)?;
        self.columns.push(Column::of(&self.instance, index));
        Ok(&mut self.columns[index])
    }

    pub fn add_hops(&mut self) -> Result<()> {
        let mut ones = Vec::new();
        (0..self.instance.graph().arc_count()).try_for_each(|_| ones.try_push(1_i64))?;
        let is_taken = self.columns.iter().any(|column| column.title == "hops");
        self.add(if is_taken { "" } else { "hops" }, Sum::new(ones))?;
        Ok(())
    }

    /// Finds a criterion by its title, by its index, or by its title in another letter case.
    pub fn find_criterion(&self, word: &str) -> Result<usize> {
        let word = word.trim();
        let titles = self.columns.iter().map(|column| column.title.as_str());
        let found = (titles.clone().position(|title| title == word))
            .or_else(|| word.parse().ok().filter(|&index| index < self.columns.len()))
            .or_else(|| titles.clone().position(|title| title.to_lowercase() == word.to_lowercase()));
        match found {
            Some(index) => Ok(index),
            None => refuse!("unknown criterion {}; {}", quoted(word), suggestion(word, titles)),
        }
    }

    pub fn file_arc_count(&self) -> u32 {
        self.file_arcs
    }

    /// The position in the file of one of the graph's arcs.
    #[inline]
    pub fn file_arc(&self, arc: u32) -> u32 {
        arc.checked_sub(self.file_arcs).unwrap_or(arc)
    }

    /// A query's error, with its arcs and vertices as the file has them.
    pub fn translate(&self, error: posp::Error) -> Fault {
        if matches!(error, posp::Error::OutOfMemory) {
            return error.into();
        }
        let graph = self.instance.graph();
        Fault(error.reworded(|mention| match (mention.role, u32::try_from(mention.id).ok()?) {
            (Role::Arc, arc) if arc < graph.arc_count() => {
                let [tail, head] = [graph.tails(), graph.heads()].map(|ends| self.vertices.label(ends[arc as usize]));
                Some(format!("{}, from {tail} to {head}", self.file_arc(arc)))
            }
            (Role::Vertex, vertex) if vertex < graph.vertex_count() => Some(self.vertices.label(vertex).to_string()),
            _ => None,
        }))
    }

    /// The graph's arcs for one of the file's.
    pub fn graph_arcs(&self, file_arc: u32) -> impl Iterator<Item = u32> + use<> {
        [Some(file_arc), self.undirected.then(|| file_arc + self.file_arcs)].into_iter().flatten()
    }

    /// Turns the data of the file's arcs into those of the graph's.
    pub fn spread<T: Copy>(&self, mut items: Vec<T>) -> Result<Vec<T>> {
        if self.undirected {
            items.try_reserve_exact(items.len())?;
            items.extend_from_within(..);
        }
        Ok(items)
    }

    pub fn spread_numbers(&self, numbers: Numbers) -> Result<Numbers> {
        Ok(match numbers {
            Numbers::Int(integers) => Numbers::Int(self.spread(integers)?),
            Numbers::Float(floats) => Numbers::Float(self.spread(floats)?),
        })
    }

    /// Makes a set criterion from the ids of all the file's arcs, and where each arc's ids end.
    pub fn spread_sets(&self, ends: Vec<usize>, ids: Vec<u64>) -> Result<posp::criteria::Set> {
        let mut offsets = self.spread(ends)?;
        offsets.iter_mut().skip(self.file_arcs as usize).for_each(|end| *end += ids.len());
        offsets.try_reserve_exact(1)?;
        offsets.insert(0, 0);
        Ok(posp::criteria::Set::new(offsets, self.spread(ids)?))
    }

    /// The vertices along a path.
    pub fn visits<'a>(&'a self, source: u32, arcs: &'a [u32]) -> impl Iterator<Item = u32> + 'a {
        let heads = self.instance.graph().heads();
        std::iter::once(source).chain(arcs.iter().map(|&arc| heads[arc as usize]))
    }
}
