//! The commands and their flags.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use encoding_rs::Encoding;
use posp::{Algorithm, Number, PathSet};

use crate::io::input::DecimalMark;
use crate::io::number;

const ALGORITHMS: [Algorithm; 4] = [Algorithm::Auto, Algorithm::Mda, Algorithm::Martins, Algorithm::Bellman];

const EXAMPLES: &str = "\
Examples:
  posp solve examples/data/commute.json
      every efficient trade between time and toll
  posp solve examples/data/commute.json --best minutes --max toll=3
      the fastest way that costs at most 3
  posp solve examples/data/deliveries.csv --source Depot --target Market \\
    --criteria minutes,height:bottleneck
      an arc list from a spreadsheet
  posp solve examples/data/town-length.gr examples/data/town-time.gr \\
    --source 1 --target 9 --format json
      two DIMACS files over the same arcs
  posp solve examples/data/commute.json --plot front.svg
      a picture of the front
  posp index examples/data/commute.json --output commute.posp
      a file that opens quickly, with the graph contracted; solve reads it too
  posp explain examples/data/electric.json
      which algorithm is right for an instance, and why
  posp audit examples/data/electric.json
      whether the properties behind that choice really hold

Exit codes: 0 complete, 1 the audit refuted something that a solve relies on, 2 bad input,
3 the answer is infinite or was cut short.";

/// Finds all efficient paths in a graph whose path weights are partially ordered.
#[derive(Parser)]
#[command(name = "posp", version, after_help = EXAMPLES, max_term_width = 120)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Finds the efficient paths
    #[command(after_help = EXAMPLES)]
    Solve(SolveArgs),
    /// Says which properties hold, which algorithm follows, and why
    #[command(after_help = EXAMPLES)]
    Explain(ExplainArgs),
    /// Tests those properties on the instance's paths
    #[command(after_help = EXAMPLES)]
    Audit(AuditArgs),
    /// Contracts the graph, and saves it with its criteria for the other commands to read
    #[command(after_help = EXAMPLES)]
    Index(IndexArgs),
}

#[derive(Args)]
pub struct IndexArgs {
    /// Any input of solve
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// The index to write
    #[arg(long, value_name = "FILE.posp")]
    pub output: PathBuf,
    /// Contracts on so many threads [default: all cores]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
    /// Contracts only as far as so much memory allows, such as 512M [default: most of what is free]
    #[arg(long, value_name = "BYTES", value_parser = bytes)]
    pub max_memory: Option<u64>,
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub model: ModelArgs,
}

#[derive(Args)]
pub struct SolveArgs {
    #[command(flatten)]
    pub request: RequestArgs,
    /// Lines of SOURCE TARGET, answered in order; no target or -1 means every vertex
    #[arg(long, value_name = "FILE", help_heading = "Many queries")]
    #[arg(conflicts_with_all = ["source", "target", "any_target", "matrix"])]
    pub queries: Option<PathBuf>,
    /// Makes each source a query of its own, to all the targets
    #[arg(long, help_heading = "Many queries")]
    pub matrix: bool,
    /// Solves so many queries at once [default: all cores]
    #[arg(long, value_name = "N", help_heading = "Many queries")]
    pub threads: Option<NonZeroUsize>,
    /// Contracts the graph before the queries, on those threads and outside their time limit [default: once it pays]
    #[arg(long, conflicts_with = "no_preprocess", help_heading = "Many queries")]
    pub prepare: bool,
    #[command(flatten)]
    pub output: OutputArgs,
}

#[derive(Args)]
pub struct ExplainArgs {
    #[command(flatten)]
    pub request: RequestArgs,
    /// How to print the report
    #[arg(long, default_value = "table", help_heading = "Output")]
    pub format: ReportFormat,
}

#[derive(Args)]
pub struct AuditArgs {
    #[command(flatten)]
    pub common: ExplainArgs,
    /// Explores at most so many states [default: 2000]
    #[arg(long, value_name = "N", help_heading = "Limits, for each query")]
    pub max_states: Option<u64>,
}

#[derive(Args)]
pub struct RequestArgs {
    /// A JSON instance, a CSV or TSV arc list, an OR-Library rcsp file, DIMACS files over the same arcs, or an index.
    /// Text may be gzipped; - is standard input
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub query: QueryArgs,
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub model: ModelArgs,
    #[command(flatten)]
    pub limits: LimitArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Query")]
pub struct QueryArgs {
    /// Where paths start, in place of the file's sources; if repeated, a path may start at any
    #[arg(long, value_name = "V", allow_negative_numbers = true)]
    pub source: Vec<String>,
    /// Where paths end, in place of the file's targets; -1 means every vertex; if repeated, each has a front
    #[arg(long, value_name = "V", allow_negative_numbers = true)]
    pub target: Vec<String>,
    /// Gives one front over all the targets
    #[arg(long)]
    pub any_target: bool,
    /// Finds the paths of at least one arc from the source back to it
    #[arg(long)]
    pub round_trip: bool,
    /// Starts criterion K with V, such as a departure time or a charge; may be repeated
    #[arg(long, value_name = "K=V", value_parser = assignment)]
    pub start: Vec<(String, Number)>,
    /// Limits criterion K, a name or an index from 0, to V; may be repeated
    #[arg(long, value_name = "K=V", value_parser = assignment)]
    pub max: Vec<(String, Number)>,
    /// Returns just one efficient path that is best in criterion K
    #[arg(long, value_name = "K")]
    pub best: Option<String>,
    /// With --best: returns up to N paths, the best first
    #[arg(long, value_name = "N", requires = "best")]
    pub count: Option<NonZeroUsize>,
    /// With --best: returns only paths that are strictly below V in that criterion
    #[arg(long, value_name = "V", requires = "best", allow_negative_numbers = true, value_parser = any_number)]
    pub below: Option<Number>,
    /// With --best: returns the best feasible paths, efficient or not
    #[arg(long, requires = "best")]
    pub ranked: bool,
    /// Returns few paths, one of which is within the factor 1 + E of each efficient weight in every sum
    #[arg(long, value_name = "E", allow_negative_numbers = true, value_parser = any_number)]
    pub epsilon: Option<Number>,
    /// Returns at most N efficient paths that differ from each other, the extremes first
    #[arg(long, value_name = "N")]
    pub alternatives: Option<NonZeroUsize>,
    /// With --alternatives: two paths share at most this part of the first sum [default: 0.8]
    #[arg(long, value_name = "X", requires = "alternatives", allow_negative_numbers = true, value_parser = any_number)]
    pub overlap: Option<Number>,
    /// One path for each efficient weight, at least one, or all of them [default: minimal]
    #[arg(long, value_parser = named([PathSet::Minimal, PathSet::Complete, PathSet::Maximal], |set| set.name()))]
    pub set: Option<PathSet>,
    /// Which walks count as paths [default: walk]
    #[arg(long)]
    pub rule: Option<RuleName>,
    /// With --rule ng_route: each vertex remembers its N nearest neighbours [default: 8]
    #[arg(long, value_name = "N")]
    pub neighbours: Option<usize>,
    /// With --rule ng_route: the sum that says what is near [default: 0]
    #[arg(long, value_name = "K")]
    pub neighbours_by: Option<String>,
    /// Allows only paths of at most N arcs
    #[arg(long, value_name = "N")]
    pub max_arcs: Option<u32>,
    /// The search to run; auto is the fastest that is provably right
    #[arg(long, default_value = "auto")]
    #[arg(value_parser = named(ALGORITHMS, |algorithm| algorithm.name()))]
    pub algorithm: Algorithm,
    /// Never contracts the graph, so that no query's time, memory or choice among tied paths depends on another
    #[arg(long)]
    pub no_preprocess: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Changes to the input")]
pub struct ModelArgs {
    /// Adds a last criterion that counts arcs
    #[arg(long)]
    pub hops: bool,
    /// Switches off the arcs at these positions in the file, from 0
    #[arg(long, value_name = "A,...", value_delimiter = ',')]
    pub without_arcs: Vec<u32>,
    /// A CSV file of turns, with the columns from, via and to, and then criteria or forbidden
    #[arg(long, value_name = "FILE")]
    pub turns: Option<PathBuf>,
}

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct InputArgs {
    /// Lets each arc be taken in both directions
    #[arg(long)]
    pub undirected: bool,
    /// Adds decimals as binary floats, with their rounding [default: exactly, up to 9 places]
    #[arg(long)]
    pub binary_floats: bool,
    /// The columns of an arc list to take, each as a sum, bottleneck or set [default: every numeric one, as a sum]
    #[arg(long, value_name = "NAME[:KIND],...", value_delimiter = ',')]
    pub criteria: Vec<String>,
    /// The decimal mark of an arc list, for when its numbers do not show it
    #[arg(long, value_name = "MARK")]
    #[arg(value_parser = named([DecimalMark::Point, DecimalMark::Comma], |mark| mark.name()))]
    pub decimal: Option<DecimalMark>,
    /// The delimiter of an arc list: one character, or tab
    #[arg(long, value_name = "CHAR", value_parser = delimiter)]
    pub delimiter: Option<u8>,
    /// The encoding of files without a byte-order mark, such as shift_jis [default: UTF-8, else Windows-1252]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
}

#[derive(Args)]
#[command(next_help_heading = "Limits, for each query")]
pub struct LimitArgs {
    /// Stops after N labels
    #[arg(long, value_name = "N")]
    pub max_labels: Option<u64>,
    /// Stops after so many seconds
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// Stops at so much memory, such as 500000 or 512M or 2G [default: most of what is free]
    #[arg(long, value_name = "BYTES", value_parser = bytes)]
    pub max_memory: Option<u64>,
    /// Keeps at most N labels at each vertex; the answer is heuristic if any was dropped
    #[arg(long, value_name = "N")]
    pub labels_per_vertex: Option<NonZeroUsize>,
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct OutputArgs {
    /// How to print the answers
    #[arg(long, default_value = "table")]
    pub format: Format,
    /// Lists only the first N paths at each vertex
    #[arg(long, value_name = "N")]
    pub max_paths: Option<usize>,
    /// Prints weights only
    #[arg(long)]
    pub no_paths: bool,
    /// Prints the count, ideal and nadir of each front in place of its paths
    #[arg(long)]
    pub summary: bool,
    /// With --format geojson: a DIMACS .co file that places the vertices
    #[arg(long, value_name = "FILE")]
    pub coordinates: Option<PathBuf>,
    /// Draws the target's front
    #[arg(long, value_name = "FILE.svg")]
    pub plot: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Table,
    Json,
    Csv,
    Geojson,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ReportFormat {
    Table,
    Json,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
#[value(rename_all = "snake_case")]
pub enum RuleName {
    Walk,
    Elementary,
    NoUTurn,
    NgRoute,
}

/// Chooses among values by the names that they have in the output.
fn named<T: Copy + Send + Sync + 'static, const N: usize>(
    choices: [T; N],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.map(name))
        .try_map(move |word| choices.into_iter().find(|&choice| name(choice) == word).ok_or("unknown value"))
}

fn any_number(text: &str) -> Result<Number, String> {
    number::parse(text.trim()).map_err(|fault| fault.0)
}

fn assignment(text: &str) -> Result<(String, Number), String> {
    let (criterion, limit) = text.rsplit_once('=').ok_or("expected a criterion and a number, such as toll=5")?;
    Ok((criterion.to_owned(), any_number(limit)?))
}

fn seconds(text: &str) -> Result<Duration, String> {
    // A century is as good as for ever, and can still be added to a clock.
    const CENTURY: f64 = 100.0 * 365.0 * 86400.0;
    Duration::try_from_secs_f64(any_number(text)?.to_f64().min(CENTURY)).map_err(|_| "a time cannot be negative".into())
}

fn bytes(text: &str) -> Result<u64, String> {
    let amount = text.trim_end_matches(char::is_alphabetic);
    let unit = text[amount.len()..].to_ascii_uppercase();
    let power =
        ["", "K", "M", "G", "T"].iter().position(|&prefix| prefix == unit.trim_end_matches('B').trim_end_matches('I'));
    match (any_number(amount).map(Number::to_f64), power) {
        (Ok(amount), Some(power)) if amount >= 0.0 => Ok((amount * 1024_f64.powi(power as i32)) as u64),
        _ => Err("expected a number of bytes, perhaps with K, M, G or T after it".into()),
    }
}

fn delimiter(text: &str) -> Result<u8, String> {
    match text.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        &[letter] if !matches!(letter, b'"' | b'\n' | b'\r') => Ok(letter),
        _ => Err("expected one ASCII character other than a quote, or the word tab".into()),
    }
}

fn encoding(label: &str) -> Result<&'static Encoding, String> {
    let known = Encoding::for_label_no_replacement(label.as_bytes());
    known.ok_or_else(|| "expected an encoding such as utf-8, utf-16le, windows-1250, macintosh or shift_jis".into())
}
