//! Colours GLSL and Rust, for the browser and the gallery. The two are alike enough for one scanner.

const KEYWORDS: &str = "as break buffer case const continue crate default discard do dyn else enum false flat fn for \
    if impl in inout invariant layout let loop match mod move mut noperspective out precise pub readonly ref \
    return self Self shared static struct super switch trait true type uniform use where while writeonly";

const TYPE_STEMS: [&str; 18] = [
    "void",
    "bool",
    "int",
    "uint",
    "float",
    "vec",
    "ivec",
    "uvec",
    "bvec",
    "mat",
    "sampler",
    "usampler",
    "image",
    "uimage",
    "subpassInput",
    "u",
    "i",
    "f",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Plain,
    Comment,
    Keyword,
    Type,
    Number,
    Text,
    Call,
    Directive,
}

impl Class {
    pub const fn color(self) -> [u8; 3] {
        match self {
            Self::Plain => [0xd0, 0xd6, 0xe2],
            Self::Comment => [0x7c, 0x88, 0x9c],
            Self::Keyword => [0xc7, 0x92, 0xea],
            Self::Type => [0x5c, 0xcf, 0xc0],
            Self::Number => [0xf2, 0xa8, 0x6b],
            Self::Text => [0xa8, 0xd4, 0x82],
            Self::Call => [0x82, 0xb4, 0xff],
            Self::Directive => [0xe8, 0x86, 0x96],
        }
    }
}

fn classify(word: &str, after: &str) -> Class {
    let is_built_in_type = |stem: &&str| match word.strip_prefix(stem) {
        Some("") => stem.len() > 1 && !["sampler", "image", "vec", "mat"].contains(stem),
        Some(rest) if stem.len() == 1 => ["8", "16", "32", "64", "size"].contains(&rest),
        Some(rest) => rest.starts_with(['1', '2', '3', '4', 'C', 'M']),
        None => false,
    };
    match () {
        () if KEYWORDS.split_whitespace().any(|keyword| keyword == word) => Class::Keyword,
        () if TYPE_STEMS.iter().any(is_built_in_type) => Class::Type,
        () if word.starts_with("gl_") => Class::Directive,
        () if word.len() > 1 && !word.contains(char::is_lowercase) => Class::Number,
        () if word.starts_with(char::is_uppercase) => Class::Type,
        () if after.starts_with('(') || after.starts_with("!(") => Class::Call,
        () => Class::Plain,
    }
}

/// Cuts `code` into pieces that together are all of it.
pub fn pieces(mut code: &str) -> impl Iterator<Item = (&str, Class)> {
    std::iter::from_fn(move || {
        let first = code.chars().next()?;
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        let run = |from: usize, keeps: &dyn Fn(char) -> bool| {
            code[from..]
                .find(|c| !keeps(c))
                .map_or(code.len(), |end| from + end)
        };
        let (length, class) = match first {
            '/' if code.starts_with("//") => (run(0, &|c| c != '\n'), Class::Comment),
            '/' if code.starts_with("/*") => (
                code.find("*/").map_or(code.len(), |end| end + 2),
                Class::Comment,
            ),
            '"' => {
                let end = run(1, &|c| c != '"' && c != '\n');
                (end + usize::from(code[end..].starts_with('"')), Class::Text)
            }
            '#' => (run(1, &is_word), Class::Directive),
            '0'..='9' => {
                let whole = run(0, &is_word);
                let has_fraction = code[whole..]
                    .strip_prefix('.')
                    .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
                (
                    if has_fraction {
                        run(whole + 1, &is_word)
                    } else {
                        whole
                    },
                    Class::Number,
                )
            }
            _ if is_word(first) => {
                let end = run(0, &is_word);
                (end, classify(&code[..end], &code[end..]))
            }
            _ => (
                run(first.len_utf8(), &|c| !is_word(c) && !"/\"#".contains(c)),
                Class::Plain,
            ),
        };
        let piece;
        (piece, code) = code.split_at(length);
        Some((piece, class))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pieces_are_classified_and_lose_nothing() {
        let code = "#version 450\nconst vec3 é = mix(0..1, 2.5); // \"×\n\"open";
        assert_eq!(pieces(code).map(|piece| piece.0).collect::<String>(), code);
        let classes: Vec<_> = pieces(code)
            .filter(|piece| piece.1 != Class::Plain)
            .map(|piece| piece.1)
            .collect();
        use Class::*;
        assert_eq!(
            classes,
            [
                Directive, Number, Keyword, Type, Call, Number, Number, Number, Comment, Text
            ]
        );
    }
}
