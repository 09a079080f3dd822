//! A caller's space on an [`Expansion`], whose own arcs it never sees.
//!
//! Such an arc leaves the weight as it is, but a space cannot be asked for a copy. So the two labels share the
//! weight, and a further word says where its owners are counted.

use std::cell::RefCell;

use super::Declaration;
use super::host::Host;
use crate::base::error::Result;
use crate::base::fallible;
use crate::graph::expansion::{Expansion, Passage};

pub(crate) struct ExpandedHost<'a> {
    host: &'a dyn Host,
    expansion: &'a Expansion,
    owners: RefCell<Owners>,
}

/// By weight: the number of its owners, or if it has none, the next place that is free.
#[derive(Default)]
struct Owners {
    counts: Vec<usize>,
    free: Option<usize>,
}

impl<'a> ExpandedHost<'a> {
    pub fn new(host: &'a dyn Host, expansion: &'a Expansion) -> Self {
        Self { host, expansion, owners: RefCell::default() }
    }

    /// A space's bound is for one source and one target.
    pub fn declaration_on(declared: Declaration, expansion: &Expansion) -> Declaration {
        let is_one = |ends: &[u32]| ends.iter().all(|&end| end == ends[0]);
        let bound = declared.bound && is_one(&expansion.ends.sources) && is_one(&expansion.ends.targets);
        Declaration { bound, consistent_bound: declared.consistent_bound && bound, ..declared }
    }

    /// Has `make` write the space's own words, and counts their first owner.
    fn write(&self, to: &mut [u64], make: impl FnOnce(&mut [u64]) -> Result<bool>) -> Result<bool> {
        let (words, place) = to.split_at_mut(to.len() - 1);
        self.owners.borrow_mut().counts.try_reserve(1)?;
        if !make(words)? {
            return Ok(false);
        }
        let Owners { counts, free } = &mut *self.owners.borrow_mut();
        let at = free.unwrap_or(counts.len());
        if at == counts.len() {
            counts.push(at);
        }
        *free = Some(std::mem::replace(&mut counts[at], 1)).filter(|&next| next != at);
        place[0] = at as u64;
        Ok(true)
    }

    fn may_end(&self, weight: &[u64], target: u32) -> Result<bool> {
        Ok(!self.host.declaration().acceptance || self.host.accepts(own(weight), target)?)
    }

    fn given(&self, vertex: u32) -> u32 {
        self.expansion.vertices[vertex as usize]
    }
}

fn own(weight: &[u64]) -> &[u64] {
    &weight[..weight.len() - 1]
}

fn place(weight: &[u64]) -> usize {
    weight[weight.len() - 1] as usize
}

impl Host for ExpandedHost<'_> {
    fn declaration(&self) -> Declaration {
        Self::declaration_on(self.host.declaration(), self.expansion)
    }

    fn words(&self) -> usize {
        self.host.words() + 1
    }

    fn start(&self, to: &mut [u64]) -> Result<()> {
        self.write(to, |to| self.host.start(to).map(|()| true)).map(drop)
    }

    fn extend(&self, from: &[u64], arcs: &[u32], to: &mut [u64]) -> Result<bool> {
        let expansion = self.expansion;
        match (expansion.passages[arcs[arcs.len() - 1] as usize], arcs) {
            (Passage::Arc(arc), [_]) => return self.write(to, |to| self.host.extend(own(from), &[arc], to)),
            (Passage::Arc(_), _) => {
                let path = fallible::collect(arcs.iter().filter_map(|&arc| expansion.given_arc(arc)))?;
                return self.write(to, |to| self.host.extend(own(from), &path, to));
            }
            (Passage::End(at), _) if !self.may_end(from, expansion.ends.targets[at as usize])? => return Ok(false),
            _ => {}
        }
        self.owners.borrow_mut().counts[place(from)] += 1;
        to.copy_from_slice(from);
        Ok(true)
    }

    fn leq(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        self.host.leq(own(a), own(b))
    }

    fn prunes(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        self.host.prunes(own(a), own(b))
    }

    fn no_later(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        self.host.no_later(own(a), own(b))
    }

    fn same(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        self.host.same(own(a), own(b))
    }

    fn key(&self, weight: &[u64], key: &mut [f64]) -> Result<()> {
        self.host.key(own(weight), key)
    }

    fn bound(&self, weight: &[u64], vertex: u32, target: u32, to: &mut [u64]) -> Result<bool> {
        self.write(to, |to| self.host.bound(own(weight), self.given(vertex), self.given(target), to))
    }

    /// The arc into the vertex after the targets has asked already.
    fn accepts(&self, weight: &[u64], target: u32) -> Result<bool> {
        Ok(Some(target) == self.expansion.target || self.host.accepts(own(weight), self.given(target))?)
    }

    fn release(&self, weight: &[u64]) {
        let (mut owners, at) = (self.owners.borrow_mut(), place(weight));
        owners.counts[at] -= 1;
        if owners.counts[at] == 0 {
            owners.counts[at] = owners.free.replace(at).unwrap_or(at);
            drop(owners);
            self.host.release(own(weight));
        }
    }
}
