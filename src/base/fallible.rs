//! Allocations whose size depends on the input: they fail with an error, not an abort.

use crate::base::error::Result;

pub(crate) fn with_capacity<T>(capacity: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity)?;
    Ok(items)
}

pub(crate) fn filled<T: Clone>(value: T, length: usize) -> Result<Vec<T>> {
    let mut items = with_capacity(length)?;
    items.resize(length, value);
    Ok(items)
}

pub(crate) fn copied<T: Clone>(source: &[T]) -> Result<Vec<T>> {
    let mut items = with_capacity(source.len())?;
    items.extend_from_slice(source);
    Ok(items)
}

pub(crate) fn collect<T>(source: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let mut source = source.into_iter();
    let mut items = with_capacity(source.size_hint().0)?;
    source.try_for_each(|item| push(&mut items, item))?;
    Ok(items)
}

#[inline]
pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Result<()> {
    items.try_reserve(1)?;
    items.push(item);
    Ok(())
}

/// Sorts fewer than 2^32 items by their groups, keeping their order. Returns where each group starts, with the end
/// of the last, and the items.
pub(crate) fn group<T: Copy + Default>(
    groups: usize,
    items: impl Iterator<Item = (usize, T)> + Clone,
) -> Result<(Vec<u32>, Vec<T>)> {
    let mut first = filled(0_u32, groups + 2)?;
    items.clone().for_each(|(group, _)| first[group + 2] += 1);
    (2..first.len()).for_each(|group| first[group] += first[group - 1]);
    let mut sorted = filled(T::default(), first[groups + 1] as usize)?;
    items.for_each(|(group, item)| {
        sorted[first[group + 1] as usize] = item;
        first[group + 1] += 1;
    });
    first.pop();
    Ok((first, sorted))
}

/// A list that a builder fills. It cannot return an error there, so it reports a failed allocation when it is read.
#[derive(Clone, Debug)]
pub(crate) struct Pending<T>(Option<Vec<T>>);

impl<T> Pending<T> {
    pub fn new() -> Self {
        Self(Some(Vec::new()))
    }

    pub fn push(&mut self, item: T) {
        self.0.take_if(|items| push(items, item).is_err());
    }

    pub fn items(&self) -> Result<&[T]> {
        self.0.as_deref().ok_or(crate::base::error::Error::OutOfMemory)
    }

    pub fn into_items(self) -> Result<Vec<T>> {
        self.0.ok_or(crate::base::error::Error::OutOfMemory)
    }
}
