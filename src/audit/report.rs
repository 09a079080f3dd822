//! What an audit has found.

use std::fmt;

use super::Claim;
use crate::base::message::{IdList, Role};
use crate::base::outcome::Outcome;

/// The audit's answer on one claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// The claim is false, as [`Finding::paths`] show.
    Refuted,
    /// The audit ran out of new states, and the claim holds: for this graph, these data and this source.
    Proved,
    /// Nothing that the audit has seen contradicts the claim, but it may be false.
    NotRefuted,
}

impl Verdict {
    /// The name that the command line prints.
    pub fn name(self) -> &'static str {
        match self {
            Self::Refuted => "refuted",
            Self::Proved => "proved",
            Self::NotRefuted => "not_refuted",
        }
    }
}

/// What the audit has found about one claim.
#[derive(Clone, Debug)]
pub struct Finding {
    pub(super) claim: Claim,
    pub(super) verdict: Verdict,
    pub(super) is_relied_on: bool,
    pub(super) paths: Vec<Vec<u32>>,
    pub(super) explanation: String,
}

impl Finding {
    /// The claim.
    pub fn claim(&self) -> Claim {
        self.claim
    }

    /// Whether it holds.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// Whether the claim is declared, follows from what is, or is assumed by a solve with the same options.
    /// Refuting any other claim does no harm.
    pub fn is_relied_on(&self) -> bool {
        self.is_relied_on
    }

    /// The smallest paths found that refute the claim, as arcs from the source; none unless it is refuted.
    pub fn paths(&self) -> &[Vec<u32>] {
        &self.paths
    }

    /// The finding in words. It refers to [`paths`](Self::paths) by their position, and names no id.
    pub fn explanation(&self) -> &str {
        &self.explanation
    }

    fn is_alarming(&self) -> bool {
        self.is_relied_on && self.verdict == Verdict::Refuted
    }
}

/// The report of [`Instance::audit`](crate::Instance::audit). It prints in plain words.
#[derive(Clone, Debug)]
pub struct Audit {
    pub(super) findings: Vec<Finding>,
    pub(super) states: u64,
    pub(super) outcome: Outcome,
}

impl Audit {
    /// A finding for each claim that applies to the instance, in the order of [`Claim`].
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// The finding on a claim; `None` if that does not apply, such as [`Claim::Key`] to a space without a key.
    pub fn finding(&self, claim: Claim) -> Option<&Finding> {
        self.findings.iter().find(|finding| finding.claim == claim)
    }

    /// Whether a claim that is relied on is refuted, so that a solve may lose paths.
    pub fn is_refuted(&self) -> bool {
        self.findings.iter().any(Finding::is_alarming)
    }

    /// The number of states explored. A state is a vertex with a weight that some path has there.
    pub fn states(&self) -> u64 {
        self.states
    }

    /// [`Outcome::Complete`] if the audit has used its budget or run out of states, else the limit that stopped it.
    pub fn outcome(&self) -> Outcome {
        self.outcome
    }
}

impl fmt::Display for Audit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let alarms = self.findings.iter().filter(|finding| finding.is_alarming());
        let alarms: Vec<&str> = alarms.map(|finding| finding.claim.name()).collect();
        if alarms.is_empty() {
            writeln!(out, "The audit found no fault in what a solve relies on.")?;
        } else {
            writeln!(out, "A solve may lose paths: it relies on what is false ({}).", alarms.join(", "))?;
        }
        writeln!(out, "States explored: {}", self.states)?;
        if self.outcome != Outcome::Complete {
            writeln!(out, "Stopped early: {}", self.outcome.name().replace('_', " "))?;
        }
        for (title, is_relied_on) in [("Relied on:", true), ("Not relied on:", false)] {
            let mut findings = self.findings.iter().filter(|finding| finding.is_relied_on == is_relied_on).peekable();
            if findings.peek().is_some() {
                writeln!(out, "\n{title}")?;
            }
            for Finding { claim, verdict, paths, explanation, .. } in findings {
                writeln!(out, "  {}: {}\n    {explanation}", claim.name(), verdict.name().replace('_', " "))?;
                for (number, arcs) in (1..).zip(paths) {
                    writeln!(out, "    path {number}: arcs {}", IdList(Role::Arc, arcs))?;
                }
            }
        }
        Ok(())
    }
}
