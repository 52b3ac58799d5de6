//! The tree of blocks in a DirectX file.

use super::{
    super::limits,
    tokens::{self, Place, Token},
};
use anyhow::{Context, Result, bail, ensure};

/// `Kind name { numbers and strings, then child blocks }`. A reference, `{ name }`, has no kind.
pub(super) struct Block {
    /// In lower case.
    pub kind: String,
    /// As the file spells it.
    pub stated_kind: String,
    pub name: String,
    pub place: Place,
    pub numbers: Vec<f64>,
    pub strings: Vec<String>,
    pub children: Vec<Block>,
}

impl Block {
    fn new(kind: &str, name: String, place: Place) -> Self {
        Self {
            kind: kind.to_lowercase(),
            stated_kind: kind.into(),
            name,
            place,
            numbers: Vec::new(),
            strings: Vec::new(),
            children: Vec::new(),
        }
    }

    pub fn all(&self, kind: &'static str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.kind == kind)
    }

    /// Runs `read` on the block's numbers; an error says which block it was in.
    pub fn read<T>(&self, read: impl FnOnce(&mut Numbers) -> Result<T>) -> Result<T> {
        read(&mut Numbers(&self.numbers))
            .with_context(|| format!("`{}` at {}", self.kind, self.place))
    }
}

pub(super) struct Numbers<'a>(&'a [f64]);

impl Numbers<'_> {
    pub fn floats<const N: usize>(&mut self) -> Result<[f32; N]> {
        let taken = self.0.split_off(..N).context("it has too few numbers")?;
        let floats = std::array::from_fn(|index| taken[index] as f32);
        ensure!(
            floats.iter().all(|float| float.is_finite()),
            "it has a number that is not finite"
        );
        Ok(floats)
    }

    pub fn integer(&mut self) -> Result<u32> {
        let number = *self.0.split_off_first().context("it has too few numbers")?;
        ensure!(
            f64::from(number as u32) == number,
            "{number} should be a count or an index"
        );
        Ok(number as u32)
    }

    /// A count, and then that many items.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let count = self.integer()?;
        ensure!(
            count as usize <= self.0.len(),
            "it counts {count} items, but only {} numbers follow",
            self.0.len()
        );
        (0..count).map(|_| item(self)).collect()
    }
}

/// The whole file, as the children of one block.
pub(super) fn parse(bytes: &[u8]) -> Result<Block> {
    let mut open = vec![Block::new("", String::new(), Place::Line(1))];
    // The words since the last brace: a kind and a name, or the name in a reference.
    let mut words = Vec::<String>::new();
    tokens::scan(bytes, &mut |token, place| {
        let top = open.len() - 1;
        match token {
            Token::Name(word) => words.push(word),
            Token::Number(number) if words.is_empty() && !open[top].kind.is_empty() => {
                open[top].numbers.push(number)
            }
            Token::Number(number) => words.push(number.to_string()),
            Token::Text(text) => open[top].strings.push(text),
            Token::Open => {
                ensure!(
                    top < limits::NESTING,
                    "blocks are nested more than {} deep",
                    limits::NESTING
                );
                let (kind, name) = words
                    .split_first()
                    .map_or(("", &[][..]), |(kind, name)| (kind, name));
                open.push(Block::new(kind, name.join(" "), place));
                words.clear();
            }
            Token::Close => {
                let Some(mut block) = open.pop().filter(|_| top > 0) else {
                    bail!("`}}` closes nothing")
                };
                if block.kind.is_empty() {
                    block.name = words.join(" ");
                } else if let Some(word) = words.first().filter(|_| block.kind.starts_with("mesh"))
                {
                    bail!("`{word}` is not a number");
                }
                words.clear();
                open[top - 1]
                    .children
                    .extend(Some(block).filter(|block| block.kind != "template"));
            }
        }
        Ok(())
    })?;
    let last = open.pop().context("`}` closes nothing")?;
    ensure!(
        open.is_empty(),
        "the file ends within the `{}` at {}",
        last.kind,
        last.place
    );
    Ok(last)
}
