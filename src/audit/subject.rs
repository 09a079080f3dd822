//! The product under audit, and which claims about it a solve relies on.

use super::Claim;
use crate::base::error::Result;
use crate::labeling::advisor::Advice;
use crate::weight::problem::Problem;
use crate::weight::product::{Factor, Product, all};
use crate::weight::properties::Properties;
use crate::weight::space::Declaration;
use crate::weight::space::host_resource::HostResource;

/// A caller's space and its place in a row. It is always asked itself, never its key.
#[derive(Clone, Copy)]
pub(super) struct HostSpace<'a> {
    pub resource: &'a HostResource<'a>,
    pub factor: Factor<'a>,
}

impl HostSpace<'_> {
    /// The space's own words in a row.
    pub fn weight<'w>(&self, row: &'w [u64]) -> &'w [u64] {
        self.resource.payload(&row[self.factor.words()])
    }

    pub fn key<'w>(&self, row: &'w [u64]) -> &'w [u64] {
        &row[self.factor.lanes()]
    }
}

pub(crate) struct Subject<'a> {
    pub(super) problem: &'a Problem<'a>,
    /// The built-in criteria, then the caller's space.
    pub(super) product: Product<'a>,
    pub(super) host: Option<HostSpace<'a>>,
    /// Empty without a space.
    pub(super) declared: Declaration,
    pub(super) max_arcs: Option<u32>,
    advice: &'a Advice,
}

impl<'a> Subject<'a> {
    pub fn new(
        problem: &'a Problem<'a>,
        host: Option<&'a HostResource<'a>>,
        advice: &'a Advice,
        max_arcs: Option<u32>,
    ) -> Self {
        let mut product = Product::default();
        problem.criteria.iter().for_each(|criterion| _ = product.add(&*criterion.model));
        let declared = host.map(|resource| resource.declared).unwrap_or_default();
        let host = host.map(|resource| HostSpace { resource, factor: product.add(resource) });
        Self { problem, product, host, declared, max_arcs, advice }
    }

    pub(super) fn criteria(&self) -> &[Factor<'a>] {
        &self.product.factors[..self.problem.criteria.len()]
    }

    pub(super) fn criteria_leq(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        all(self.criteria(), |factor| factor.leq(a, b))
    }

    /// True without a space.
    pub(super) fn space_leq(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        self.host.map_or(Ok(true), |host| host.resource.host.leq(host.weight(a), host.weight(b)))
    }

    /// Whether `a`, known to be at most `b`, may prune it.
    ///
    /// Built-in criteria alone are audited in their own order, which tells why a solve takes a stricter one. Beside
    /// a space they count with the stricter one, so that only the space can be at fault.
    pub(super) fn may_prune(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        let Some(host) = self.host else { return Ok(true) };
        Ok(all(self.criteria(), |factor| factor.prunes(a, b))?
            && (!self.declared.pruning || host.resource.host.prunes(host.weight(a), host.weight(b))?))
    }

    /// Whether the two rows have the same content in the space; true without one.
    pub(super) fn space_same(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        self.host.map_or(Ok(true), |host| host.resource.host.same(host.weight(a), host.weight(b)))
    }

    /// The words of a row that are equal whenever the content is.
    pub(super) fn plain<'w>(&self, row: &'w [u64]) -> &'w [u64] {
        &row[..self.host.map_or(row.len(), |host| host.factor.lanes().end)]
    }

    pub(super) fn has_overflowed(&self, row: &[u64]) -> bool {
        let mut criteria = self.problem.criteria.iter().zip(self.criteria());
        criteria.any(|(criterion, factor)| criterion.model.saturates() && row[factor.at] == crate::base::scalar::TOP)
    }

    pub(super) fn release(&self, row: &[u64]) {
        self.host.inspect(|host| host.resource.host.release(host.weight(row)));
    }

    pub(super) fn applies(&self, claim: Claim) -> bool {
        let declared = &self.declared;
        let has_floor =
            |target| self.problem.criteria.iter().any(|criterion| criterion.model.range(target).final_floor.is_some());
        match claim {
            Claim::LinearOrder => declared.order && !declared.quasi_transitive,
            Claim::MonotoneOrder => (declared.order || declared.exact_key) && !declared.quasi_transitive,
            Claim::Key => declared.key_length > 0,
            Claim::Bound => declared.bound && self.problem.target.is_some(),
            Claim::Acceptance => self.problem.target.is_some_and(|target| declared.acceptance || has_floor(target)),
            _ => true,
        }
    }

    /// Whether a solve takes the claim to hold of the space itself, whatever criteria stand beside it.
    pub(super) fn is_about_space(&self, claim: Claim) -> bool {
        let promised = self.declared.promised().with_implied() | self.advice.assumed();
        self.host.is_some() && claim.property().is_some_and(|property| (promised - GLOBAL).contains(property))
    }

    pub(super) fn is_relied_on(&self, claim: Claim) -> bool {
        let Some(property) = claim.property() else { return claim != Claim::Acceptance || self.declared.acceptance };
        let mut known = self.advice.properties() - Properties::MONOTONE_ORDER;
        if self.declared.pruning {
            // Their premises are then about two relations, so these do not follow.
            known = known - (GLOBAL - self.declared.properties);
        }
        self.is_about_space(claim) || (known | self.advice.assumed()).contains(property)
    }
}

/// The properties about which paths are efficient. They do not pass from a space to a product.
const GLOBAL: Properties = Properties::from_bits(
    Properties::WELL_POSED.bits()
        | Properties::LENGTH_BOUNDED.bits()
        | Properties::SUBPATH_OPTIMAL.bits()
        | Properties::WEAKLY_SUBPATH_OPTIMAL.bits(),
)
.unwrap();
