//! The tokens of a DirectX file: text or binary, either of them perhaps compressed.

use super::super::{disk::decode_text, limits};
use anyhow::{Context, Result, bail, ensure};
use miniz_oxide::inflate::{
    TINFLStatus,
    core::{
        DecompressorOxide, decompress, inflate_flags::TINFL_FLAG_USING_NON_WRAPPING_OUTPUT_BUF,
    },
};

/// Separators and GUIDs are dropped: the templates that matter have fixed layouts.
pub(super) enum Token {
    Name(String),
    Text(String),
    Number(f64),
    Open,
    Close,
}

/// A line of a text file, or a byte of a binary one.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Line(usize),
    Byte(usize),
}

impl std::fmt::Display for Place {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Byte(offset) => write!(f, "byte {offset}"),
        }
    }
}

pub(super) type Sink<'a> = &'a mut dyn FnMut(Token, Place) -> Result<()>;

pub(super) fn scan(bytes: &[u8], sink: Sink) -> Result<()> {
    const HEADER: usize = 16;
    if !bytes.starts_with(b"xof ") || bytes.get(8..11) == Some(b"txt") {
        let text = decode_text(bytes);
        let text_start = text.len() - text.trim_start().len();
        let body = text
            .get(text_start + HEADER..)
            .filter(|_| text[text_start..].starts_with("xof "));
        return scan_text(body.context("it does not start with `xof `")?, sink);
    }
    let (header, body) = bytes
        .split_at_checked(HEADER)
        .context("it ends within its header")?;
    let float_bytes = if &header[12..] == b"0064" { 8 } else { 4 };
    match &header[8..12] {
        b"bin " => scan_binary(body, float_bytes, sink),
        b"bzip" => scan_binary(&unzip(body)?, float_bytes, sink),
        b"tzip" => scan_text(&decode_text(&unzip(body)?), sink),
        other => bail!(
            "its encoding, `{}`, is not one that DirectX defines",
            other.escape_ascii()
        ),
    }
}

fn take<'a>(bytes: &mut &'a [u8], count: usize) -> Result<&'a [u8]> {
    bytes.split_off(..count).context("the file ends too early")
}

fn unsigned<const BYTES: usize>(bytes: &mut &[u8]) -> Result<usize> {
    Ok(take(bytes, BYTES)?
        .iter()
        .rev()
        .fold(0, |number, &byte| number << 8 | usize::from(byte)))
}

/// MSZIP: deflate blocks of up to 32 KiB, each of which may refer back into the one before.
fn unzip(mut bytes: &[u8]) -> Result<Vec<u8>> {
    let declared = unsigned::<4>(&mut bytes)?;
    let mut unpacked = Vec::new();
    while !bytes.is_empty() {
        let (size, packed_size) = (unsigned::<2>(&mut bytes)?, unsigned::<2>(&mut bytes)?);
        let start = unpacked.len();
        let block = take(&mut bytes, packed_size)?.strip_prefix(b"CK");
        let block = block
            .with_context(|| format!("the compressed block for byte {start} has no signature"))?;
        ensure!(
            start + size <= declared.min(limits::UNPACKED_BYTES as usize),
            "it unpacks to more than it declares"
        );
        unpacked.resize(start + size, 0);
        let flags = TINFL_FLAG_USING_NON_WRAPPING_OUTPUT_BUF;
        let (status, _, written) = decompress(
            &mut DecompressorOxide::new(),
            block,
            &mut unpacked,
            start,
            flags,
        );
        ensure!(
            status == TINFLStatus::Done && written == size,
            "the compressed block for byte {start} is damaged"
        );
    }
    Ok(unpacked)
}

fn scan_binary(all: &[u8], float_bytes: usize, sink: Sink) -> Result<()> {
    let mut bytes = all;
    while bytes.len() >= 2 {
        let place = Place::Byte(16 + all.len() - bytes.len());
        let mut scan_one = || {
            let mut emit = |token| sink(token, place);
            let kind = unsigned::<2>(&mut bytes)?;
            let mut counted = |size: usize| {
                unsigned::<4>(&mut bytes).and_then(|count| take(&mut bytes, count * size))
            };
            match kind {
                1 => emit(Token::Name(decode_text(counted(1)?).into())),
                2 => emit(Token::Text(decode_text(counted(1)?).into())),
                3 => emit(Token::Number(unsigned::<4>(&mut bytes)? as f64)),
                5 => take(&mut bytes, 16).map(drop),
                6 => counted(4)?
                    .as_chunks()
                    .0
                    .iter()
                    .try_for_each(|&n| emit(Token::Number(u32::from_le_bytes(n).into()))),
                7 if float_bytes == 8 => counted(8)?
                    .as_chunks()
                    .0
                    .iter()
                    .try_for_each(|&n| emit(Token::Number(f64::from_le_bytes(n)))),
                7 => counted(4)?
                    .as_chunks()
                    .0
                    .iter()
                    .try_for_each(|&n| emit(Token::Number(f32::from_le_bytes(n).into()))),
                10 => emit(Token::Open),
                11 => emit(Token::Close),
                31 => emit(Token::Name("template".into())),
                // Padding, punctuation, and the type names within templates.
                0 | 12..=20 | 40..=52 => Ok(()),
                _ => bail!("{kind} is not a token"),
            }
        };
        scan_one().context(place)?;
    }
    Ok(())
}

fn scan_text(text: &str, sink: Sink) -> Result<()> {
    let ends_word = |c: char| c.is_whitespace() || "{};,\"<[]#\0".contains(c);
    for (line, mut rest) in (1..).zip(text.lines()) {
        let place = Place::Line(line);
        while let Some(first) = rest
            .chars()
            .next()
            .filter(|&first| first != '#' && !rest.starts_with("//"))
        {
            let closed_by = |end: char| {
                rest[1..]
                    .find(end)
                    .with_context(|| format!("{place}: `{first}` is not closed"))
            };
            let (token, length) = match first {
                '{' => (Some(Token::Open), 1),
                '}' => (Some(Token::Close), 1),
                '"' => closed_by('"')
                    .map(|length| (Some(Token::Text(rest[1..][..length].into())), length + 2))?,
                '<' => (None, closed_by('>')? + 2),
                _ if ends_word(first) => (None, first.len_utf8()),
                _ => {
                    let word = &rest[..rest.find(ends_word).unwrap_or(rest.len())];
                    let number = word.parse().ok().filter(|_| !first.is_alphabetic());
                    (
                        Some(number.map_or_else(|| Token::Name(word.into()), Token::Number)),
                        word.len(),
                    )
                }
            };
            token
                .map_or(Ok(()), |token| sink(token, place))
                .context(place)?;
            rest = &rest[length..];
        }
    }
    Ok(())
}
