//! The small changes that can be made to a shader's text.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Operator,
    Operand,
    Constant,
    DroppedStatement,
}

impl Kind {
    pub const ALL: [Self; 4] = [
        Self::Operator,
        Self::Operand,
        Self::Constant,
        Self::DroppedStatement,
    ];
}

/// Puts `replacement` in the place of some bytes of a shader.
#[derive(Clone, Debug)]
pub struct Change {
    pub kind: Kind,
    bytes: Range<usize>,
    replacement: String,
}

impl Change {
    pub fn apply(&self, text: &str) -> String {
        let mut changed = text.to_owned();
        changed.replace_range(self.bytes.clone(), &self.replacement);
        changed
    }

    /// The number of the line that changes, from 1.
    pub fn line(&self, text: &str) -> usize {
        text[..self.bytes.start].matches('\n').count() + 1
    }

    /// The line, with the change marked in it as `[old → new]`.
    pub fn describe(&self, text: &str) -> String {
        let before = text[..self.bytes.start].rsplit('\n').next().unwrap_or("");
        let after = text[self.bytes.end..].lines().next().unwrap_or("");
        let old = &text[self.bytes.clone()];
        let new = &self.replacement;
        format!("{}[{old} → {new}]{after}", before.trim_start())
    }
}

/// Every change to `text`. Some will not compile, and the caller leaves those out.
pub fn changes(text: &str) -> Vec<Change> {
    let mut found = Vec::new();
    let mut locals: Vec<Local> = Vec::new();
    let mut line_start = 0;
    for line in text.split_inclusive('\n') {
        let code = line.split("//").next().unwrap_or("").trim_end();
        let tokens = tokens(code, line_start);
        if code == "}" {
            locals.clear();
        }
        if computes(code) {
            found.extend(operators(&tokens));
            found.extend(constants(&tokens));
            found.extend(operands(&tokens, &locals));
            found.extend(dropped_statement(code, &tokens));
            locals.extend(declarations(&tokens));
        }
        line_start += line.len();
    }
    found
}

/// Interfaces must go on matching the Rust, and a changed loop header may never end.
fn computes(code: &str) -> bool {
    let code = code.trim_start();
    let fixed = ["#", "layout", "for ", "while ", "} while "];
    !fixed.iter().any(|start| code.starts_with(start))
}

struct Token<'a> {
    text: &'a str,
    start: usize,
}

impl Token<'_> {
    fn replaced(&self, kind: Kind, replacement: impl Into<String>) -> Change {
        Change {
            kind,
            bytes: self.start..self.start + self.text.len(),
            replacement: replacement.into(),
        }
    }

    fn is_name(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_alphabetic())
    }
}

/// Names, numbers and operators. `offset` is where `code` starts in the file.
fn tokens(code: &str, offset: usize) -> Vec<Token<'_>> {
    const PAIRS: [&str; 14] = [
        "+=", "-=", "*=", "/=", "<=", ">=", "==", "!=", "&&", "||", "<<", ">>", "++", "--",
    ];
    let mut tokens = Vec::new();
    let mut rest = code.trim_start();
    while let Some(first) = rest.chars().next() {
        let is_number = first.is_ascii_digit();
        let is_part = |c: char| c.is_ascii_alphanumeric() || c == '_' || (is_number && c == '.');
        let length = if is_part(first) {
            rest.find(|c| !is_part(c)).unwrap_or(rest.len())
        } else if PAIRS.iter().any(|pair| rest.starts_with(pair)) {
            2
        } else {
            first.len_utf8()
        };
        tokens.push(Token {
            text: &rest[..length],
            start: offset + code.len() - rest.len(),
        });
        rest = rest[length..].trim_start();
    }
    tokens
}

fn operators(tokens: &[Token]) -> Vec<Change> {
    const SWAPS: [(&str, &str); 10] = [
        ("+", "-"),
        ("*", "/"),
        ("+=", "-="),
        ("*=", "/="),
        ("<", ">"),
        ("<=", ">="),
        ("==", "!="),
        ("&&", "||"),
        ("min", "max"),
        ("sin", "cos"),
    ];
    let swapped = |token: &Token| {
        let both_ways = SWAPS.iter().flat_map(|&(a, b)| [(a, b), (b, a)]);
        let mut matching = both_ways.filter(|(old, _)| *old == token.text);
        let (_, new) = matching.next()?;
        Some(token.replaced(Kind::Operator, new))
    };
    tokens.iter().filter_map(swapped).collect()
}

/// Doubles and halves each number with a point. Whole numbers are mostly indices and sizes.
fn constants(tokens: &[Token]) -> Vec<Change> {
    let mut found = Vec::new();
    for token in tokens.iter().filter(|token| token.text.contains('.')) {
        let replacements = match token.text.parse::<f32>() {
            Ok(0.0) => vec![0.5],
            Ok(value) => vec![value * 2.0, value / 2.0],
            Err(_) => continue,
        };
        for value in replacements {
            found.push(token.replaced(Kind::Constant, format!("{value:?}")));
        }
    }
    found
}

/// A variable or a parameter of the function that is being read.
struct Local<'a> {
    type_name: &'a str,
    name: &'a str,
}

const TYPES: [&str; 6] = ["float", "vec2", "vec3", "vec4", "mat3", "mat4"];

fn declarations<'a>(tokens: &[Token<'a>]) -> Vec<Local<'a>> {
    let declared = tokens.windows(3).filter(|window| {
        TYPES.contains(&window[0].text) && window[1].is_name() && window[2].text != "("
    });
    declared
        .map(|window| Local {
            type_name: window[0].text,
            name: window[1].text,
        })
        .collect()
}

/// Reads the latest other variable of the same type, or another component of a vector.
fn operands(tokens: &[Token], locals: &[Local]) -> Vec<Change> {
    const COMPONENTS: [(&str, &str); 8] = [
        ("x", "y"),
        ("y", "x"),
        ("z", "x"),
        ("r", "g"),
        ("g", "r"),
        ("b", "r"),
        ("xy", "yx"),
        ("xz", "zx"),
    ];
    let mut found = Vec::new();
    for pair in tokens.windows(2) {
        let [before, token] = pair else { continue };
        let replacement = if before.text == "." {
            let mut swaps = COMPONENTS.iter();
            swaps.find_map(|&(old, new)| (old == token.text).then_some(new))
        } else if TYPES.contains(&before.text) {
            None
        } else {
            let mut latest_first = locals.iter().rev();
            let own = latest_first.clone().find(|local| local.name == token.text);
            own.and_then(|own| {
                latest_first
                    .find(|other| other.type_name == own.type_name && other.name != own.name)
            })
            .map(|other| other.name)
        };
        found.extend(replacement.map(|new| token.replaced(Kind::Operand, new)));
    }
    found
}

/// Only statements that update something: without a first assignment, a value is undefined.
fn dropped_statement(code: &str, tokens: &[Token]) -> Option<Change> {
    let (first, last) = (tokens.first()?, tokens.last()?);
    let has = |text: &str| tokens.iter().any(|token| token.text == text);
    let reads_its_target = tokens[1..].iter().any(|token| token.text == first.text);
    let updates = ["+=", "-=", "*=", "/=", "discard"].into_iter().any(has)
        || (has("=") && reads_its_target && !TYPES.contains(&first.text));
    let is_whole = last.text == ";" && code.matches('(').count() == code.matches(')').count();
    (updates && is_whole && first.is_name()).then(|| Change {
        kind: Kind::DroppedStatement,
        bytes: first.start..last.start,
        replacement: String::new(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const SHADER: &str = "\
#version 450
layout(constant_id = 0) const float GAIN = 2.0;
vec3 shade(vec3 normal, vec3 light) {
    float lit = dot(normal, light) * 0.5; // 1.0 + nothing
    for (int i = 0; i < 4; i++) {
        lit += normal.y;
    }
    return vec3(lit);
}
";

    fn described(kind: Kind) -> Vec<String> {
        let of_kind = changes(SHADER).into_iter().filter(|c| c.kind == kind);
        of_kind
            .map(|change| format!("{} {}", change.line(SHADER), change.describe(SHADER)))
            .collect()
    }

    #[test]
    fn each_kind_is_found_in_code_and_not_in_comments_interfaces_or_loop_headers() {
        assert_eq!(
            described(Kind::Operator),
            [
                "4 float lit = dot(normal, light) [* → /] 0.5; // 1.0 + nothing",
                "6 lit [+= → -=] normal.y;"
            ]
        );
        assert_eq!(
            described(Kind::Constant),
            [
                "4 float lit = dot(normal, light) * [0.5 → 1.0]; // 1.0 + nothing",
                "4 float lit = dot(normal, light) * [0.5 → 0.25]; // 1.0 + nothing"
            ]
        );
        assert_eq!(
            described(Kind::Operand),
            [
                "4 float lit = dot([normal → light], light) * 0.5; // 1.0 + nothing",
                "4 float lit = dot(normal, [light → normal]) * 0.5; // 1.0 + nothing",
                "6 lit += [normal → light].y;",
                "6 lit += normal.[y → x];"
            ]
        );
        assert_eq!(
            described(Kind::DroppedStatement),
            ["6 [lit += normal.y → ];"]
        );
    }

    #[test]
    fn a_change_touches_nothing_else() {
        let change = &changes("x = a + b;\n")[0];
        assert_eq!(change.apply("x = a + b;\n"), "x = a - b;\n");
    }
}
