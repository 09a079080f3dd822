//! The readers, and the choice between them by a file's content.

mod arc_list;
pub mod coordinates;
mod dimacs;
mod json;
pub mod queries;
mod rcsp;
mod records;
mod settings;
mod spelling;
mod text;
pub mod turns;

use std::path::PathBuf;

pub use json::index::metadata;
pub use settings::Settings;
pub use spelling::DecimalMark;
pub use text::{Content, Decoder, Text, display_name};

use super::{Located, Problem, Result, refuse};

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Json,
    Dimacs,
    Rcsp,
    ArcList,
}

impl Format {
    fn of(text: &str, settings: &Settings) -> Self {
        if json::recognises(text) {
            Self::Json
        } else if settings.delimiter.is_some() {
            Self::ArcList
        } else if dimacs::recognises(text) {
            Self::Dimacs
        } else if rcsp::recognises(text) {
            Self::Rcsp
        } else {
            Self::ArcList
        }
    }
}

pub fn read_files(paths: &[PathBuf], decoder: &Decoder, settings: &Settings) -> Result<Problem> {
    read(paths.iter().map(|path| decoder.open_any(path)), settings)
}

/// Reads one problem. Only DIMACS spreads one over several files, of which one at a time is held in memory.
pub fn read(texts: impl ExactSizeIterator<Item = Result<Content>>, settings: &Settings) -> Result<Problem> {
    let is_alone = texts.len() == 1;
    let mut joined = dimacs::Joined::default();
    for text in texts {
        let Text { name, content, note } = match text? {
            Content::Text(text) => text,
            Content::Index(name, _) if !is_alone => refuse!("{name}: an index cannot be joined with other files"),
            Content::Index(name, instance) => return indexed(instance, settings).at(name),
        };
        let format = Format::of(&content, settings);
        if format != Format::ArcList && (!settings.criteria.is_empty() || settings.decimal.is_some()) {
            refuse!("{name}: --criteria and --decimal are for CSV and TSV files, and this is neither");
        }
        let problem = match format {
            Format::Dimacs => {
                joined.read(&name, &content).at(&name)?;
                continue;
            }
            _ if !is_alone => refuse!("{name}: this is no DIMACS file, and only those can be joined with others"),
            Format::Json => json::read(&content, settings),
            Format::Rcsp => rcsp::read(&content, settings),
            Format::ArcList => arc_list::read(&content, settings),
        };
        let mut problem = problem.at(&name)?;
        problem.notes = note.iter().chain(&problem.notes).map(|note| format!("{name}: {note}")).collect();
        return Ok(problem);
    }
    joined.finish(settings)
}

/// A flag on how to read a file must agree with what was done when the index was made.
fn indexed(instance: posp::Instance, settings: &Settings) -> Result<Problem> {
    let problem = json::index::problem(instance)?;
    let titles = settings.criteria.iter().map(|choice| choice.rsplit_once(':').map_or(&choice[..], |parts| parts.0));
    let is_same = |(index, title)| problem.find_criterion(title).is_ok_and(|found| found == index);
    let has_criteria = titles.len() == problem.columns.len() && titles.enumerate().all(is_same);
    for (flag, differs) in [
        ("--undirected", settings.undirected && !problem.is_undirected()),
        ("--binary-floats", settings.binary_floats && !problem.binary_floats),
        ("--criteria", !(settings.criteria.is_empty() || has_criteria)),
    ] {
        if differs {
            refuse!(
                "this index was made without that {flag}; give it to `posp index`, with the files that it was made from"
            );
        }
    }
    Ok(problem)
}
