//! Reads the files and applies the flags that all commands share.

use std::sync::Arc;

use posp::{Options, Query, Rule};

use super::args::{LimitArgs, QueryArgs, RequestArgs, RuleName};
use super::exit::say;
use super::{memory, progress};
use crate::io::input::{self, Decoder, Settings};
use crate::io::{Located, Problem, Result, refuse};

const DEFAULT_NEIGHBOURS: usize = 8;

pub struct Request {
    /// Its source, target and set are those that the flags leave.
    pub problem: Problem,
    /// All but the target and the default memory limit.
    options: Options,
    max_memory: Option<u64>,
    pub decoder: Decoder,
    /// The first file, to be named in messages.
    pub place: String,
}

impl Request {
    pub fn new(args: &RequestArgs) -> Result<Self> {
        // The text and what is made of it are in memory together.
        let max_bytes = memory::available().and_then(|bytes| usize::try_from(bytes / 3).ok()).unwrap_or(usize::MAX);
        let decoder = Decoder { encoding: args.input.encoding, max_bytes };
        let settings = Settings {
            undirected: args.input.undirected,
            binary_floats: args.input.binary_floats,
            source: args.query.source.clone(),
            criteria: args.input.criteria.clone(),
            delimiter: args.input.delimiter,
            decimal: args.input.decimal,
        };
        let mut problem = progress::while_reading(&args.files, || input::read_files(&args.files, &decoder, &settings))?;
        problem.notes.iter().for_each(say);
        let place = input::display_name(&args.files[0]);
        amend(&mut problem, &args.query).at(&place)?;
        let options = limited(search_options(&problem, &args.query).at(&place)?, &args.limits);
        Ok(Self { problem, options, max_memory: args.limits.max_memory, decoder, place })
    }

    /// The one query that the file and the flags ask.
    pub fn query(&self) -> Result<Query> {
        match self.problem.source {
            Some(source) => Ok(Query::new(source, self.problem.target)),
            None => refuse!("{}: the file names no source; give one with --source", self.place),
        }
    }

    /// The options for each of so many searches that run at once.
    pub fn options(&self, searches: usize) -> Options {
        let share = || memory::available().map(|bytes| bytes / 5 * 4 / searches as u64);
        let options = self.options.clone();
        match self.max_memory.or_else(share) {
            Some(bytes) => options.max_memory(bytes),
            None => options,
        }
    }
}

fn amend(problem: &mut Problem, args: &QueryArgs) -> Result<()> {
    if args.source.is_some() || args.target.is_some() {
        let finder = problem.vertices.finder()?;
        if let Some(id) = &args.source {
            problem.source = Some(finder.find(id).at("--source")?);
        }
        if let Some(id) = &args.target {
            problem.target = finder.find_target(id).at("--target")?;
        }
    }
    if args.hops {
        problem.add_hops()?;
    }
    if problem.columns.is_empty() {
        refuse!("there is no criterion; add one to the file, or count arcs with --hops");
    }
    if let Some(arc) = args.without_arcs.iter().find(|&&arc| arc >= problem.file_arc_count()) {
        refuse!("--without-arcs: {arc} is out of range: there are {} arcs, from 0", problem.file_arc_count());
    }
    if !args.without_arcs.is_empty() {
        let arcs: Vec<u32> = args.without_arcs.iter().flat_map(|&arc| problem.graph_arcs(arc)).collect();
        problem.instance = problem.instance.without_arcs(&arcs)?;
    }
    problem.set = args.set.unwrap_or(problem.set);
    Ok(())
}

fn search_options(problem: &Problem, args: &QueryArgs) -> Result<Options> {
    let mut options = Options::new().algorithm(args.algorithm).set(problem.set).rule(rule(problem, args)?);
    options = options.preprocess(!args.no_preprocess);
    for (criterion, limit) in &args.max {
        options = options.max(problem.find_criterion(criterion).at("--max")?, *limit);
    }
    let best = args.best.as_ref().map(|criterion| problem.find_criterion(criterion).at("--best")).transpose()?;
    let options = with(options, best, Options::best);
    let options = with(options, args.count.map(usize::from), Options::count);
    let options = with(options, args.below, Options::below);
    Ok(with(options, args.max_arcs, Options::max_arcs))
}

fn rule(problem: &Problem, args: &QueryArgs) -> Result<Rule> {
    Ok(match args.rule {
        Some(RuleName::NgRoute) => {
            let by = problem.find_criterion(args.neighbours_by.as_deref().unwrap_or("0")).at("--neighbours-by")?;
            let size = args.neighbours.unwrap_or(DEFAULT_NEIGHBOURS);
            Rule::NgRoute(Arc::new(problem.instance.nearest_neighbours(by, size).at("--rule ng_route")?))
        }
        _ if args.neighbours.is_some() || args.neighbours_by.is_some() => {
            refuse!("--neighbours and --neighbours-by need --rule ng_route")
        }
        Some(RuleName::Walk) => Rule::Walk,
        Some(RuleName::Elementary) => Rule::Elementary,
        Some(RuleName::NoUTurn) => Rule::NoUTurn,
        None => problem.rule.clone(),
    })
}

fn limited(options: Options, limits: &LimitArgs) -> Options {
    let options = with(options, limits.max_labels, Options::max_labels);
    let options = with(options, limits.time_limit, Options::time_limit);
    with(options, limits.labels_per_vertex.map(usize::from), Options::labels_per_vertex)
}

/// Applies a setter if its flag was given.
pub fn with<B, T>(builder: B, flag: Option<T>, set: fn(B, T) -> B) -> B {
    match flag {
        Some(value) => set(builder, value),
        None => builder,
    }
}
