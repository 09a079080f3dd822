//! `posp solve`.

use std::io::Write;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use posp::{Outcome, Query, Solution};

use super::args::{Format, OutputArgs, SolveArgs};
use super::exit::{Exit, Failure, say};
use super::interrupt::{self, Output};
use super::progress::Progress;
use super::request::Request;
use crate::io::input::coordinates::Coordinates;
use crate::io::input::queries;
use crate::io::output::{Answer, Detail, Printer, csv, geojson, json, svg, table};
use crate::io::{self, Fault, Located, Problem, refuse};

pub fn run(args: &SolveArgs) -> Result<Exit, Failure> {
    check_flags(args)?;
    let request = Request::new(&args.request)?;
    let queries = read_queries(args, &request)?;
    let mut printer = printer(&args.output, &request, &queries)?;

    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    // Threads beyond the cores gain nothing, and each takes a stack and a share of the memory limit.
    let threads = args.threads.map_or(cores, usize::from).min(cores.max(2)).min(queries.len());
    let cancel = interrupt::flag();
    if args.prepare {
        prepare(&request, &queries, args.threads.map_or(0, usize::from), &cancel)?;
    }
    let progress = Progress::new(queries.len());
    let options = progress.watch(request.options(threads).cancel(cancel.clone()));
    let mut out = Output::buffered();
    let mut exit = Exit::Complete;
    let mut deliver = |index: usize, result: posp::Result<Solution>| -> Result<ControlFlow<()>, Failure> {
        let place = if args.queries.is_some() { format!("query {}", index + 1) } else { request.place.clone() };
        let solution = result.map_err(|error| request.problem.translate(error)).at(&place)?;
        let answer = Answer {
            problem: &request.problem,
            solution: &solution,
            set: request.problem.set,
            detail: detail(&args.output),
            max_paths: args.output.max_paths,
        };
        // The picture comes first, so that it is there even if the reader of the answer leaves early.
        let drawn = args.output.plot.as_ref().zip(solution.target()).map(|(path, target)| plot(path, &answer, target));
        out.get_mut().begin_answer();
        printer.answer(&answer, &mut out)?;
        out.flush()?;
        drawn.transpose()?;
        if !answer.is_complete() {
            exit = Exit::Incomplete;
            say(format_args!("{place}: {}", shortfall(&solution, &request.problem)));
        }
        if cancel.load(Ordering::Relaxed) && index + 1 < queries.len() {
            exit = Exit::Incomplete;
            say(format_args!("cancelled after {} of {} queries", index + 1, queries.len()));
            return Ok(ControlFlow::Break(()));
        }
        Ok(ControlFlow::Continue(()))
    };
    let mut failure = None;
    request.problem.instance.solve_each(&queries, &options, threads, |index, result| {
        progress.deliver(|| deliver(index, result)).unwrap_or_else(|cause| {
            failure = Some(cause);
            // The other threads' answers are no longer wanted.
            cancel.store(true, Ordering::Relaxed);
            ControlFlow::Break(())
        })
    });
    failure.map_or(Ok(()), Err)?;
    printer.finish(&mut out)?;
    out.flush()?;
    Ok(exit)
}

/// Contracts the graph. The queries run whatever stops this, and after Ctrl-C they report the cancellation.
fn prepare(request: &Request, queries: &[Query], threads: usize, cancel: &Arc<AtomicBool>) -> io::Result<()> {
    if queries.iter().all(|query| query.target.is_none()) {
        say("--prepare: there is nothing to do, since only a query with a target uses shortcuts");
        return Ok(());
    }
    let problem = &request.problem;
    let options = Progress::of_contraction().watch(request.options(1).time_limit(Duration::MAX).cancel(cancel.clone()));
    let done = problem.instance.prepare(&options, threads);
    // The options hold the progress bar, which must be gone before a line is written.
    drop(options);
    let done = done.map_err(|error| problem.translate(error)).at(&request.place)?;
    let (left, all) = (done.core_vertices, problem.instance.graph().vertex_count());
    let (outcome, seconds) = (done.outcome.name(), done.stats.seconds);
    say(format_args!("--prepare: {outcome} after {seconds:.2} s, with {left} of {all} vertices left"));
    Ok(())
}

/// Refuses what can be refused before any file is read.
fn check_flags(args: &SolveArgs) -> io::Result<()> {
    let output = &args.output;
    match (output.format == Format::Geojson, &output.coordinates) {
        (true, None) => refuse!("--format geojson needs --coordinates FILE.co"),
        (true, _) if detail(output) != Detail::Paths => {
            refuse!("--format geojson draws paths, so it excludes --no-paths and --summary")
        }
        (false, Some(_)) => refuse!("--coordinates needs --format geojson"),
        _ => {}
    }
    let inputs = || args.request.files.iter().chain(&args.queries).chain(&output.coordinates);
    if inputs().filter(|&path| path == Path::new("-")).count() > 1 {
        refuse!("standard input can stand for only one file");
    }
    if let Some(plot) = &output.plot {
        if plot.is_dir() || plot.parent().is_some_and(|folder| !folder.as_os_str().is_empty() && !folder.is_dir()) {
            refuse!("--plot: {} is not a file in a folder that exists", plot.display());
        }
        let extension = plot.extension().unwrap_or_default();
        if ["png", "jpg", "jpeg", "gif", "webp", "pdf", "eps"].iter().any(|other| extension.eq_ignore_ascii_case(other))
        {
            refuse!("--plot draws SVG only; end the name {} with .svg", plot.display());
        }
        if plot
            .canonicalize()
            .is_ok_and(|plot| inputs().any(|input| input.canonicalize().is_ok_and(|input| input == plot)))
        {
            refuse!("--plot: {} is an input, and would be overwritten", plot.display());
        }
    }
    Ok(())
}

fn read_queries(args: &SolveArgs, request: &Request) -> io::Result<Vec<Query>> {
    let problem = &request.problem;
    let queries = match &args.queries {
        Some(path) => {
            let text = request.decoder.open(path)?;
            queries::read(&text.content, &problem.vertices).at(&text.name)?
        }
        None => vec![request.query()?],
    };
    if problem.is_tied_to_source && queries.iter().any(|query| Some(query.source) != problem.source) {
        refuse!("{}: its vertices use resources, so each source needs a run of its own, with --source", request.place);
    }
    if args.request.query.best.is_some() && queries.iter().any(|query| query.target.is_none()) {
        refuse!("--best needs a target; give one with --target, or on each line of --queries");
    }
    if args.output.plot.is_some() && !matches!(queries[..], [Query { target: Some(_), .. }]) {
        refuse!("--plot draws one front, so it needs one query with a --target");
    }
    Ok(queries)
}

fn printer(output: &OutputArgs, request: &Request, queries: &[Query]) -> io::Result<Box<dyn Printer>> {
    if let Some(path) = &output.coordinates {
        let text = request.decoder.open(path)?;
        let sources = queries.iter().map(|query| query.source);
        let coordinates = Coordinates::read(&text.content, &request.problem, sources).at(&text.name)?;
        return Ok(Box::new(geojson::GeoJson::new(coordinates)));
    }
    Ok(match output.format {
        Format::Json => Box::new(json::Json),
        Format::Csv => Box::<csv::Csv>::default(),
        _ => Box::<table::Table>::default(),
    })
}

fn detail(output: &OutputArgs) -> Detail {
    match (output.summary, output.no_paths) {
        (true, _) => Detail::Summary,
        (_, true) => Detail::Weights,
        _ => Detail::Paths,
    }
}

fn plot(path: &Path, answer: &Answer, target: u32) -> io::Result<()> {
    let mut picture = Vec::new();
    let written = svg::write(&mut picture, answer, target).and_then(|()| std::fs::write(path, picture));
    written.map_err(|error| Fault(format!("--plot: {} cannot be written: {error}", path.display())))
}

/// Why an answer is not complete, with the cycle in the file's own ids.
fn shortfall(solution: &Solution, problem: &Problem) -> String {
    let reason = format!("{}: {}", solution.outcome().name(), solution.reason());
    match solution.cycle() {
        cycle @ [first, ..] if solution.outcome() == Outcome::Infinite => {
            let start = problem.instance.graph().tails()[*first as usize];
            format!("{reason}; the cycle is {}", table::route(problem, start, cycle))
        }
        _ => reason,
    }
}
