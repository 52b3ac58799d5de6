//! A SPIR-V module as a row of instructions.

use spirv::Op;

/// The magic number, the version, the generator, the bound of the identifiers, and a word that is
/// reserved.
const HEADER_WORDS: usize = 5;
/// An instruction's first word has its opcode in the low half, and its length in words in the high
/// half.
const LENGTH_SHIFT: u32 = 16;
const OPCODE_MASK: u32 = (1 << LENGTH_SHIFT) - 1;

pub(super) struct Instruction<'a> {
    /// `None` for one that is newer than the `spirv` crate.
    pub op: Option<Op>,
    pub operands: &'a [u32],
    /// All of it, as it stands in the module.
    pub words: &'a [u32],
}

pub(super) fn header(module: &[u32]) -> &[u32] {
    &module[..module.len().min(HEADER_WORDS)]
}

/// The major and the minor version.
pub(super) fn version(module: &[u32]) -> (u8, u8) {
    let [_, major, minor, _] = module.get(1).copied().unwrap_or_default().to_be_bytes();
    (major, minor)
}

/// Ends early if the module is cut short.
pub(super) fn instructions(module: &[u32]) -> impl Iterator<Item = Instruction<'_>> {
    let mut rest = &module[header(module).len()..];
    std::iter::from_fn(move || {
        let first = *rest.first()?;
        let length = (first >> LENGTH_SHIFT).max(1) as usize;
        let words = rest.split_off(..length)?;
        Some(Instruction {
            op: Op::from_u32(first & OPCODE_MASK),
            operands: &words[1..],
            words,
        })
    })
}

pub(super) fn encode(op: Op, operands: &[u32]) -> impl Iterator<Item = u32> {
    let length = 1 + operands.len() as u32;
    [length << LENGTH_SHIFT | op as u32]
        .into_iter()
        .chain(operands.iter().copied())
}
