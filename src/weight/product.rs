//! Resources side by side. A weight of the product is a row of words, with a run for each resource.

use std::ops::Range;

use crate::base::error::Result;
use crate::graph::Step;
use crate::weight::resource::{Resource, Shape};

/// A resource and its place in a row.
#[derive(Clone, Copy)]
pub(crate) struct Factor<'a> {
    pub resource: &'a dyn Resource,
    pub shape: Shape,
    pub at: usize,
}

impl Factor<'_> {
    #[inline]
    pub fn words(&self) -> Range<usize> {
        self.at..self.at + self.shape.words()
    }

    pub fn lanes(&self) -> Range<usize> {
        self.at..self.at + self.shape.lanes
    }

    pub fn masks(&self) -> Range<usize> {
        self.lanes().end..self.lanes().end + self.shape.masks
    }

    /// The same resource at another place.
    pub fn moved_to(self, at: usize) -> Self {
        Self { at, ..self }
    }

    /// Whether the lanes and masks allow that the weight `a` is at most the weight `b`.
    #[inline]
    pub fn key_leq(&self, a: &[u64], b: &[u64]) -> bool {
        let Shape { lanes, masks, .. } = self.shape;
        let (a, b) = (&a[..lanes + masks], &b[..lanes + masks]);
        a.iter().zip(b).enumerate().all(|(word, (a, b))| if word < lanes { a <= b } else { a & !b == 0 })
    }

    /// Compares this resource of two rows in its own order.
    #[inline]
    pub fn leq(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        self.weight_leq(&a[self.words()], &b[self.words()])
    }

    /// Compares two weights of this resource, wherever they are.
    #[inline]
    pub fn weight_leq(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        Ok(self.key_leq(a, b) && (self.shape.exact || self.resource.leq(a, b)?))
    }

    /// Compares this resource of two rows in the relation that is safe for pruning.
    pub fn prunes(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        let (a, b) = (&a[self.words()], &b[self.words()]);
        Ok(self.key_leq(a, b) && (self.shape.exact || self.resource.prunes(a, b)?))
    }
}

/// Whether the test holds for every item, or its first error.
#[inline]
pub(crate) fn all<T>(items: impl IntoIterator<Item = T>, mut test: impl FnMut(T) -> Result<bool>) -> Result<bool> {
    for item in items {
        if !test(item)? {
            return Ok(false);
        }
    }
    Ok(true)
}

#[derive(Clone, Default)]
pub(crate) struct Product<'a> {
    pub factors: Vec<Factor<'a>>,
    /// The words in a row.
    pub width: usize,
}

impl<'a> Product<'a> {
    pub fn add(&mut self, resource: &'a dyn Resource) -> Factor<'a> {
        let factor = Factor { resource, shape: resource.shape(), at: self.reserve(resource.shape().words()) };
        self.factors.push(factor);
        factor
    }

    /// Sets words aside for a use outside the resources, and returns their place.
    pub fn reserve(&mut self, words: usize) -> usize {
        self.width += words;
        self.width - words
    }

    /// Writes the row of the path without arcs. Unless this returns `true`, the row owns nothing.
    pub fn start(&self, source: u32, to: &mut [u64]) -> Result<bool> {
        self.write(to, |factor, to| factor.resource.start(source, to))
    }

    /// Writes the row after one more arc. Unless this returns `true`, the row owns nothing.
    #[inline(always)]
    pub fn extend(&self, from: &[u64], step: Step, path: &[u32], to: &mut [u64]) -> Result<bool> {
        self.write(to, |factor, to| factor.resource.extend(&from[factor.words()], step, path, to))
    }

    #[inline(always)]
    fn write(&self, to: &mut [u64], write: impl Fn(&Factor<'a>, &mut [u64]) -> Result<bool>) -> Result<bool> {
        for (index, factor) in self.factors.iter().enumerate() {
            match write(factor, &mut to[factor.words()]) {
                Ok(true) => {}
                refusal => {
                    self.factors[..index].iter().for_each(|factor| factor.resource.release(&to[factor.words()]));
                    return refusal;
                }
            }
        }
        Ok(true)
    }

    pub fn leq(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        all(&self.factors, |factor| factor.leq(a, b))
    }

    pub fn accepts(&self, row: &[u64], target: u32) -> Result<bool> {
        all(&self.factors, |factor| factor.resource.accepts(&row[factor.words()], target))
    }
}
