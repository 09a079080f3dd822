//! CSV and TSV arc lists: a header, then a row for each arc.

mod columns;
mod header;
mod names;

use posp::criteria::{Bottleneck, Sum};
use posp::{Graph, Numbers};

use self::columns::{Choice, Kind};
use self::header::Sheet;
use self::names::Names;
use super::Settings;
use super::spelling::Speller;
use crate::io::{Located, Problem, Result, TryPush, listed, number, quoted, refuse};

/// One criterion's cells, as far as they are read.
struct Data<'a> {
    choice: Choice,
    numbers: Numbers,
    members: Names<'a>,
    ids: Vec<u64>,
    ends: Vec<usize>,
}

pub fn read(text: &str, settings: &Settings) -> Result<Problem> {
    let sheet = Sheet::find(text, settings.delimiter)?;
    let choices = columns::choose(&sheet, settings)?;
    let note = describe(&sheet, &choices, settings);
    let mut criteria: Vec<Data> = (choices.into_iter())
        .map(|choice| Data {
            choice,
            numbers: number::empty_column(),
            members: Names::default(),
            ids: vec![],
            ends: vec![],
        })
        .collect();

    let (mut names, mut ends, mut speller) = (Names::default(), [Vec::new(), Vec::new()], Speller::default());
    sheet.each_row(|_, cells| {
        for (column, vertices) in sheet.ends.into_iter().zip(&mut ends) {
            if cells[column].is_empty() {
                refuse!("{}: the cell is empty, and a vertex is missing", sheet.place(column));
            }
            vertices.try_push(names.intern(std::mem::take(&mut cells[column]), Graph::MAX_VERTICES)?)?;
        }
        criteria.iter_mut().try_for_each(|data| {
            let column = data.choice.column;
            data.read(&cells[column], &mut speller).at(sheet.place(column)).map_err(|mut fault| {
                if data.choice.is_in_doubt {
                    fault.0 += "; if this column is no criterion, choose the others with --criteria";
                }
                fault
            })
        })
    })?;

    let warning = names.look_alikes()?.map(|twins| {
        let [first, second] = twins.map(quoted);
        format!("{first} and {second} differ only in letter case or spacing, and are taken as two vertices")
    });
    let (vertices, renumbered) = names.into_vertices()?;
    ends.iter_mut().flatten().for_each(|vertex| *vertex = renumbered[*vertex as usize]);
    let [tails, heads] = ends;
    let mut problem = settings.problem(vertices, tails, heads)?;
    for data in criteria {
        data.add_to(&mut problem, &sheet)?;
    }
    problem.notes.extend([note].into_iter().chain(warning));
    Ok(problem)
}

impl Data<'_> {
    fn read(&mut self, cell: &str, speller: &mut Speller) -> Result<()> {
        if self.choice.kind != Kind::Set {
            return number::push(&mut self.numbers, speller.parse(cell, self.choice.mark)?);
        }
        for member in members(cell) {
            self.ids.try_push(self.members.intern_copy(member, u32::MAX)?.into())?;
        }
        self.ends.try_push(self.ids.len())
    }

    fn add_to(mut self, problem: &mut Problem, sheet: &Sheet) -> Result<()> {
        let name = &sheet.titles[self.choice.column];
        match self.choice.kind {
            Kind::Sum => problem.add(name, Sum::new(problem.spread_numbers(self.numbers)?)).map(drop),
            Kind::Bottleneck => problem.add(name, Bottleneck::new(problem.spread_numbers(self.numbers)?)).map(drop),
            Kind::Set => {
                let (members, renumbered) = self.members.into_members()?;
                self.ids.iter_mut().for_each(|id| *id = renumbered[*id as usize]);
                problem.add(name, problem.spread_sets(self.ends, self.ids)?)?.members = members;
                Ok(())
            }
        }
    }
}

/// The members in a set's cell: `3`, `1 2`, `Old Town; Harbour`, or a list as Python prints it.
fn members(cell: &str) -> impl Iterator<Item = &str> {
    let unwrapped =
        [('[', ']'), ('{', '}')].iter().find_map(|&(open, close)| cell.strip_prefix(open)?.strip_suffix(close));
    let list = unwrapped.unwrap_or(cell);
    let is_spaced = list.split_whitespace().all(number::is_digits);
    list.split(move |letter: char| matches!(letter, ';' | ',' | '|') || is_spaced && letter.is_whitespace())
        .map(move |member| if unwrapped.is_some() { member.trim().trim_matches(['\'', '"']) } else { member.trim() })
        .filter(|member| !member.is_empty())
}

fn describe(sheet: &Sheet, choices: &[Choice], settings: &Settings) -> String {
    let [tail, head] = sheet.ends.map(|column| quoted(&sheet.titles[column]));
    let taken =
        choices.iter().map(|choice| format!("{} ({})", quoted(&sheet.titles[choice.column]), choice.kind.name()));
    let taken = if choices.is_empty() { "none".into() } else { taken.collect::<Vec<_>>().join(", ") };
    let mut note = format!("arcs lead from {tail} to {head}; criteria: {taken}");
    let is_left_out = |column: &usize| choices.iter().all(|choice| choice.column != *column);
    let left_out = listed(sheet.other_columns().filter(is_left_out).map(|column| sheet.titles[column].as_str()));
    if settings.criteria.is_empty() && !left_out.is_empty() {
        note += &format!("; left out, as they hold no numbers: {left_out}");
    }
    note
}
