//! `posp index`.

use posp::{Options, Outcome};

use super::args::IndexArgs;
use super::exit::{Exit, Failure, say};
use super::interrupt;
use super::progress::Progress;
use super::request::{self, with};
use crate::io::input::{self, metadata};
use crate::io::{Located, refuse};

pub fn run(args: &IndexArgs) -> Result<Exit, Failure> {
    let output = args.output.canonicalize().ok();
    if args.files.iter().chain(&args.model.turns).any(|file| output.is_some() && file.canonicalize().ok() == output) {
        refuse!("--output: {} is an input, and would be overwritten", args.output.display());
    }
    if args.output.parent().is_some_and(|folder| !folder.as_os_str().is_empty() && !folder.is_dir()) {
        refuse!("--output: {} is not in a folder that exists", args.output.display());
    }
    let (problem, _) = request::read_problem(&args.files, &args.input, &args.model)?;
    let options = with(Options::new(), args.max_memory.or_else(request::spare_memory), Options::max_memory);
    let options = Progress::of_contraction().watch(options.cancel(interrupt::flag()));
    let done = problem.instance.prepare(&options, args.threads.map_or(0, usize::from));
    // The options hold the progress bar, which must be gone before a line is written.
    drop(options);
    let done = done.map_err(|error| problem.translate(error)).at(input::display_name(&args.files[0]))?;
    if done.outcome == Outcome::Cancelled {
        say("cancelled; nothing was written");
        return Ok(Exit::Incomplete);
    }
    problem.instance.with_metadata(metadata(&problem)).save(&args.output).at("--output")?;
    let (seconds, left) = (done.stats.seconds, done.core_vertices);
    say(format_args!("wrote {}; {left} vertices are left after {seconds:.2} s of contraction", args.output.display()));
    if done.outcome != Outcome::Complete {
        say(format_args!("{}: the index is exact, but less is contracted than could be", done.outcome.name()));
        return Ok(Exit::Incomplete);
    }
    Ok(Exit::Complete)
}
