//! Cuts a file of Rust into its items, and lists the names that each mentions.

use anyhow::{Result, anyhow};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::{collections::BTreeSet, ops::Range};

/// The keywords that are followed by the name of what they define.
const DEFINING: [&str; 8] = [
    "fn",
    "struct",
    "enum",
    "trait",
    "type",
    "static",
    "const",
    "macro_rules",
];

pub type Path = Vec<String>;

/// One leaf of a `use`.
pub struct Import {
    pub path: Path,
    /// What it is called here; `*` for a glob.
    pub name: String,
}

pub enum Kind {
    /// The file's own documentation and attributes.
    Header,
    /// With its items, if it is written inline and holds only modules and imports.
    Module(Option<Vec<Item>>),
    Use(Vec<Import>),
    /// An `impl` of a type. One of a trait stays whole, and has no `members`.
    Impl {
        type_name: String,
        trait_name: Option<String>,
        members: Vec<Item>,
    },
    Definition,
}

pub struct Item {
    pub kind: Kind,
    /// From the end of the item before it, and so with its comments.
    pub range: Range<usize>,
    /// Where its visibility starts, or would, and where that ends.
    pub visibility: Range<usize>,
    /// What it defines.
    pub names: Vec<String>,
    pub mentions: Mentions,
    /// Whether it is a function of `self`.
    pub is_method: bool,
    /// Of a struct, those that are not `pub`.
    pub private_fields: Vec<String>,
    pub is_enum: bool,
}

#[derive(Default)]
pub struct Mentions {
    pub paths: BTreeSet<Path>,
    /// The fields and methods: what follows a dot.
    pub members: BTreeSet<String>,
    /// The contents of its string literals.
    pub strings: Vec<String>,
}

/// A name or a sign as its text; nothing for a group or a literal.
fn word(token: Option<&TokenTree>) -> String {
    match token {
        Some(token @ (TokenTree::Ident(_) | TokenTree::Punct(_))) => token.to_string(),
        _ => String::new(),
    }
}

fn group(token: Option<&TokenTree>, delimiter: Delimiter) -> Option<Vec<TokenTree>> {
    match token? {
        TokenTree::Group(group) if group.delimiter() == delimiter => {
            Some(group.stream().into_iter().collect())
        }
        _ => None,
    }
}

/// Reads `a::{b, c::d as e}` as imports from `start` on.
fn add_imports(tokens: &[TokenTree], start: &[String], imports: &mut Vec<Import>) {
    for tree in tokens
        .split(|token| word(Some(token)) == ",")
        .filter(|tree| !tree.is_empty())
    {
        let mut path = start.to_vec();
        path.extend(
            tree.iter()
                .map(|token| word(Some(token)))
                .filter(|word| !["", ":", ";"].contains(&word.as_str())),
        );
        if let Some(inner) = tree
            .iter()
            .find_map(|token| group(Some(token), Delimiter::Brace))
        {
            add_imports(&inner, &path, imports);
            continue;
        }
        let alias = path
            .iter()
            .position(|word| word == "as")
            .and_then(|at| path.split_off(at).pop());
        path.pop_if(|last| last == "self");
        let name = alias.or(path.last().cloned()).unwrap_or_default();
        path.pop_if(|last| last == "*");
        imports.push(Import { path, name });
    }
}

impl Mentions {
    fn add_string(&mut self, literal: &str) {
        let text = literal.trim_matches('"');
        // A format string may name a constant.
        let arguments = text
            .split('{')
            .skip(1)
            .filter_map(|rest| rest.split(['}', ':']).next());
        let constants = arguments.filter(|name| name.starts_with(|c: char| c.is_ascii_uppercase()));
        self.paths.extend(constants.map(|name| vec![name.into()]));
        self.strings.push(text.into());
    }

    /// `locals` are the variables so far, which hide the functions of the same names.
    fn add(&mut self, tokens: &[TokenTree], locals: &mut BTreeSet<String>) {
        let words: Vec<_> = tokens.iter().map(|token| word(Some(token))).collect();
        let at = |index: usize| words.get(index).map_or("", String::as_str);
        let before = |index: usize, back: usize| at(index.wrapping_sub(back));
        for (index, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Group(group) => {
                    let inner: Vec<_> = group.stream().into_iter().collect();
                    if word(inner.first()) != "doc" {
                        self.add(&inner, locals);
                    }
                }
                TokenTree::Literal(literal) if literal.to_string().ends_with('"') => {
                    self.add_string(&literal.to_string())
                }
                TokenTree::Ident(_) if at(index) == "use" => {
                    let end = (index..tokens.len())
                        .find(|&end| at(end) == ";")
                        .unwrap_or(tokens.len());
                    let mut imports = Vec::new();
                    add_imports(&tokens[index + 1..end], &[], &mut imports);
                    self.paths
                        .extend(imports.into_iter().map(|import| import.path));
                }
                TokenTree::Ident(_) if before(index, 1) == "." && before(index, 2) != "." => {
                    _ = self.members.insert(at(index).into())
                }
                TokenTree::Ident(_) if before(index, 1) == ":" && before(index, 2) == ":" => {
                    // After generic arguments, whose it is cannot be seen.
                    self.members
                        .extend((before(index, 3) == ">").then(|| at(index).into()));
                }
                TokenTree::Ident(_) => {
                    let mut path = vec![at(index).to_owned()];
                    let mut next = index + 1;
                    while at(next) == ":"
                        && at(next + 1) == ":"
                        && matches!(tokens.get(next + 2), Some(TokenTree::Ident(_)))
                    {
                        path.push(at(next + 2).into());
                        next += 3;
                    }
                    let is_label = path.len() == 1 && at(next) == ":" && at(next + 1) != ":";
                    let is_call = group(tokens.get(next), Delimiter::Parenthesis).is_some();
                    if path.len() == 1
                        && !is_call
                        && ["let", "mut", "for"].contains(&before(index, 1))
                        && at(index).starts_with(char::is_lowercase)
                    {
                        locals.insert(at(index).into());
                    }
                    let is_local = path.len() == 1 && !is_call && locals.contains(at(index));
                    if !is_label && !is_local && before(index, 1) != "fn" {
                        self.paths.insert(path);
                    }
                }
                _ => {}
            }
        }
    }

    fn of(tokens: &[TokenTree]) -> Self {
        let mut mentions = Self::default();
        mentions.add(tokens, &mut BTreeSet::new());
        mentions
    }
}

/// The names that follow a defining keyword in `tokens`.
fn defined_names(tokens: &[TokenTree]) -> impl Iterator<Item = String> {
    (0..tokens.len())
        .filter(|&index| DEFINING.contains(&word(tokens.get(index)).as_str()))
        .filter_map(|index| {
            let mut words = tokens[index + 1..].iter().map(|token| word(Some(token)));
            words.find(|word| !["fn", "mut", "unsafe", "!"].contains(&word.as_str()))
        })
}

/// The last name of each path in an `impl`'s head, outside any angle brackets: the trait's, if there
/// is one, and the type's.
fn impl_names(head: &[TokenTree]) -> Vec<String> {
    let mut names = vec![String::new()];
    let mut depth = 0;
    for token in head {
        match (word(Some(token)).as_str(), token) {
            ("<", _) => depth += 1,
            (">", _) => depth = i32::max(depth - 1, 0),
            ("where", _) => break,
            ("for", _) if depth == 0 => names.push(String::new()),
            (name, TokenTree::Ident(_)) if depth == 0 => {
                *names.last_mut().unwrap_or(&mut String::new()) = name.into()
            }
            _ => {}
        }
    }
    names
}

fn private_fields(body: &[TokenTree]) -> Vec<String> {
    let fields = body
        .split(|token| word(Some(token)) == ",")
        .filter_map(|field| {
            let colon = field.iter().position(|token| word(Some(token)) == ":")?;
            let is_public = word(field.get(colon.wrapping_sub(2))) == "pub";
            (!is_public).then(|| word(field.get(colon.wrapping_sub(1))))
        });
    fields.collect()
}

impl Item {
    /// `tokens` are its attributes, its visibility from `head` on, and the rest from `code` on.
    fn new(tokens: &[TokenTree], [head, code]: [usize; 2], start: usize) -> Self {
        let span = |index: usize| tokens[index.min(tokens.len() - 1)].span().byte_range();
        let rest = &tokens[code..];
        let body = group(rest.last(), Delimiter::Brace);
        let inner = || {
            split(
                body.as_deref().unwrap_or_default(),
                span(tokens.len()).start + 1,
            )
        };
        let arguments = rest
            .iter()
            .find_map(|token| group(Some(token), Delimiter::Parenthesis));
        let mut item = Self {
            kind: Kind::Definition,
            range: start..span(tokens.len()).end,
            visibility: span(head).start..span(code).start,
            names: defined_names(rest).take(1).collect(),
            mentions: Mentions::of(tokens),
            is_method: arguments
                .iter()
                .flatten()
                .take(4)
                .any(|token| word(Some(token)) == "self"),
            private_fields: Vec::new(),
            is_enum: word(rest.first()) == "enum",
        };
        match word(rest.first()).as_str() {
            "" => item.kind = Kind::Header,
            "use" => {
                let mut imports = Vec::new();
                add_imports(&rest[1..], &[], &mut imports);
                item.kind = Kind::Use(imports);
            }
            "mod" => {
                item.names = vec![word(rest.get(1))];
                let items = inner();
                if items
                    .iter()
                    .all(|item| matches!(item.kind, Kind::Module(_) | Kind::Use(_)))
                {
                    item.kind = Kind::Module(body.as_ref().map(|_| items));
                }
            }
            "impl" => {
                let head = &rest[1..rest.len() - 1];
                let mut names = impl_names(head);
                let type_name = names.pop().unwrap_or_default();
                let trait_name = names.pop();
                let members = if trait_name.is_none() {
                    inner()
                } else {
                    Vec::new()
                };
                if trait_name.is_none() {
                    item.mentions = Mentions::of(head);
                }
                item.names.clear();
                item.kind = Kind::Impl {
                    type_name,
                    trait_name,
                    members,
                };
            }
            "struct" => item.private_fields = private_fields(body.as_deref().unwrap_or_default()),
            // A macro such as `block!` defines the types that are written in it.
            _ if item.names.is_empty() => {
                item.names = defined_names(body.as_deref().unwrap_or_default()).collect()
            }
            _ => {}
        }
        item
    }
}

/// `start` is where the first item's text begins.
fn split(mut tokens: &[TokenTree], mut start: usize) -> Vec<Item> {
    let mut items = Vec::new();
    while !tokens.is_empty() {
        let at = |index: usize| word(tokens.get(index));
        let mut head = 0;
        let (code, length) = if at(0) == "#" && at(1) == "!" {
            while at(head) == "#" && at(head + 1) == "!" {
                head += 3;
            }
            (head, head)
        } else {
            while at(head) == "#" {
                head += 2;
            }
            let is_public = at(head) == "pub";
            let is_limited =
                is_public && group(tokens.get(head + 1), Delimiter::Parenthesis).is_some();
            let code = head + usize::from(is_public) + usize::from(is_limited);
            let needs_semicolon = ["use", "static", "type", "const"].contains(&at(code).as_str())
                && at(code + 1) != "fn";
            let is_last = |&index: &usize| {
                at(index) == ";"
                    || (!needs_semicolon && group(tokens.get(index), Delimiter::Brace).is_some())
            };
            (
                code,
                (code..tokens.len())
                    .find(is_last)
                    .map_or(tokens.len(), |last| last + 1),
            )
        };
        let (own, rest) = tokens.split_at(length.min(tokens.len()));
        let item = Item::new(own, [head, code.min(own.len())], start);
        start = item.range.end;
        items.push(item);
        tokens = rest;
    }
    items
}

pub fn parse(path: &str, text: &str) -> Result<Vec<Item>> {
    let tokens: TokenStream = text
        .parse()
        .map_err(|error| anyhow!("{path} is not Rust: {error}"))?;
    Ok(split(&tokens.into_iter().collect::<Vec<_>>(), 0))
}
