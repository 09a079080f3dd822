//! Reads the files and applies the flags that all commands share.

use std::path::PathBuf;
use std::sync::Arc;

use posp::{Number, Options, Query, Rule};

use super::args::{InputArgs, LimitArgs, ModelArgs, QueryArgs, RequestArgs, RuleName};
use super::exit::say;
use super::{memory, progress};
use crate::io::input::{self, Decoder, Settings, turns};
use crate::io::{Located, Problem, Result, Terminal, refuse};

const DEFAULT_NEIGHBOURS: usize = 8;

pub struct Request {
    /// Its ends and its set are those that the flags leave.
    pub problem: Problem,
    /// All but the ends and the default memory limit.
    options: Options,
    max_memory: Option<u64>,
    pub decoder: Decoder,
    /// The first file, to be named in messages.
    pub place: String,
}

impl Request {
    pub fn new(args: &RequestArgs) -> Result<Self> {
        let (mut problem, decoder) = read_problem(&args.files, &args.input, &args.model)?;
        let place = input::display_name(&args.files[0]);
        amend(&mut problem, &args.query).at(&place)?;
        let options = limited(search_options(&problem, &args.query).at(&place)?, &args.limits);
        Ok(Self { problem, options, max_memory: args.limits.max_memory, decoder, place })
    }

    /// The one query that the file and the flags ask.
    pub fn query(&self) -> Result<Query> {
        match self.problem.ends.query() {
            Some(query) => Ok(query),
            None => refuse!("{}: the file names no source; give one with --source", self.place),
        }
    }

    /// The options for each of so many searches that run at once.
    pub fn options(&self, searches: usize) -> Options {
        let share = || spare_memory().map(|bytes| bytes / searches as u64);
        let options = self.options.clone();
        match self.max_memory.or_else(share) {
            Some(bytes) => options.max_memory(bytes),
            None => options,
        }
    }
}

/// What may be used unless the user names a limit.
pub fn spare_memory() -> Option<u64> {
    memory::available().map(|bytes| bytes / 5 * 4)
}

pub fn read_problem(files: &[PathBuf], args: &InputArgs, model: &ModelArgs) -> Result<(Problem, Decoder)> {
    // The text and what is made of it are in memory together.
    let max_bytes = memory::available().and_then(|bytes| usize::try_from(bytes / 3).ok()).unwrap_or(usize::MAX);
    let decoder = Decoder { encoding: args.encoding, max_bytes };
    let settings = Settings {
        undirected: args.undirected,
        binary_floats: args.binary_floats,
        criteria: args.criteria.clone(),
        delimiter: args.delimiter,
        decimal: args.decimal,
    };
    let mut problem = progress::while_reading(files, || input::read_files(files, &decoder, &settings))?;
    problem.notes.iter().for_each(say);
    change_model(&mut problem, model).at(input::display_name(&files[0]))?;
    if let Some(path) = &model.turns {
        let text = decoder.open(path)?;
        text.note.iter().for_each(|note| say(format_args!("{}: {note}", text.name)));
        let turns = turns::read(&text.content, args.decimal, &problem).at(&text.name)?;
        problem.instance =
            problem.instance.with_turns(turns).map_err(|error| problem.translate(error)).at(&text.name)?;
    }
    Ok((problem, decoder))
}

fn amend(problem: &mut Problem, args: &QueryArgs) -> Result<()> {
    problem.set = args.set.unwrap_or(problem.set);
    let ends = &mut problem.ends;
    // A round trip ends where it starts, whatever other target the file has.
    if (args.round_trip && !ends.round_trip) || (ends.round_trip && !args.source.is_empty()) {
        (ends.targets, ends.any_target) = (Vec::new(), false);
    }
    ends.round_trip |= args.round_trip;
    if !(args.source.is_empty() && args.target.is_empty()) {
        let finder = problem.vertices.finder()?;
        if !args.source.is_empty() {
            ends.sources = args
                .source
                .iter()
                .map(|id| finder.find(id).map(Terminal::from))
                .collect::<Result<_>>()
                .at("--source")?;
        }
        match &args.target[..] {
            [] => {}
            [only] => {
                ends.targets = Vec::from_iter(finder.find_target(only).at("--target")?.map(Terminal::from));
                ends.any_target &= !ends.targets.is_empty();
            }
            ids => {
                ends.targets =
                    ids.iter().map(|id| finder.find(id).map(Terminal::from)).collect::<Result<_>>().at("--target")?
            }
        }
    }
    ends.any_target |= args.any_target;
    Ok(())
}

fn change_model(problem: &mut Problem, args: &ModelArgs) -> Result<()> {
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
    Ok(())
}

fn search_options(problem: &Problem, args: &QueryArgs) -> Result<Options> {
    let mut options = Options::new().algorithm(args.algorithm).set(problem.set).rule(rule(problem, args)?);
    options = options.preprocess(!args.no_preprocess);
    for (criterion, limit) in &args.max {
        options = options.max(problem.find_criterion(criterion).at("--max")?, *limit);
    }
    for (criterion, start) in &args.start {
        options = options.start(problem.find_criterion(criterion).at("--start")?, *start);
    }
    let options = with(options.ranked(args.ranked), args.epsilon.map(Number::to_f64), Options::epsilon);
    let options = with(options, args.alternatives.map(usize::from), Options::alternatives);
    let options = with(options, args.overlap.map(Number::to_f64), Options::overlap);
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
