//! Imports in `src/` point down the table of layers, and no files import each other in a circle.

mod imports;

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::path::{Path, PathBuf};

use imports::{Imports, imports};

/// From the top down. A folder may use those of its own row too.
const LAYERS: [&[&str]; 13] = [
    &["lib.rs", "main.rs"],
    &["capi", "cli"],
    &["transit"],
    &["io"],
    &["solve", "audit"],
    &["pricing"],
    &["labeling"],
    &["index"],
    &["bounds"],
    &["weight"],
    &["dominance"],
    &["graph", "collections"],
    &["base"],
];

fn depth(file: &str) -> usize {
    let folder = file.split('/').next().unwrap();
    LAYERS.iter().position(|row| row.contains(&folder)).unwrap_or_else(|| panic!("{file} is in no layer"))
}

fn upward_imports(imports: &Imports) -> Vec<String> {
    let pairs = imports.iter().flat_map(|(file, used)| used.iter().map(move |used| (file, used)));
    pairs.filter(|(file, used)| depth(used) < depth(file)).map(|(file, used)| format!("{file} -> {used}")).collect()
}

/// A shortest circle through each file that is on one.
fn circles(imports: &Imports) -> Vec<String> {
    let circle_through = |start: &str| {
        let (mut open, mut seen) = (VecDeque::from([vec![start]]), BTreeSet::new());
        while let Some(mut path) = open.pop_front() {
            let used = &imports[path[path.len() - 1]];
            if used.contains(start) {
                let least = (0..path.len()).min_by_key(|&at| path[at]).unwrap();
                path.rotate_left(least);
                return Some(format!("{} -> {}", path.join(" -> "), path[0]));
            }
            open.extend(used.iter().filter(|next| seen.insert(*next)).map(|next| [&path[..], &[next]].concat()));
        }
        None
    };
    Vec::from_iter(BTreeSet::from_iter(imports.keys().filter_map(|file| circle_through(file))))
}

fn sources() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn own_imports() -> Imports {
    imports(&|file| std::fs::read_to_string(sources().join(file)).ok())
}

#[test]
fn imports_point_down() {
    let upward = upward_imports(&own_imports());
    assert!(upward.is_empty(), "these point up:\n{}", upward.join("\n"));
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let circles = circles(&own_imports());
    assert!(circles.is_empty(), "these are circles:\n{}", circles.join("\n"));
}

#[test]
fn every_file_is_read() {
    let (imports, mut open) = (own_imports(), vec![sources()]);
    while let Some(path) = open.pop() {
        if path.is_dir() {
            open.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else {
            let file = path.strip_prefix(sources()).unwrap().to_str().unwrap();
            assert!(imports.contains_key(file) || file.ends_with("/tests.rs"), "{file} is no module");
        }
    }
    assert!(
        imports["solve/instance.rs"].contains("graph/mod.rs") && imports["cli/solve.rs"].contains("solve/solution.rs")
    );
}

/// The faults of a small crate in which `solve/query.rs` uses `base/error.rs`, and that file has this text.
fn faults(error: &str) -> [Vec<String>; 2] {
    let files = BTreeMap::from([
        ("lib.rs", "mod base; mod solve; pub use solve::Query;"),
        ("main.rs", "fn main() { posp::Query::new(); }"),
        ("solve/mod.rs", "mod query; pub use query::{Query, run as solve};"),
        ("solve/query.rs", "use crate::base::{self, Error}; pub struct Query; pub fn run() { base::meter::tick() }"),
        ("base/mod.rs", "mod error; pub(crate) mod meter; pub(crate) use error::Error;"),
        ("base/meter.rs", "pub fn tick() -> super::Error {}"),
        ("base/error.rs", error),
    ]);
    let imports = imports(&|file| files.get(file).map(|&text| text.to_owned()));
    [upward_imports(&imports), circles(&imports)]
}

#[test]
fn an_upward_import_is_found_however_it_is_written() {
    for text in [
        "use crate::solve::query::Query;",
        "use crate::{base::meter, Query as _};",
        "use super::super::solve::query::*;",
        "use crate::solve as above; fn f() { above::solve() }",
        "fn f() { use crate::Query; }",
        "fn f() -> Option<crate::Query> {}",
        "struct Error(pub crate::Query);",
        "fn f() { Query { ..crate::Query::new() } }",
        "macro_rules! m { () => { $crate::solve::solve() } }",
        "pub use crate::Query; fn f(_: Query) {}",
        "mod inner { use super::super::super::Query; }",
    ] {
        let [upward, circles] = faults(text);
        assert_eq!(upward, ["base/error.rs -> solve/query.rs"], "{text}");
        assert!(circles.contains(&"base/error.rs -> solve/query.rs -> base/error.rs".to_owned()), "{text}");
    }
}

#[test]
fn a_circle_within_a_layer_is_found() {
    let expected = [vec![], vec!["base/error.rs -> base/meter.rs -> base/error.rs"]];
    assert_eq!(faults("fn f() { super::meter::tick(); }"), expected);
}

#[test]
fn comments_strings_re_exports_and_unit_tests_import_nothing() {
    for text in [
        "/// See [`crate::Query`].\npub struct Error; // crate::Query",
        "const TEXT: &str = \"crate::Query\";",
        "pub(crate) use crate::Query;",
        "#[cfg(test)] mod tests { use crate::Query; }",
    ] {
        assert_eq!(faults(text), [[""; 0]; 2], "{text}");
    }
}
