//! Fronts in bulk, as flat arrays that are built when they are first asked for.

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::sync::{Arc, OnceLock};

use super::arguments::{AlignedBytes, Lists, cached, create, output, release, required};
use super::column::{Column, posp_column};
use super::enumerations::POSP_ALL_VERTICES;
use super::host::bytes;
use super::instance::check_criterion;
use super::result::{Answer, answer, posp_result};
use super::status::guard;
use crate::base::error::Result;
use crate::base::fallible;
use crate::{Entry, Summary, Value};

/// One or all fronts of a result as flat arrays, with a row for each entry, front after front. Each array is built
/// when it is first asked for, and is lent until the handle is freed.
pub struct posp_fronts {
    answer: Arc<Answer>,
    vertices: Vec<u32>,
    /// The first row of each front, and the number of rows.
    offsets: Vec<usize>,
    weights: OnceLock<AlignedBytes>,
    values: OnceLock<Vec<Column>>,
    ideals: OnceLock<Vec<Column>>,
    nadirs: OnceLock<Vec<Column>>,
    proved: OnceLock<Vec<u8>>,
    arcs: OnceLock<Lists<u32>>,
    path_vertices: OnceLock<Lists<u32>>,
}

impl posp_fronts {
    fn new(answer: &Arc<Answer>, vertex: u32) -> Result<Self> {
        let wanted = if vertex == POSP_ALL_VERTICES { answer.solution.vertices()? } else { vec![vertex] };
        let (mut vertices, mut offsets, mut rows) = (Vec::new(), vec![0], 0);
        for vertex in wanted {
            let front = answer.solution.front(vertex)?;
            if !front.is_empty() {
                rows += front.len();
                fallible::push(&mut vertices, vertex)?;
                fallible::push(&mut offsets, rows)?;
            }
        }
        Ok(Self {
            answer: Arc::clone(answer),
            vertices,
            offsets,
            weights: OnceLock::new(),
            values: OnceLock::new(),
            ideals: OnceLock::new(),
            nadirs: OnceLock::new(),
            proved: OnceLock::new(),
            arcs: OnceLock::new(),
            path_vertices: OnceLock::new(),
        })
    }

    fn row_count(&self) -> usize {
        self.offsets[self.vertices.len()]
    }

    /// Passes every entry, in the order of the rows, to a function that adds it to `built`.
    fn gather<T>(&self, mut built: T, mut add: impl FnMut(&mut T, Entry<'_, ()>) -> Result<()>) -> Result<T> {
        for &vertex in &self.vertices {
            self.answer.solution.front(vertex)?.iter().try_for_each(|entry| add(&mut built, entry))?;
        }
        Ok(built)
    }

    fn weights(&self) -> Result<AlignedBytes> {
        let (size, align) = self.answer.weight_layout()?;
        let mut filled = 0;
        self.gather(AlignedBytes::zeroed(self.row_count().saturating_mul(size), align)?, |weights, entry| {
            weights.get_mut()[filled..][..size].copy_from_slice(&bytes(entry.host_words())[..size]);
            filled += size;
            Ok(())
        })
    }

    /// The column of one criterion; `fill` builds those of all.
    fn column(
        &self,
        cell: &OnceLock<Vec<Column>>,
        criterion: usize,
        fill: impl FnOnce(Vec<Column>) -> Result<Vec<Column>>,
    ) -> Result<posp_column> {
        check_criterion(criterion, self.answer.criterion_count)?;
        let columns = cached(cell, || {
            let mut columns = fill(fallible::collect((0..self.answer.criterion_count).map(|_| Column::new()))?)?;
            columns.iter_mut().for_each(Column::finish);
            Ok(columns)
        })?;
        Ok(columns[criterion].view())
    }

    fn corners(&self, mut columns: Vec<Column>, corner: fn(&Summary) -> &[Value]) -> Result<Vec<Column>> {
        let (summaries, mut wanted) = (self.answer.summaries()?, self.vertices.iter().peekable());
        // All vertices rise, so a loop over them need not pass the earlier summaries again for each.
        let is_rising = self.answer.solution.wants_every_vertex();
        let first =
            wanted.peek().filter(|_| is_rising).map_or(0, |&&first| summaries.partition_point(|it| it.vertex < first));
        let selected = summaries[first..].iter().filter(|summary| wanted.next_if_eq(&&summary.vertex).is_some());
        for summary in selected.take(self.vertices.len()) {
            push_row(&mut columns, corner(summary))?;
        }
        Ok(columns)
    }

    fn lend_paths(
        &self,
        cell: &OnceLock<Lists<u32>>,
        path: fn(Entry<'_, ()>) -> Result<Vec<u32>>,
        offsets: &mut MaybeUninit<*const usize>,
        items: &mut MaybeUninit<*const u32>,
    ) -> Result<()> {
        let lists = cached(cell, || self.gather(Lists::new(), |lists, entry| lists.push(&path(entry)?)))?;
        offsets.write(lists.offsets.as_ptr());
        items.write(lists.items.as_ptr());
        Ok(())
    }
}

fn push_row(columns: &mut [Column], values: &[Value]) -> Result<()> {
    columns.iter_mut().zip(values).try_for_each(|(column, value)| column.push(value))
}

/// Selects the front of one vertex, or all fronts with POSP_ALL_VERTICES, for reading in bulk. The handle keeps the
/// result alive; free it with posp_fronts_free.
/// Errors: POSP_ERROR_INVALID for a vertex out of range, or other than the query's targets.
#[unsafe(no_mangle)]
pub extern "C" fn posp_result_fronts(
    result: Option<&posp_result>,
    vertex: u32,
    out: Option<&mut MaybeUninit<Box<posp_fronts>>>,
) -> i32 {
    create(out, || posp_fronts::new(answer(result)?, vertex))
}

/// Lends the `count` selected vertices whose front is not empty, in the order of posp_result_front_vertices, and
/// `count + 1` offsets: front `i` has the rows from `offsets[i]` up to `offsets[i + 1]`. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_fronts_index(
    fronts: Option<&posp_fronts>,
    vertices: Option<&mut MaybeUninit<*const u32>>,
    offsets: Option<&mut MaybeUninit<*const usize>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> i32 {
    guard(|| {
        let (fronts, vertices) = (required(fronts, "fronts")?, required(vertices, "vertices")?);
        let (offsets, count) = (required(offsets, "offsets")?, required(count, "count")?);
        vertices.write(fronts.vertices.as_ptr());
        offsets.write(fronts.offsets.as_ptr());
        count.write(fronts.vertices.len());
        Ok(())
    })
}

/// Writes the number of rows: the entries of all selected fronts. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_fronts_row_count(fronts: Option<&posp_fronts>, out: Option<&mut MaybeUninit<usize>>) -> i32 {
    output(out, || Ok(required(fronts, "fronts")?.row_count()))
}

/// Lends the rows' weights, `weight_size` bytes apart. What they own stays the result's.
/// Errors: POSP_ERROR_INVALID if the instance had no space.
#[unsafe(no_mangle)]
pub extern "C" fn posp_fronts_weights(
    fronts: Option<&posp_fronts>,
    out: Option<&mut MaybeUninit<*const c_void>>,
) -> i32 {
    output(out, || {
        let fronts = required(fronts, "fronts")?;
        Ok(cached(&fronts.weights, || fronts.weights())?.get().as_ptr().cast())
    })
}

/// Lends the rows' values in a built-in criterion. Errors: POSP_ERROR_INVALID for a criterion out of range.
#[unsafe(no_mangle)]
pub extern "C" fn posp_fronts_values(
    fronts: Option<&posp_fronts>,
    criterion: usize,
    out: Option<&mut MaybeUninit<posp_column>>,
) -> i32 {
    output(out, || {
        let fronts = required(fronts, "fronts")?;
        fronts.column(&fronts.values, criterion, |columns| {
            fronts.gather(columns, |columns, entry| push_row(columns, &entry.values()))
        })
    })
}

/// Lends the best value in a built-in criterion of each front of posp_fronts_index.
/// Errors: POSP_ERROR_INVALID for a criterion out of range.
#[unsafe(no_mangle)]
pub extern "C" fn posp_fronts_ideal(
    fronts: Option<&posp_fronts>,
    criterion: usize,
    out: Option<&mut MaybeUninit<posp_column>>,
) -> i32 {
    output(out, || {
        let fronts = required(fronts, "fronts")?;
        fronts.column(&fronts.ideals, criterion, |columns| fronts.corners(columns, |summary| &summary.ideal))
    })
}

/// Like posp_fronts_ideal, errors included, for the worst value of each front.
#[unsafe(no_mangle)]
pub extern "C" fn posp_fronts_nadir(
    fronts: Option<&posp_fronts>,
    criterion: usize,
    out: Option<&mut MaybeUninit<posp_column>>,
) -> i32 {
    output(out, || {
        let fronts = required(fronts, "fronts")?;
        fronts.column(&fronts.nadirs, criterion, |columns| fronts.corners(columns, |summary| &summary.nadir))
    })
}

/// Lends a byte for each row: 1 if the entry is known to be efficient, else 0. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_fronts_proved(fronts: Option<&posp_fronts>, out: Option<&mut MaybeUninit<*const u8>>) -> i32 {
    output(out, || {
        let fronts = required(fronts, "fronts")?;
        let build = || fronts.gather(Vec::new(), |flags, entry| fallible::push(flags, entry.is_proved().into()));
        Ok(cached(&fronts.proved, build)?.as_ptr())
    })
}

/// Lends each row's first path: row `i` has the arcs from `offsets[i]` up to `offsets[i + 1]`. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_fronts_arcs(
    fronts: Option<&posp_fronts>,
    offsets: Option<&mut MaybeUninit<*const usize>>,
    arcs: Option<&mut MaybeUninit<*const u32>>,
) -> i32 {
    guard(|| {
        let (fronts, offsets) = (required(fronts, "fronts")?, required(offsets, "offsets")?);
        fronts.lend_paths(&fronts.arcs, |entry| entry.try_arcs(), offsets, required(arcs, "arcs")?)
    })
}

/// Like posp_fronts_arcs, errors included, for the vertices of those paths.
#[unsafe(no_mangle)]
pub extern "C" fn posp_fronts_vertices(
    fronts: Option<&posp_fronts>,
    offsets: Option<&mut MaybeUninit<*const usize>>,
    vertices: Option<&mut MaybeUninit<*const u32>>,
) -> i32 {
    guard(|| {
        let (fronts, offsets) = (required(fronts, "fronts")?, required(offsets, "offsets")?);
        fronts.lend_paths(&fronts.path_vertices, |entry| entry.try_vertices(), offsets, required(vertices, "vertices")?)
    })
}

/// Frees the handle and the arrays that it lent. Accepts NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_fronts_free(fronts: Option<Box<posp_fronts>>) {
    release(fronts);
}
