//! The programs in `c-tests/`.

use crate::abi::{declarations, function};
use crate::toolchain::{files, project, read, run_program};

macro_rules! programs {
    ($($name:ident),+) => {
        const PROGRAMS: &[&str] = &[$(stringify!($name)),+];
        $(#[test]
        fn $name() {
            for printed in run_program(&project(concat!("c-tests/", stringify!($name), ".c"))) {
                assert!(printed.ends_with("ok\n"), "{printed}");
            }
        })+
    };
}

programs!(
    allocation,
    answers,
    audit,
    bad_arguments,
    bulk,
    callbacks,
    constraints,
    core,
    endurance,
    generators,
    limits,
    mentions,
    models,
    null_pointers,
    prepare,
    routing,
    routing_spaces,
    spaces,
    threads
);

#[test]
fn every_program_is_run() {
    for source in files("c-tests", "c") {
        assert!(PROGRAMS.contains(&source.file_stem().unwrap().to_str().unwrap()), "{}", source.display());
    }
}

/// The functions that `applies` picks by their name and parameters, and that the text does not name.
fn unnamed(text: &str, applies: fn(&str, &str) -> bool) -> Vec<String> {
    let words: Vec<&str> = text.split(|letter: char| !letter.is_alphanumeric() && letter != '_').collect();
    let declarations = declarations();
    let functions = declarations.iter().filter_map(|declaration| function(declaration));
    let missing = functions.filter(|&(name, parameters)| applies(name, parameters) && !words.contains(&name));
    missing.map(|(name, _)| name.to_owned()).collect()
}

#[test]
fn every_function_is_given_null() {
    let takes_pointer = |_: &str, parameters: &str| parameters.contains('*');
    assert_eq!(unnamed(&read("c-tests/null_pointers.c"), takes_pointer), [""; 0]);
}

#[test]
fn every_function_is_put_to_use() {
    let uses = PROGRAMS.iter().filter(|name| !["null_pointers", "bad_arguments"].contains(name));
    let names = uses.map(|name| format!("{name}.c")).chain(["check.h", "jobs.h", "trips.h"].map(String::from));
    let text: String = names.map(|file| read(&format!("c-tests/{file}"))).collect();
    assert_eq!(unnamed(&text, |_, _| true), [""; 0]);
}
