//! Tests whether the properties that a solve relies on really hold.
//!
//! The audit explores the states that paths reach, compares all those at each vertex, and tests each claim on them.

mod checks;
mod claim;
mod onward;
mod relations;
mod report;
mod states;
mod subject;

pub use claim::Claim;
pub use report::{Audit, Finding, Verdict};
pub(crate) use subject::Subject;

use crate::base::error::Result;
use crate::base::meter::{Flow, Stop};
use crate::base::outcome::Outcome;
use checks::{Checks, Evidence};
use relations::Relations;
use states::States;

/// The budget of an audit.
#[derive(Clone, Debug)]
#[must_use]
pub struct AuditOptions {
    pub(crate) max_states: u64,
}

impl Default for AuditOptions {
    fn default() -> Self {
        Self { max_states: 2000 }
    }
}

impl AuditOptions {
    /// The default budget.
    pub fn new() -> Self {
        Self::default()
    }

    /// Explores at most so many states; 2000 by default. All states at a vertex are compared with each other, so the
    /// audit ends sooner where more than about 128 crowd at one: its calls of a space grow in step with this number.
    pub fn max_states(mut self, states: u64) -> Self {
        self.max_states = states;
        self
    }
}

/// States have 32-bit ids.
const MOST_STATES: u64 = 1 << 30;
/// Each state of the budget pays for so many comparisons across vertices.
const MIXED_PAIRS_PER_STATE: u64 = 32;

pub(crate) fn run(subject: &Subject<'_>, options: &AuditOptions) -> Result<Audit> {
    let untested = |claim: Claim| Finding {
        claim,
        verdict: Verdict::NotRefuted,
        is_relied_on: subject.is_relied_on(claim),
        paths: Vec::new(),
        explanation: format!("The audit was stopped before it could test that {}.", claim.meaning()),
    };
    let findings = Claim::ALL.into_iter().filter(|&claim| subject.applies(claim)).map(untested).collect();
    let mut audit = Audit { findings, states: 0, outcome: Outcome::Complete };
    // Rounds of growing budgets cost little more than the last, and leave something to report if a limit ends it.
    let most = options.max_states.min(MOST_STATES);
    let budgets = (1..10).rev().map(|round| most >> (3 * round)).filter(|&budget| budget >= 128).chain([most]);
    for budget in budgets {
        match subject.problem.meter.scoped(|| round(subject, budget, most, &mut audit)) {
            Ok(true) => break,
            Ok(false) => {}
            Err(Stop::Halted(outcome)) => return Ok(Audit { outcome, ..audit }),
            Err(stop) => return Err(stop.into_error()),
        }
    }
    Ok(audit)
}

/// Explores within a budget and updates the findings. Returns whether it ran out of states.
fn round(subject: &Subject<'_>, budget: u64, most: u64, audit: &mut Audit) -> Flow<bool> {
    let meter = subject.problem.meter;
    meter.poll()?;
    let mut states = States::new(subject)?;
    states.allow(budget);
    states.explore()?;
    let mixed = (MIXED_PAIRS_PER_STATE * if states.is_exhausted { most } else { budget }).isqrt();
    let relations = Relations::new(&states, mixed as usize)?;
    audit.states = audit.states.max(states.all.len() as u64);
    let checks = Checks::new(&states, &relations);
    for finding in &mut audit.findings {
        let mut evidence = Evidence::default();
        let checked = meter.scoped(|| checks.run(finding.claim, &mut evidence));
        if checked.is_ok() || evidence.witness.is_some() {
            conclude(finding, evidence, &states);
        }
        checked?;
    }
    if states.is_out_of_labels {
        return Err(Stop::Halted(Outcome::LabelLimit));
    }
    Ok(states.is_exhausted)
}

fn conclude(finding: &mut Finding, evidence: Evidence, states: &States<'_>) {
    let (subject, count) = (states.subject, states.all.len());
    let is_partial = subject.is_about_space(finding.claim) && !subject.criteria().is_empty();
    let claim = format!("{}{}", if is_partial { "in the space, " } else { "" }, finding.claim.meaning());
    let size = |paths: &[Vec<u32>]| paths.iter().map(Vec::len).sum::<usize>();
    let was_refuted = finding.verdict == Verdict::Refuted;
    (finding.verdict, finding.explanation) = match (evidence.witness, evidence.doubt) {
        (Some(witness), _) if !was_refuted || size(&witness.paths) < size(&finding.paths) => {
            finding.paths = witness.paths;
            (Verdict::Refuted, format!("It is false that {claim}. {}", witness.story))
        }
        _ if was_refuted => return,
        _ if !states.is_exhausted => {
            (Verdict::NotRefuted, format!("The first {count} states do not disprove that {claim}, but there are more."))
        }
        (_, Some(doubt)) => (Verdict::NotRefuted, format!("No state disproves that {claim}, but {doubt}.")),
        _ if states.is_cut => (Verdict::Proved, format!("Within the cap on arcs, {claim}.")),
        _ => (Verdict::Proved, format!("From this source, {claim}.")),
    };
}
