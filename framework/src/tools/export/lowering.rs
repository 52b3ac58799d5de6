//! Turns the plan's calls into the C of one function: each object becomes a member of the technique
//! or of its scenery, and the function declares the names that its formulas use.

use super::{
    expr::{Expr, MATRIX_FLOATS},
    outline::Line,
};
use std::collections::{BTreeSet, HashMap};

/// The starts of the names of those functions of `support.h` whose first argument is an `Owner`.
const TAKE_AN_OWNER: [&str; 11] = [
    "allocate_",
    "build_",
    "create_",
    "host_draws_",
    "load_",
    "set_layout",
    "write_addresses",
    "write_block_from_file",
    "write_buffer_",
    "write_image_",
    "write_structure_",
];

/// `text` with each name replaced, but for the names of members.
fn replace_names(text: &str, mut replace: impl FnMut(&str) -> String) -> String {
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let mut replaced = String::new();
    let mut rest = text;
    while let Some(start) = rest.find(is_in_name) {
        replaced += &rest[..start];
        rest = &rest[start..];
        let (name, after) = rest.split_at(rest.find(|c| !is_in_name(c)).unwrap_or(rest.len()));
        let is_member = replaced.ends_with('.') || replaced.ends_with("->");
        replaced += &if is_member {
            name.into()
        } else {
            replace(name)
        };
        rest = after;
    }
    replaced + rest
}

/// Adds the variables and types that `expr` names.
pub fn add_names(expr: &Expr, names: &mut BTreeSet<String>) {
    if let Expr::Symbol(text) | Expr::Pointer(text, _) = expr {
        replace_names(text, |name| {
            names.insert(name.into());
            String::new()
        });
    }
    for (_, child) in expr.children() {
        add_names(child, names);
    }
}

pub fn add_names_of_lines(lines: &[Line], names: &mut BTreeSet<String>) {
    for line in lines {
        if let Line::Call(expr) | Line::Secondary(expr, _) | Line::If(expr, _) = line {
            add_names(expr, names);
        }
        if let Line::If(_, within) = line {
            add_names_of_lines(within, names);
        }
    }
}

/// `text` as a `//` comment that it cannot leave.
pub fn comment(text: &str) -> String {
    let turns_the_line = |c: char| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let mut plain = text.replace(|c: char| c.is_control() || turns_the_line(c), " ");
    // Two question marks could start a trigraph, and a backslash joins the next line on.
    while plain.contains("??") {
        plain = plain.replace("??", "? ?");
    }
    let end = if plain.trim_end().ends_with('\\') {
        "."
    } else {
        ""
    };
    format!("// {}{end}", plain.trim_end()).trim_end().into()
}

/// What is the same in all of an export's functions.
pub struct Context<'a> {
    /// For each object, the variable that it is a member of.
    pub homes: &'a HashMap<String, &'static str>,
    /// Of the first frame.
    pub time: f64,
    pub uniform_bytes: u64,
}

/// The statements of one function.
pub struct Body<'a> {
    context: &'a Context<'a>,
    text: String,
    used: BTreeSet<String>,
}

impl<'a> Body<'a> {
    pub fn new(context: &'a Context) -> Self {
        Self {
            context,
            text: String::new(),
            used: BTreeSet::new(),
        }
    }

    fn lower(&self, expr: &mut Expr) {
        let is_initializer = matches!(expr, Expr::Fields(_) | Expr::List(_));
        match expr {
            Expr::Symbol(text) => {
                *text = replace_names(text, |name| match self.context.homes.get(name) {
                    Some(home) => format!("{home}->{name}"),
                    None => name.into(),
                });
            }
            Expr::Call(name, arguments)
                if TAKE_AN_OWNER.iter().any(|start| name.starts_with(start)) =>
            {
                arguments.insert(0, ("", Expr::symbol("owner")));
            }
            Expr::Call(name, arguments) if name == "begin_secondary" => {
                arguments.insert(0, ("", Expr::symbol("&self->common")));
            }
            _ => {}
        }
        for child in expr.children_mut() {
            // There a vector needs no type.
            if let Expr::Vector(floats) = child
                && is_initializer
                && floats.len() < MATRIX_FLOATS
            {
                *child = Expr::List(std::mem::take(floats));
            }
            self.lower(child);
        }
    }

    pub fn line(&mut self, indent: usize, text: &str) {
        self.text += format!("{:indent$}{text}", "").trim_end();
        self.text.push('\n');
    }

    /// `expr` between `before` and `after`.
    pub fn statement(&mut self, indent: usize, before: &str, expr: &Expr, after: &str) {
        let mut lowered = expr.clone();
        self.lower(&mut lowered);
        add_names(&lowered, &mut self.used);
        // `support.h` loads the functions of extensions from the owner's device.
        if matches!(expr, Expr::Call(name, _) if name.ends_with("EXT")) {
            self.used.insert("owner".into());
        }
        let text = lowered.to_c(indent, indent + before.len());
        self.line(indent, &format!("{before}{text}{after}"));
    }

    pub fn assign(&mut self, id: &str, value: &Expr) {
        let home = self.context.homes[id];
        self.used.insert(home.into());
        self.statement(4, &format!("{home}->{id} = "), value, ";");
    }

    /// A blank line, unless that would be the first.
    pub fn gap(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with("{\n") {
            self.text.push('\n');
        }
    }

    pub fn lines(&mut self, indent: usize, lines: &[Line]) {
        for line in lines {
            match line {
                Line::Call(call) => self.statement(indent, "", call, ";"),
                Line::Function(id) => {
                    self.statement(indent, "", &Expr::symbol(format!("{id}(self, cmd)")), ";")
                }
                Line::Comment(text) => self.line(indent, &comment(text)),
                Line::Label(name) => {
                    self.gap();
                    self.line(indent, &comment(&format!("-- {name}")));
                }
                Line::If(condition, within) => {
                    self.statement(indent, "if (", condition, ") {");
                    self.lines(indent + 4, within);
                    self.line(indent, "}");
                }
                Line::Secondary(begin, id) => {
                    self.line(indent, "{");
                    self.statement(indent + 4, "VkCommandBuffer secondary = ", begin, ";");
                    self.line(indent + 4, &format!("{id}(self, secondary);"));
                    self.statement(
                        indent + 4,
                        "",
                        &Expr::symbol("execute_secondary(owner, cmd, secondary)"),
                        ";",
                    );
                    self.line(indent, "}");
                }
            }
        }
    }

    /// The whole function. `lifetime` names the owner of what it creates.
    pub fn finish(self, signature: &str, lifetime: &str) -> String {
        let Context {
            time,
            uniform_bytes,
            ..
        } = self.context;
        // Each with the names whose use calls for it.
        let locals: [(&[&str], String); 9] = [
            (
                &["owner"],
                format!("Owner *owner = &self->common.{lifetime}"),
            ),
            (&["scenery"], "Scenery *scenery = self->scenery".into()),
            (
                &["width", "aspect"],
                "const int32_t width = self->common.width".into(),
            ),
            (
                &["height", "aspect"],
                "const int32_t height = self->common.height".into(),
            ),
            (
                &["aspect"],
                "const float aspect = (float)width / height".into(),
            ),
            (
                &["camera"],
                "const VkfxCamera *camera = &self->common.camera".into(),
            ),
            (
                &["frame", "seconds"],
                "const uint32_t frame = self->common.frame".into(),
            ),
            (
                &["seconds"],
                format!("const float seconds = (float)({time:?} + frame / 60.0)"),
            ),
            (
                &["uniform_start"],
                format!("const uint32_t uniform_start = self->common.slot * {uniform_bytes}"),
            ),
        ];
        let mut declarations: String = locals
            .iter()
            .filter(|(names, _)| names.iter().any(|&name| self.used.contains(name)))
            .map(|(_, declaration)| format!("    {declaration};\n"))
            .collect();
        if declarations.is_empty() && !self.used.contains("self") {
            declarations += "    (void)self;\n";
        }
        let gap = if declarations.is_empty() { "" } else { "\n" };
        format!(
            "static void {signature}\n{{\n{declarations}{gap}{}}}\n",
            self.text
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_cannot_leave_its_comment() {
        assert_eq!(comment("a\nb ???/ \\ "), r"// a b ? ? ?/ \.");
    }

    #[test]
    fn a_member_is_not_taken_for_a_variable() {
        let text = replace_names("a.a + b->a * (a)", str::to_uppercase);
        assert_eq!(text, "A.a + B->a * (A)");
    }
}
