//! The names that one file defines and imports.

use crate::tokens::tokens;

pub(crate) type Path<'a> = Vec<&'a str>;

/// A file apart from its unit tests. Its inline modules count as part of it.
#[derive(Default)]
pub(crate) struct File<'a> {
    /// The names of its items.
    pub(crate) items: Vec<&'a str>,
    pub(crate) macros: Vec<&'a str>,
    pub(crate) inline_modules: Vec<&'a str>,
    /// What `use` brings into scope, by name. That of a glob is `*`.
    pub(crate) bindings: Vec<(&'a str, Path<'a>)>,
    /// The paths that it depends on: those in private `use` declarations, and all in its code.
    pub(crate) paths: Vec<Path<'a>>,
}

const KEYWORDS: [&str; 6] = ["const", "enum", "static", "struct", "trait", "type"];

impl<'a> File<'a> {
    pub(crate) fn parse(source: &'a str) -> Self {
        let mut file = Self::default();
        file.read(&tokens(source), 0);
        file
    }

    /// Reads the body of a module that lies `nesting` inline modules deep.
    fn read(&mut self, mut rest: &[&'a str], nesting: usize) {
        let mut depth = 0;
        while !rest.is_empty() {
            rest = match rest {
                ["#", "[", "cfg", "(", "test", ")", "]", "mod", _, "{", tail @ ..] => block(tail).1,
                ["mod", name, "{", tail @ ..] => {
                    let (body, tail) = block(tail);
                    self.inline_modules.push(name);
                    self.read(body, nesting + 1);
                    tail
                }
                ["pub", "use", tail @ ..] | ["pub", "(", _, ")", "use", tail @ ..] => {
                    self.read_use(tail, Vec::new(), nesting)
                }
                ["use", tail @ ..] if tail[0] != "<" => {
                    let known = self.bindings.len();
                    let tail = self.read_use(tail, Vec::new(), nesting);
                    self.paths.extend(self.bindings[known..].iter().map(|it| it.1.clone()));
                    tail
                }
                // These names are no imports, whatever else is called the same.
                ["." | "fn", name, tail @ ..] if name.starts_with(char::is_lowercase) => {
                    if rest[0] == "fn" && depth == 0 {
                        self.items.push(name);
                    }
                    tail
                }
                // The path of a visibility imports nothing, and a macro's is its caller's import.
                ["(", "in", tail @ ..] | ["$", "crate", tail @ ..] => skip_path(tail),
                [_, "::", ..] if is_name(rest[0]) => {
                    let tail = skip_path(rest);
                    let words = rest[..rest.len() - tail.len()].iter().filter(|word| is_name(word));
                    self.paths.push(from_file(words.copied().collect(), nesting));
                    tail
                }
                [word, tail @ ..] => {
                    match (*word, tail) {
                        ("{", _) => depth += 1,
                        ("}", _) => depth -= 1,
                        ("macro_rules", ["!", name, ..]) => self.macros.push(name),
                        ("const", ["fn", ..]) => {}
                        (_, [name, ..]) if depth == 0 && KEYWORDS.contains(word) => {
                            self.items.push(name);
                        }
                        _ if word.starts_with(char::is_uppercase) => self.paths.push(vec![word]),
                        (_, ["(" | "!", ..]) if is_name(word) => self.paths.push(vec![word]),
                        _ => {}
                    }
                    tail
                }
                [] => rest,
            };
        }
    }

    /// Reads one tree of a `use` declaration, and returns what follows it.
    fn read_use<'t>(
        &mut self,
        mut rest: &'t [&'a str],
        mut path: Path<'a>,
        nesting: usize,
    ) -> &'t [&'a str] {
        while let [segment, "::", tail @ ..] = rest {
            path.push(segment);
            rest = tail;
        }
        if rest[0] == "{" {
            while rest[0] != "}" {
                rest = &rest[1..];
                if rest[0] != "}" {
                    rest = self.read_use(rest, path.clone(), nesting);
                }
            }
            return &rest[1..];
        }
        if !["self", "*"].contains(&rest[0]) {
            path.push(rest[0]);
        }
        let (name, tail) = match rest {
            [_, "as", alias, tail @ ..] => (*alias, tail),
            ["*", tail @ ..] => ("*", tail),
            _ => (path[path.len() - 1], &rest[1..]),
        };
        self.bindings.push((name, from_file(path, nesting)));
        tail
    }
}

fn is_name(token: &str) -> bool {
    token.starts_with(|c: char| c.is_alphabetic() || c == '_')
}

fn skip_path<'t, 'a>(mut rest: &'t [&'a str]) -> &'t [&'a str] {
    if is_name(rest[0]) {
        rest = &rest[1..];
    }
    while let ["::", segment, tail @ ..] = rest
        && is_name(segment)
    {
        rest = tail;
    }
    rest
}

/// A path that is written in an inline module, as the top of the file would write it.
fn from_file(mut path: Path<'_>, nesting: usize) -> Path<'_> {
    path.drain(..path.iter().take(nesting).take_while(|&&word| word == "super").count());
    path
}

/// What precedes the brace that closes a block, and what follows it.
fn block<'t, 'a>(tokens: &'t [&'a str]) -> (&'t [&'a str], &'t [&'a str]) {
    let mut depth = 1;
    let closes = |&token: &&str| {
        depth += i32::from(token == "{") - i32::from(token == "}");
        depth == 0
    };
    let end = tokens.iter().position(closes).expect("braces are balanced");
    (&tokens[..end], &tokens[end + 1..])
}
