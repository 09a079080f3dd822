//! One audit, from its options to its report.

use super::{Instance, Options};
use crate::audit::{self, Audit, AuditOptions, Subject};
use crate::base::error::{Result, require};
use crate::base::meter::Meter;
use crate::weight::problem::Problem;
use crate::weight::space::Space;
use crate::weight::space::host::{Host, RustHost};
use crate::weight::space::host_resource::{HostResource, Pruning};

impl Instance {
    /// Tests the properties of the built-in criteria on the paths from `source`. See [`audit_with`](Self::audit_with).
    pub fn audit(&self, source: u32, options: &Options, budget: &AuditOptions) -> Result<Audit> {
        self.audit_host(None, source, options, budget)
    }

    /// Tests what [`solve_with`](Self::solve_with) would rely on with the same arguments, and every other claim that
    /// applies. Run it on small instances before you trust a space.
    ///
    /// `==` must compare all that a weight holds, whatever `leq` looks at. The properties are about walks, so the
    /// audit explores those whatever the [`Rule`](crate::Rule), the turns, the start values and any further ends. It obeys the options' other restrictions and their
    /// limits; what a limit leaves open is [`NotRefuted`](crate::Verdict::NotRefuted).
    pub fn audit_with<S: Space<Weight: PartialEq>>(
        &self,
        space: &S,
        start: &S::Weight,
        source: u32,
        options: &Options,
        budget: &AuditOptions,
    ) -> Result<Audit> {
        self.audit_host(Some(&RustHost::with_equality(space, start)), source, options, budget)
    }

    pub(crate) fn audit_host(
        &self,
        host: Option<&dyn Host>,
        source: u32,
        options: &Options,
        budget: &AuditOptions,
    ) -> Result<Audit> {
        require!(budget.max_states > 0, "an audit needs a budget of at least 1 state");
        let (meter, declared) = (Meter::new(&options.limits), host.map(Host::declaration));
        let advice = self.explain_host(declared, source, options)?;
        self.with_query_models(&meter, |instance| {
            let criteria = instance.criteria_for(&options.without_ends().target(options.target))?;
            let (graph, network, target) = (&self.graph, &*self.network, options.target);
            let problem = Problem {
                graph,
                network,
                expansion: None,
                criteria: &criteria,
                reported: criteria.len(),
                source,
                target,
                meter: &meter,
            };
            let resource = host.map(|host| HostResource::new(host, Pruning::Weak)).transpose()?;
            audit::run(&Subject::new(&problem, resource.as_ref(), &advice, options.max_arcs), budget)
        })
    }
}
