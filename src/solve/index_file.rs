//! An instance in a file, with as much as has been contracted. `docs/index-format.md` describes the layout.

use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::Path;
use std::sync::Arc;

use super::Instance;
use super::turn::Turn;
use crate::base::atomic_file::{self, SMALL_BUFFER};
use crate::base::binary::{Reader, Writer, inconsistent};
use crate::base::error::{Error, Result};
use crate::base::fallible;
use crate::graph::Graph;
use crate::index::Variant;
use crate::weight::criteria::Criterion;
use crate::weight::definition::{Definition, Lists, whole};

impl Instance {
    /// Writes an index file: the graph, the criteria, the turns, the metadata, and as much as has been contracted.
    /// Call [`prepare`](Self::prepare) first, so that whoever opens it need not. A file at the path is replaced only
    /// once the new one is whole.
    ///
    /// ```
    /// use posp::criteria::Sum;
    /// use posp::{Graph, Instance, Options};
    ///
    /// let path = std::env::temp_dir().join(format!("roads-{}.posp", std::process::id()));
    /// let roads = Instance::new(&Graph::new(3, &[0, 1], &[1, 2])?).with_criterion("minutes", Sum::new([4, 3]))?;
    /// roads.prepare(&Options::new(), 0)?;
    /// roads.save(&path)?;
    /// assert_eq!(Instance::open(&path)?.criterion_name(0), Some("minutes"));
    /// # std::fs::remove_file(path)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        atomic_file::replace(path, |out| self.write(&mut Writer::new(out)?)).map_err(|error| in_file(error, path))
    }

    /// Reads a file that [`save`](Self::save) or `posp index` has written, in this release or an earlier one.
    /// One that is cut short, damaged or of a later version is [`Error::Invalid`].
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        File::open(path).map_err(Error::Io).and_then(Self::read).map_err(|error| in_file(error, path))
    }

    /// Like [`open`](Self::open), from any source of the file's bytes.
    pub fn read(input: impl Read) -> Result<Self> {
        let mut buffered = BufReader::with_capacity(SMALL_BUFFER, input);
        let mut input = Reader::new(&mut buffered)?;
        let [vertices, criteria] = input.fields::<u32, 2>()?;
        let graph = Graph::new(vertices, &input.array()?, &input.array()?)?;
        let mut instance = Self::new(&graph).with_metadata(input.array()?);
        if let switched_off @ [_, ..] = &input.array()?[..] {
            instance = instance.without_arcs(switched_off)?;
        }
        for _ in 0..criteria {
            let (kind, name) = (input.text()?, input.text()?);
            instance =
                instance.with_criterion(&name, Criterion::defined(&kind, read_definition(&mut input)?, &graph)?)?;
        }
        let instance = instance.with_turns(read_turns(&mut input)?)?;
        instance.read_hierarchies(&mut input)?;
        input.finish().map(|()| instance)
    }

    /// This instance with bytes of the caller's that are saved with it, such as the names of its vertices.
    pub fn with_metadata(&self, metadata: Vec<u8>) -> Self {
        Self { metadata: Arc::new(metadata), ..self.clone() }
    }

    /// The bytes of [`with_metadata`](Self::with_metadata); empty by default.
    pub fn metadata(&self) -> &[u8] {
        &self.metadata
    }

    fn write(&self, out: &mut Writer<'_>) -> Result<()> {
        out.array([self.graph.vertex_count(), self.criteria.len() as u32])?;
        out.slice(self.graph.tails())?;
        out.slice(self.graph.heads())?;
        out.slice(&self.metadata)?;
        out.slice(self.network.switched_off())?;
        for criterion in self.criteria.iter() {
            out.slice(criterion.model.kind().as_bytes())?;
            out.slice(criterion.name.as_bytes())?;
            write_definition(out, &criterion.model.definition(&self.graph)?)?;
        }
        write_turns(out, &self.turns)?;
        let searched = self.searched()?;
        for variant in Variant::ALL {
            let contracting = searched.contractions.of(variant);
            if contracting.has_legacy() {
                searched.with_problem(variant, |problem| contracting.finish_inheriting(problem))?;
            }
            contracting.write(out)?;
        }
        Ok(())
    }

    fn read_hierarchies(&self, input: &mut Reader<'_>) -> Result<()> {
        let searched = self.searched()?;
        for variant in Variant::ALL {
            let header = input.fields()?;
            if header != [0; 4] {
                searched
                    .with_problem(variant, |problem| searched.contractions.of(variant).read(header, input, problem))?;
            }
        }
        Ok(())
    }
}

fn in_file(error: Error, path: &Path) -> Error {
    match error {
        Error::Io(cause) => Error::Io(io::Error::new(cause.kind(), format!("{}: {cause}", path.display()))),
        error => error.at(&path.display()),
    }
}

fn write_definition(out: &mut Writer<'_>, definition: &Definition) -> Result<()> {
    let Definition { wants_binary, start, settings, by_arc, by_vertex, arc_lists, vertex_lists } = definition;
    out.array([u8::from(*wants_binary), by_arc.len() as u8, u8::from(by_vertex.is_some())])?;
    out.numbers(start.as_slice())?;
    out.numbers(settings)?;
    by_arc.iter().chain(by_vertex).try_for_each(|column| out.column(column))?;
    [arc_lists, vertex_lists].into_iter().try_for_each(|lists| write_lists(out, lists))
}

fn read_definition(input: &mut Reader<'_>) -> Result<Definition> {
    let [wants_binary, columns, has_vertex_column] = input.fields::<u8, 3>()?;
    Ok(Definition {
        wants_binary: wants_binary != 0,
        start: input.numbers()?.pop(),
        settings: input.numbers()?,
        by_arc: (0..columns).map(|_| input.column()).collect::<Result<_>>()?,
        by_vertex: (has_vertex_column != 0).then(|| input.column()).transpose()?,
        arc_lists: read_lists(input)?,
        vertex_lists: read_lists(input)?,
    })
}

fn write_lists(out: &mut Writer<'_>, lists: &Lists) -> Result<()> {
    out.slice(&lists.owners)?;
    out.array(lists.ends.iter().map(|&end| end as u64))?;
    out.numbers(&lists.items)
}

fn read_lists(input: &mut Reader<'_>) -> Result<Lists> {
    let (owners, ends, items) = (input.array::<u32>()?, input.array::<u64>()?, input.numbers()?);
    let is_whole = owners.len() == ends.len() && ends.last().unwrap_or(&0) == &(items.len() as u64);
    if !is_whole || !ends.is_sorted() || !owners.is_sorted_by(|a, b| a < b) {
        return Err(inconsistent("a list is out of order"));
    }
    Ok(Lists { owners, ends: fallible::collect(ends.into_iter().map(|end| end as usize))?, items })
}

fn write_turns(out: &mut Writer<'_>, turns: &[Turn]) -> Result<()> {
    let mut values = Lists::default();
    for (position, turn) in (0..).zip(turns) {
        values
            .push(position, turn.values.0.iter().flat_map(|&(criterion, value)| [(criterion as i64).into(), value]))?;
    }
    out.slice(&fallible::collect(turns.iter().flat_map(|turn| [turn.from, turn.to, turn.is_forbidden.into()]))?)?;
    write_lists(out, &values)
}

fn read_turns(input: &mut Reader<'_>) -> Result<Vec<Turn>> {
    let (fields, values) = (input.array::<u32>()?, read_lists(input)?);
    let mut turns = fallible::with_capacity(fields.len() / 3)?;
    for (position, &[from, to, is_forbidden]) in (0..).zip(fields.as_chunks().0) {
        let mut turn = Turn { is_forbidden: is_forbidden != 0, ..Turn::new(from, to) };
        for &[criterion, value] in values.get(position).as_chunks().0 {
            turn = turn.value(whole(criterion)?, value);
        }
        turns.push(turn);
    }
    Ok(turns)
}
