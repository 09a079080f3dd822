//! `posp explain` and `posp audit`.

use std::io;

use posp::{AuditOptions, Outcome};

use super::args::{AuditArgs, ExplainArgs, ReportFormat};
use super::exit::{Exit, Failure, say};
use super::interrupt;
use super::progress::Progress;
use super::request::{Request, with};
use crate::io::Located;
use crate::io::output::report;

pub fn explain(args: &ExplainArgs) -> Result<Exit, Failure> {
    let request = Request::new(&args.request)?;
    let (problem, source) = (&request.problem, any_source(&request)?);
    let advice = problem.instance.explain(source, &problem.ends.apply(request.options(1)));
    let advice = advice.map_err(|error| problem.translate(error)).at(&request.place)?;
    let out = &mut io::stdout().lock();
    match args.format {
        ReportFormat::Table => report::advice_in_words(out, &advice, problem),
        ReportFormat::Json => report::advice_as_json(out, &advice),
    }?;
    Ok(Exit::Complete)
}

pub fn audit(args: &AuditArgs) -> Result<Exit, Failure> {
    let request = Request::new(&args.common.request)?;
    let (problem, source) = (&request.problem, any_source(&request)?);
    let progress = Progress::new(1);
    // The audit looks at the walks from one source to one target.
    let target = problem.ends.targets.first().map(|target| target.vertex).or(problem.ends.round_trip.then_some(source));
    let options = progress.watch(request.options(1).target(target).cancel(interrupt::flag()));
    let budget = with(AuditOptions::new(), args.max_states, AuditOptions::max_states);
    let audit = problem.instance.audit(source, &options, &budget);
    let audit = audit.map_err(|error| problem.translate(error)).at(&request.place)?;
    let out = &mut io::stdout().lock();
    progress.deliver(|| match args.common.format {
        ReportFormat::Table => report::audit_in_words(out, &audit, problem, source),
        ReportFormat::Json => report::audit_as_json(out, &audit, problem, source),
    })?;
    if audit.is_refuted() {
        say(format_args!("{}: a claim that a solve relies on is refuted", request.place));
        return Ok(Exit::Refuted);
    }
    if audit.outcome() != Outcome::Complete {
        say(format_args!("{}: {}: the audit stopped early", request.place, audit.outcome().name()));
        return Ok(Exit::Incomplete);
    }
    Ok(Exit::Complete)
}

/// A model can be inspected before there is a query, from the tail of its first arc.
fn any_source(request: &Request) -> Result<u32, Failure> {
    let problem = &request.problem;
    match (problem.ends.source(), problem.instance.graph().tails().first()) {
        (None, Some(&tail)) => {
            say(format_args!("no --source was given, so paths start at {}", problem.vertices.label(tail)));
            Ok(tail)
        }
        _ => Ok(request.query()?.source),
    }
}
