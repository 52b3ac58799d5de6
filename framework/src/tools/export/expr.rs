//! A C expression that can also be written as JSON, so that the C and `frame.json` cannot
//! disagree.

use serde_json::{Value, json};
use std::hash::{DefaultHasher, Hash, Hasher};

const LINE_WIDTH: usize = 110;
/// Fields whose zero is worth reading.
const INDICES: [&str; 6] = [
    "attachment",
    "binding",
    "location",
    "constantID",
    "srcSubpass",
    "dstSubpass",
];

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    /// An identifier, an enumerator or a set of flags.
    Symbol(String),
    Int(i128),
    Float(f32),
    Text(String),
    /// A designated initializer.
    Fields(Vec<(&'static str, Expr)>),
    List(Vec<Expr>),
    /// A pointer to a compound literal of this type; to an array, if it holds a list.
    Pointer(String, Box<Expr>),
    /// A function and its arguments, which are named for JSON's sake.
    Call(String, Vec<(&'static str, Expr)>),
    /// The floats of one of the vectors of `camera.h`, or of its matrix.
    Vector(Vec<Expr>),
    /// Pieces of one C expression, side by side.
    Joined(Vec<Expr>),
    /// The path of a file in `data/`; none, for what is all zeros.
    File(Option<String>),
    /// What JSON says, and what C says in its place.
    Either {
        json: Box<Expr>,
        c: Box<Expr>,
    },
}

pub const MATRIX_FLOATS: usize = 16;

/// The C type of so many floats.
pub fn vector_type(floats: usize) -> String {
    match floats {
        MATRIX_FLOATS => "VkfxMat4".into(),
        _ => format!("VkfxVec{floats}"),
    }
}

/// `fields! { width: 1, height: 2 }`. The names are Vulkan's.
macro_rules! fields {
    ($($name:ident: $value:expr),* $(,)?) => {
        Expr::Fields(vec![$((stringify!($name), Expr::from($value))),*])
    };
}

/// `call!(vkCmdDispatch(x: 1, y: 1, z: 1))`.
macro_rules! call {
    ($function:ident($($name:ident: $value:expr),* $(,)?)) => {
        Expr::Call(stringify!($function).into(), vec![$((stringify!($name), Expr::from($value))),*])
    };
}
pub(super) use {call, fields};

macro_rules! integers {
    ($($type:ty),*) => {
        $(impl From<$type> for Expr {
            fn from(number: $type) -> Self {
                Self::Int(number as i128)
            }
        })*
    };
}
integers!(i32, i64, u32, u64, usize);

impl Default for Expr {
    fn default() -> Self {
        Self::null()
    }
}

impl From<f32> for Expr {
    fn from(number: f32) -> Self {
        Self::Float(number)
    }
}

impl From<&str> for Expr {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

/// A string literal that is also safe in a `//` comment, whatever `text` holds.
pub fn quoted(text: &str) -> String {
    let escape = |byte: u8| match byte {
        // Two question marks could start a trigraph.
        b'"' | b'\\' | b'?' => format!("\\{}", byte as char),
        b' '..=b'~' => (byte as char).into(),
        _ => format!("\\{byte:03o}"),
    };
    format!("\"{}\"", text.bytes().map(escape).collect::<String>())
}

impl Expr {
    pub fn symbol(name: impl Into<String>) -> Self {
        Self::Symbol(name.into())
    }

    pub fn null() -> Self {
        Self::symbol("NULL")
    }

    pub fn vector(floats: &[f32]) -> Self {
        Self::Vector(floats.iter().map(|&float| float.into()).collect())
    }

    pub fn either(json: impl Into<Self>, c: Self) -> Self {
        Self::Either {
            json: json.into().into(),
            c: c.into(),
        }
    }

    /// `template`, with one of `values` in the place of each `{}`.
    pub fn formula(template: &str, values: impl IntoIterator<Item = Self>) -> Self {
        let mut values = values.into_iter();
        let mut pieces = Vec::new();
        for text in template.split("{}") {
            pieces.push(Self::symbol(text));
            pieces.extend(values.next());
        }
        Self::Joined(pieces)
    }

    /// What the C is made of, each part with its name if it has one.
    pub fn children(&self) -> Vec<(&'static str, &Self)> {
        match self {
            Self::Fields(named) | Self::Call(_, named) => {
                named.iter().map(|(name, child)| (*name, child)).collect()
            }
            Self::List(items) | Self::Vector(items) | Self::Joined(items) => {
                items.iter().map(|child| ("", child)).collect()
            }
            Self::Pointer(_, child) | Self::Either { c: child, .. } => vec![("", child)],
            _ => Vec::new(),
        }
    }

    pub fn children_mut(&mut self) -> Vec<&mut Self> {
        match self {
            Self::Fields(named) | Self::Call(_, named) => {
                named.iter_mut().map(|(_, child)| child).collect()
            }
            Self::List(items) | Self::Vector(items) | Self::Joined(items) => {
                items.iter_mut().collect()
            }
            Self::Pointer(_, child) | Self::Either { c: child, .. } => vec![child],
            _ => Vec::new(),
        }
    }

    /// The same for two expressions that differ only in their numbers and their children.
    pub fn shape(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        std::mem::discriminant(self).hash(&mut hasher);
        if let Self::Symbol(name)
        | Self::Text(name)
        | Self::Pointer(name, _)
        | Self::Call(name, _) = self
        {
            name.hash(&mut hasher);
        }
        for (name, _) in self.children() {
            name.hash(&mut hasher);
        }
        hasher.finish()
    }

    /// A member of this variable.
    pub fn member(&self, name: &str) -> Self {
        Self::Symbol(format!("{}.{name}", self.on_one_line()))
    }

    /// A `VkBool32`.
    pub fn boolean(value: u32) -> Self {
        Self::symbol(if value == 0 { "VK_FALSE" } else { "VK_TRUE" })
    }

    pub fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }

    /// A pointer to these items, or null if there are none.
    pub fn array<T: Into<Self>>(type_name: &str, items: impl IntoIterator<Item = T>) -> Self {
        Some(Self::list(items))
            .filter(|list| *list != Self::List(Vec::new()))
            .map_or_else(Self::null, |list| list.at(type_name))
    }

    /// A pointer to this, as a `type_name`.
    pub fn at(self, type_name: &str) -> Self {
        Self::Pointer(type_name.into(), self.into())
    }

    /// These fields, and then `more`.
    pub fn and(mut self, more: Self) -> Self {
        if let (Self::Fields(fields), Self::Fields(more)) = (&mut self, more) {
            fields.extend(more);
        }
        self
    }

    /// These fields behind the `sType` of `type_name`.
    pub fn typed(mut self, type_name: &str) -> Self {
        let mut structure_type = String::from("VK_STRUCTURE_TYPE");
        for letter in type_name
            .trim_start_matches("Vk")
            .replace("EXT", "Ext")
            .replace("KHR", "Khr")
            .chars()
        {
            structure_type.extend((!letter.is_lowercase()).then_some('_'));
            structure_type.push(letter.to_ascii_uppercase());
        }
        if let Self::Fields(fields) = &mut self {
            fields.insert(0, ("sType", Self::Symbol(structure_type)));
        }
        self
    }

    /// A pointer to a structure that has an `sType`.
    pub fn info(self, type_name: &str) -> Self {
        self.typed(type_name).at(type_name)
    }

    /// Whether an initializer may leave it out.
    fn is_zero(&self) -> bool {
        match self {
            Self::Symbol(name) => ["0", "NULL", "VK_FALSE"].contains(&name.as_str()),
            Self::Int(number) => *number == 0,
            Self::Float(number) => number.to_bits() == 0,
            _ => false,
        }
    }

    /// What comes before and after the parts, and each part behind its label.
    fn parts(&self) -> (String, Vec<(String, &Self)>, &'static str) {
        let whole = |text: String| (text, Vec::new(), "");
        match self {
            Self::Symbol(name) => whole(name.clone()),
            Self::Int(number) if *number == u32::MAX.into() => whole("~0u".into()),
            Self::Int(number) => whole(number.to_string()),
            Self::Float(number) if number.is_nan() => whole("NAN".into()),
            Self::Float(number) if number.is_infinite() => {
                whole(number.to_string().replace("inf", "INFINITY"))
            }
            Self::Float(number) => whole(format!("{number:?}f")),
            Self::Text(text) | Self::File(Some(text)) => whole(quoted(text)),
            Self::File(None) => whole("NULL".into()),
            Self::Either { c, .. } => c.parts(),
            Self::Joined(pieces) => whole(pieces.iter().map(Self::on_one_line).collect()),
            Self::Vector(floats) => {
                let (open, close) = if floats.len() == MATRIX_FLOATS {
                    ("{{", "}}")
                } else {
                    ("{", "}")
                };
                let parts = floats.iter().map(|float| (String::new(), float));
                (
                    format!("({}){open}", vector_type(floats.len())),
                    parts.collect(),
                    close,
                )
            }
            Self::Fields(fields) => {
                // C has no empty initializer, and `{0}` draws warnings in nested structures.
                let has_values = fields.iter().any(|(_, value)| !value.is_zero());
                let kept = fields.iter().filter(|(name, value)| {
                    !has_values || !value.is_zero() || INDICES.contains(name)
                });
                (
                    "{".into(),
                    kept.map(|(name, value)| (format!(".{name} = "), value))
                        .collect(),
                    "}",
                )
            }
            Self::List(items) => (
                "{".into(),
                items.iter().map(|item| (String::new(), item)).collect(),
                "}",
            ),
            Self::Pointer(name, inner) => {
                let (open, parts, close) = inner.parts();
                let is_array = matches!(**inner, Self::List(_));
                (
                    if is_array {
                        format!("({name}[]){open}")
                    } else {
                        format!("&({name}){open}")
                    },
                    parts,
                    close,
                )
            }
            Self::Call(name, arguments) => (
                format!("{name}("),
                arguments
                    .iter()
                    .map(|(_, value)| (String::new(), value))
                    .collect(),
                ")",
            ),
        }
    }

    pub fn on_one_line(&self) -> String {
        let (open, parts, close) = self.parts();
        let parts: Vec<_> = parts
            .into_iter()
            .map(|(label, part)| label + &part.on_one_line())
            .collect();
        format!("{open}{}{close}", parts.join(", "))
    }

    /// As C that starts at `column`, on a line indented by `indent`.
    pub fn to_c(&self, indent: usize, column: usize) -> String {
        let line = self.on_one_line();
        let (open, parts, close) = self.parts();
        if column + line.len() < LINE_WIDTH {
            return line;
        }
        if let Self::Joined(pieces) = self {
            return pieces.iter().fold(String::new(), |text, piece| {
                let column = text
                    .rfind('\n')
                    .map_or(column + text.len(), |start| text.len() - start);
                text + &piece.to_c(indent, column)
            });
        }
        if parts.is_empty() {
            return line;
        }
        if matches!(self, Self::Vector(floats) if floats.len() == MATRIX_FLOATS) {
            let columns = parts.chunks(4).map(|column| {
                let floats: Vec<_> = column
                    .iter()
                    .map(|(_, float)| float.on_one_line())
                    .collect();
                format!("{:indent$}    {},\n", "", floats.join(", "))
            });
            return format!(
                "{open}\n{}{:indent$}{close}",
                columns.collect::<String>(),
                ""
            );
        }
        if let (
            Self::Call(..),
            [
                leading @ ..,
                (_, last @ (Self::Pointer(..) | Self::Vector(_))),
            ],
        ) = (self, &parts[..])
        {
            let open = leading.iter().fold(open.clone(), |open, (_, part)| {
                open + &part.on_one_line() + ", "
            });
            let (opening, ..) = last.parts();
            if column + open.len() + opening.len() < LINE_WIDTH {
                return format!("{open}{}{close}", last.to_c(indent, column + open.len()));
            }
        }
        let inner = indent + 4;
        let mut lines = Vec::<String>::new();
        let fills_lines = parts.iter().all(|(label, _)| label.is_empty());
        for (label, part) in parts {
            let text = format!("{label}{}", part.to_c(inner, inner + label.len()));
            match lines.last_mut() {
                Some(line)
                    if fills_lines
                        && !line.contains('\n')
                        && !line.starts_with('{')
                        && inner + line.len() + text.len() + 3 < LINE_WIDTH =>
                {
                    *line += &format!(", {text}");
                }
                _ => lines.push(text),
            }
        }
        let body = lines.join(&format!(",\n{:inner$}", ""));
        let ending = if close == "}" {
            format!(",\n{:indent$}", "")
        } else {
            String::new()
        };
        format!("{open}\n{:inner$}{body}{ending}{close}", "")
    }

    pub fn to_json(&self) -> Value {
        let members = |fields: &[(&'static str, Self)]| -> Vec<(String, Value)> {
            let kept = fields
                .iter()
                .filter(|(name, _)| !["sType", "commandBuffer"].contains(name));
            kept.map(|(name, value)| ((*name).into(), value.to_json()))
                .collect()
        };
        match self {
            Self::Symbol(name) => match name.as_str() {
                "NULL" => Value::Null,
                "VK_TRUE" | "VK_FALSE" => json!(name == "VK_TRUE"),
                _ => json!(name),
            },
            Self::Int(number) => json!(number),
            Self::Float(number) => json!(crate::tools::listing::shortest(*number)),
            Self::Text(text) => json!(text),
            Self::Fields(fields) => members(fields).into_iter().collect(),
            Self::File(path) => json!(path),
            Self::Either { json, .. } => json.to_json(),
            Self::Joined(_) => json!(self.on_one_line()),
            // An array of vectors is one list of floats.
            Self::List(items) | Self::Vector(items) => {
                let flat = items.iter().flat_map(|item| match item {
                    Self::Vector(floats) => &floats[..],
                    _ => std::slice::from_ref(item),
                });
                flat.map(Self::to_json).collect()
            }
            Self::Pointer(_, inner) => inner.to_json(),
            Self::Call(name, arguments) => [("call".into(), json!(name))]
                .into_iter()
                .chain(members(arguments))
                .collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_cannot_leave_its_literal_or_comment() {
        assert_eq!(quoted("a\"b\\??/\né"), r#""a\"b\\\?\?/\012\303\251""#);
    }

    #[test]
    fn c_leaves_out_zeros_and_json_keeps_them() {
        let info = fields! { viewOffset: 0, dstSubpass: 1 }.info("VkSubpassDependency2");
        assert_eq!(
            info.to_c(0, 0),
            "&(VkSubpassDependency2){.sType = VK_STRUCTURE_TYPE_SUBPASS_DEPENDENCY_2, .dstSubpass = 1}"
        );
        assert_eq!(info.to_json(), json!({ "viewOffset": 0, "dstSubpass": 1 }));
    }
}
