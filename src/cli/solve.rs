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
use crate::io::{self, Ends, Fault, Located, Problem, Terminal, refuse};

/// Queries that share their further ends.
struct Batch {
    ends: Ends,
    queries: Vec<Query>,
}

impl Batch {
    /// For each query, whether it has a target.
    fn targeted(&self) -> impl Iterator<Item = bool> {
        self.queries.iter().map(|query| query.target.is_some() || self.ends.has_target())
    }
}

pub fn run(args: &SolveArgs) -> Result<Exit, Failure> {
    check_flags(args)?;
    let request = Request::new(&args.request)?;
    let batches = batches(args, &request)?;
    let count = batches.iter().map(|batch| batch.queries.len()).sum();
    let mut printer = printer(&args.output, &request, &batches)?;

    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    // Threads beyond the cores gain nothing, and each takes a stack and a share of the memory limit.
    let threads = args.threads.map_or(cores, usize::from).min(cores.max(2)).min(count);
    let cancel = interrupt::flag();
    if args.prepare {
        prepare(&request, &batches, args.threads.map_or(0, usize::from), &cancel)?;
    }
    let progress = Progress::new(count);
    let options = progress.watch(request.options(threads).cancel(cancel.clone()));
    let mut out = Output::buffered();
    let mut exit = Exit::Complete;
    let mut deliver = |index: usize, ends: &Ends, result: posp::Result<Solution>| -> Result<ControlFlow<()>, Failure> {
        let place =
            if args.queries.is_some() || args.matrix { format!("query {}", index + 1) } else { request.place.clone() };
        let solution = result.map_err(|error| request.problem.translate(error)).at(&place)?;
        let answer = Answer {
            problem: &request.problem,
            solution: &solution,
            sources: ends.sources.len().max(1),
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
        if cancel.load(Ordering::Relaxed) && index + 1 < count {
            exit = Exit::Incomplete;
            say(format_args!("cancelled after {} of {count} queries", index + 1));
            return Ok(ControlFlow::Break(()));
        }
        Ok(ControlFlow::Continue(()))
    };
    let (mut failure, mut answered, mut flow) = (None, 0, ControlFlow::Continue(()));
    for Batch { ends, queries } in &batches {
        request.problem.instance.solve_each(queries, &ends.apply(options.clone()), threads, |_, result| {
            flow = progress.deliver(|| deliver(answered, ends, result)).unwrap_or_else(|cause| {
                failure = Some(cause);
                // The other threads' answers are no longer wanted.
                cancel.store(true, Ordering::Relaxed);
                ControlFlow::Break(())
            });
            answered += 1;
            flow
        });
        if flow.is_break() {
            break;
        }
    }
    failure.map_or(Ok(()), Err)?;
    printer.finish(&mut out)?;
    out.flush()?;
    Ok(exit)
}

/// Contracts the graph. The queries run whatever stops this, and after Ctrl-C they report the cancellation.
fn prepare(request: &Request, batches: &[Batch], threads: usize, cancel: &Arc<AtomicBool>) -> io::Result<()> {
    if !batches.iter().flat_map(Batch::targeted).any(|has_target| has_target) {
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
    let inputs =
        || args.request.files.iter().chain(&args.queries).chain(&output.coordinates).chain(&args.request.model.turns);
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

fn batches(args: &SolveArgs, request: &Request) -> io::Result<Vec<Batch>> {
    let (problem, ends) = (&request.problem, &request.problem.ends);
    let batches = if let Some(path) = &args.queries {
        let (text, ends) = (request.decoder.open(path)?, Ends { round_trip: ends.round_trip, ..Ends::default() });
        vec![Batch { ends, queries: queries::read(&text.content, &problem.vertices).at(&text.name)? }]
    } else if args.matrix {
        request.query()?;
        // A source with start values needs options of its own.
        let batch = |sources: &[Terminal]| Batch {
            ends: Ends {
                sources: sources.iter().filter(|it| !it.values.is_empty()).cloned().collect(),
                ..ends.clone()
            },
            queries: sources.iter().map(|source| Query::new(source.vertex, None)).collect(),
        };
        ends.sources.chunk_by(|a, b| a.values.is_empty() && b.values.is_empty()).map(batch).collect()
    } else {
        vec![Batch { ends: ends.clone(), queries: vec![request.query()?] }]
    };
    let targeted = Vec::from_iter(batches.iter().flat_map(Batch::targeted));
    if args.request.query.best.is_some() && targeted.contains(&false) {
        refuse!("--best needs a target; give one with --target, or on each line of --queries");
    }
    let Ends { targets, any_target, .. } = &batches[0].ends;
    let has_one_front = targeted == [true] && (*any_target || targets.iter().all(|it| it.vertex == targets[0].vertex));
    if args.output.plot.is_some() && !has_one_front {
        refuse!("--plot draws one front, so it needs one query with a --target");
    }
    Ok(batches)
}

fn printer(output: &OutputArgs, request: &Request, batches: &[Batch]) -> io::Result<Box<dyn Printer>> {
    if let Some(path) = &output.coordinates {
        let text = request.decoder.open(path)?;
        let sources = batches.iter().flat_map(|batch| {
            batch.queries.iter().map(|query| query.source).chain(batch.ends.sources.iter().map(|source| source.vertex))
        });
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
