//! Which files of `src/` use items of which others.
//!
//! It reads tokens, so paths inside macros count, and comments and strings do not. A path leads, through any
//! re-exports, to the file that defines its item. Declaring a module, re-exporting an item and unit tests use nothing.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The files that each file uses. All are named from `src/` on.
pub type Imports = BTreeMap<String, BTreeSet<String>>;

/// The segments of a path. That of a module starts with its crate.
type Path = Vec<String>;

const LIBRARY: &str = "posp";

#[derive(Default)]
struct Module {
    file: String,
    /// What each name that a `use` brings in stands for.
    names: BTreeMap<String, Path>,
    /// The paths in its code and in its private `use` declarations.
    paths: Vec<Path>,
}

struct Sources<'a> {
    read: &'a dyn Fn(&str) -> Option<String>,
    modules: BTreeMap<Path, Module>,
}

/// `read` gives the text of a file, if there is one of that name.
pub fn imports(read: &dyn Fn(&str) -> Option<String>) -> Imports {
    let mut sources = Sources { read, modules: BTreeMap::new() };
    sources.load(&[LIBRARY.to_owned()], &["lib.rs".to_owned()]);
    sources.load(&["main".to_owned()], &["main.rs".to_owned()]);
    let mut imports = Imports::new();
    for (place, module) in &sources.modules {
        let used = module.paths.iter().filter_map(|path| match sources.resolve(place, path)? {
            Target::Item(file) => Some(file).filter(|&file| file != module.file).map(str::to_owned),
            Target::Module(_) => None,
        });
        imports.entry(module.file.clone()).or_default().extend(used);
    }
    imports
}

enum Target<'a> {
    Module(Path),
    /// With the file that defines it.
    Item(&'a str),
}

impl Sources<'_> {
    fn load(&mut self, place: &[String], candidates: &[String]) {
        let found = candidates.iter().find_map(|file| Some((file, (self.read)(file)?)));
        let (file, text) = found.unwrap_or_else(|| panic!("there is none of {candidates:?}"));
        self.scan(place, file, text.parse().unwrap());
    }

    fn scan(&mut self, place: &[String], file: &str, tokens: TokenStream) {
        self.module(place).file = file.to_owned();
        let tokens = Vec::from_iter(tokens);
        let (mut at, mut is_test, mut is_public) = (0, false, false);
        while let Some(token) = tokens.get(at) {
            let (before, rest) = (&tokens[..at], &tokens[at + 1..]);
            at += 1;
            match (token, rest) {
                (_, [TokenTree::Group(attribute), ..]) if is(token, "#") => {
                    is_test |=
                        ["cfg(test)", "cfg(doctest)"].contains(&&*attribute.stream().to_string().replace(' ', ""));
                    at += 1;
                    continue;
                }
                _ if is(token, "pub") => {
                    let is_scope = |next: &TokenTree| next.to_string().starts_with('(');
                    let is_field = !rest.iter().take(2).any(|next| is(next, "use") || is(next, "mod"));
                    at += usize::from(!is_field && rest.first().is_some_and(is_scope));
                    is_public = true;
                    continue;
                }
                (_, [TokenTree::Ident(name), body, ..]) if is(token, "mod") => {
                    let child = [place, &[name.to_string()]].concat();
                    let stem = child[1..].join("/");
                    match body {
                        _ if is_test => {}
                        TokenTree::Group(body) => self.scan(&child, file, body.stream()),
                        _ => self.load(&child, &[format!("{stem}.rs"), format!("{stem}/mod.rs")]),
                    }
                    at += 2;
                }
                (_, [next, ..]) if is(token, "use") && !is(next, "<") => {
                    let length = rest.iter().position(|token| is(token, ";")).unwrap();
                    self.module(place).add_use(Path::new(), &rest[..length], is_public);
                    at += length;
                }
                (TokenTree::Group(group), _) => self.scan(place, file, group.stream()),
                (TokenTree::Ident(head), _) if !is_member(before) => {
                    let mut path = vec![head.to_string()];
                    while let [first, second, TokenTree::Ident(name), ..] = &tokens[at..]
                        && is(first, ":")
                        && is(second, ":")
                    {
                        path.push(name.to_string());
                        at += 3;
                    }
                    self.module(place).paths.push(path);
                }
                _ => {}
            }
            (is_test, is_public) = (false, false);
        }
    }

    fn module(&mut self, place: &[String]) -> &mut Module {
        self.modules.entry(place.to_vec()).or_default()
    }

    /// `None` for what is local to the module, or belongs to another crate.
    fn resolve(&self, place: &[String], path: &[String]) -> Option<Target<'_>> {
        let first = match &*path[0] {
            "crate" => Target::Module(place[..1].to_vec()),
            LIBRARY => Target::Module(vec![LIBRARY.to_owned()]),
            name => self.member(place, name, path.len() == 1)?,
        };
        (1..path.len()).try_fold(first, |target, at| match target {
            Target::Module(inner) => {
                let own = Target::Item(&self.modules[&inner].file);
                Some(self.member(&inner, &path[at], at + 1 == path.len()).unwrap_or(own))
            }
            item => Some(item),
        })
    }

    /// A module and a function may share a name. At the end of a path, it is the function.
    fn member(&self, place: &[String], name: &str, is_last: bool) -> Option<Target<'_>> {
        let child = [place, &[name.to_owned()]].concat();
        let child = self.modules.contains_key(&child).then_some(Target::Module(child));
        match (name, self.modules[place].names.get(name)) {
            ("self", _) => Some(Target::Module(place.to_vec())),
            ("super", _) => Some(Target::Module(place[..place.len() - 1].to_vec())),
            // A path that is just the name exports a macro of this file.
            (_, Some(path)) if (is_last && *path != [name]) || (child.is_none() && path[0] != name) => {
                self.resolve(place, path)
            }
            _ => child,
        }
    }
}

impl Module {
    /// Takes in the part of a `use` declaration that follows `path`.
    fn add_use(&mut self, mut path: Path, tree: &[TokenTree], is_public: bool) {
        let mut alias = None;
        for (at, token) in tree.iter().enumerate() {
            match token {
                TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                    let branches = Vec::from_iter(group.stream());
                    let branches = branches.split(|token| is(token, ",")).filter(|branch| !branch.is_empty());
                    return branches.for_each(|branch| self.add_use(path.clone(), branch, is_public));
                }
                _ if is(token, "as") => {
                    alias = Some(tree[at + 1].to_string());
                    break;
                }
                _ if is(token, ":") || is(token, "$") || (is(token, "self") && !path.is_empty()) => {}
                _ => path.push(token.to_string()),
            }
        }
        let name = alias.unwrap_or_else(|| path[path.len() - 1].clone());
        assert!(!(is_public && name == "*"), "{}: a re-export by `*` hides where its items are defined", self.file);
        self.paths.extend((!is_public).then(|| path.clone()));
        self.names.insert(name, path);
    }
}

fn is(token: &TokenTree, text: &str) -> bool {
    match token {
        TokenTree::Ident(word) => word == text,
        TokenTree::Punct(mark) => text.chars().eq([mark.as_char()]),
        _ => false,
    }
}

/// Whether a name after these tokens is that of a field or a method, or goes on with a path.
fn is_member(before: &[TokenTree]) -> bool {
    match before {
        [.., first, second] if is(first, ".") && is(second, ".") => false,
        [.., first, second] if is(first, ":") && is(second, ":") => true,
        [.., last] => is(last, "."),
        [] => false,
    }
}
