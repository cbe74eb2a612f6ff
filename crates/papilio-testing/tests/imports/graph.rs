//! Which file of a crate imports from which, and the circles in that graph.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use crate::file::{File, Path};

/// For each node, the nodes that it imports from, each with one path that does so.
pub(crate) type Graph = BTreeMap<String, BTreeMap<String, String>>;

/// Longer chains of re-exports are globs that include each other, or a crate's name as an alias.
const MAX_REEXPORTS: usize = 8;

enum Target<'a> {
    Module(Path<'a>),
    ItemOf(Path<'a>),
}

/// The files of a crate with their names, by the paths of their modules.
struct Modules<'a>(BTreeMap<Path<'a>, (&'a str, File<'a>)>);

impl<'a> Modules<'a> {
    /// What a path names, unless that lies in another crate.
    fn resolve(&self, from: &[&'a str], path: &[&'a str], hops: usize) -> Option<Target<'a>> {
        let Some((&name, rest)) = path.split_first() else {
            return Some(Target::Module(from.to_vec()));
        };
        let (child, file) = ([from, &[name]].concat(), &self.0.get(from)?.1);
        let bound = |name| file.bindings.iter().filter(move |it| it.0 == name && hops > 0);
        match name {
            "crate" => self.resolve(&[], rest, hops).or_else(|| self.exported_macro(rest)),
            "self" => self.resolve(from, rest, hops),
            "super" => self.resolve(from.split_last()?.1, rest, hops),
            _ if self.0.contains_key(&child) => self.resolve(&child, rest, hops),
            _ if file.inline_modules.contains(&name) => self.resolve(from, rest, hops),
            _ if file.items.contains(&name) || file.macros.contains(&name) => {
                Some(Target::ItemOf(from.to_vec()))
            }
            _ if bound(name).next().is_some() => {
                bound(name).find_map(|it| self.resolve(from, &[&it.1, rest].concat(), hops - 1))
            }
            _ => bound("*").find_map(|(_, glob)| match self.resolve(from, glob, 0)? {
                Target::Module(module) if module != from => self.resolve(&module, path, hops - 1),
                _ => None,
            }),
        }
    }

    /// An exported macro is named at the root, wherever it is defined.
    fn exported_macro(&self, path: &[&str]) -> Option<Target<'a>> {
        let [name] = path else { return None };
        let mut modules = self.0.iter();
        modules
            .find(|(_, (_, file))| file.macros.contains(name))
            .map(|(module, _)| Target::ItemOf(module.clone()))
    }
}

/// The graph of the files of a crate, which are given by their names below `src` and their text.
pub(crate) fn of_files(sources: &[(String, String)]) -> Graph {
    let modules = sources.iter().map(|(name, text)| {
        let mut module: Path<'_> = name.trim_end_matches(".rs").split('/').collect();
        if matches!(module[..], ["lib" | "main"] | [.., "mod"]) {
            module.pop();
        }
        (module, (name.as_str(), File::parse(text)))
    });
    let (modules, mut graph) = (Modules(modules.collect()), Graph::new());
    for (module, (name, file)) in &modules.0 {
        for path in &file.paths {
            if let Some(Target::ItemOf(target)) = modules.resolve(module, path, MAX_REEXPORTS)
                && target != *module
            {
                let edges = graph.entry(name.to_string()).or_default();
                edges.entry(modules.0[&target].0.to_owned()).or_insert_with(|| path.join("::"));
            }
        }
    }
    graph
}

/// The same graph with each top-level folder as one node. Files beside them remain nodes.
pub(crate) fn of_folders(files: &Graph) -> Graph {
    let top =
        |file: &str| file.trim_end_matches(".rs").split('/').next().unwrap_or(file).to_owned();
    let mut graph = Graph::new();
    for (from, edges) in files {
        for (to, path) in edges.iter().filter(|(to, _)| top(to) != top(from)) {
            let edges = graph.entry(top(from)).or_default();
            edges.entry(top(to)).or_insert_with(|| format!("{path} in {from}"));
        }
    }
    graph
}

/// Shortest circles, enough to pass through every node that lies on any. Each ends where it starts.
pub(crate) fn circles(graph: &Graph) -> Vec<Vec<&str>> {
    let mut circles: Vec<Vec<&str>> = Vec::new();
    for start in graph.keys() {
        if !circles.iter().any(|circle| circle.contains(&start.as_str())) {
            circles.extend(shortest_circle(graph, start));
        }
    }
    circles
}

fn shortest_circle<'a>(graph: &'a Graph, start: &'a str) -> Option<Vec<&'a str>> {
    let (mut walks, mut seen) = (VecDeque::from([vec![start]]), BTreeSet::new());
    while let Some(walk) = walks.pop_front() {
        for next in graph.get(walk[walk.len() - 1]).into_iter().flat_map(BTreeMap::keys) {
            let longer = [&walk[..], &[next.as_str()]].concat();
            if next == start {
                return Some(longer);
            }
            if seen.insert(next) {
                walks.push_back(longer);
            }
        }
    }
    None
}
