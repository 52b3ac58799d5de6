//! Bytes and text from disk, as people's tools save them, and writes that cannot leave half a file.

use super::limits;
use anyhow::{Context, Result, anyhow, ensure};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::{
    borrow::Cow,
    fs,
    io::{Read, Write},
    path::Path,
};

/// Opens an ordinary file within the size limit, and gives its length.
pub(super) fn open(path: &Path) -> Result<(fs::File, u64)> {
    let metadata = fs::metadata(path)?;
    ensure!(!metadata.is_dir(), "it is a folder");
    ensure!(metadata.is_file(), "it is not an ordinary file");
    ensure!(
        metadata.len() <= limits::FILE_BYTES,
        "it is larger than the limit of {} GiB",
        limits::FILE_BYTES >> 30
    );
    Ok((fs::File::open(path)?, metadata.len()))
}

pub(super) fn read(path: &Path) -> Result<Vec<u8>> {
    read_checked(path, |_, _| Ok(()))
}

/// Reads a file, unless `check` refuses it by its first bytes and its length.
pub(super) fn read_checked(
    path: &Path,
    check: impl FnOnce(&[u8], u64) -> Result<()>,
) -> Result<Vec<u8>> {
    const START_BYTES: u64 = 16 << 10;
    let read = || -> Result<Vec<u8>> {
        let (mut file, length) = open(path)?;
        let mut bytes = Vec::new();
        (&mut file).take(START_BYTES).read_to_end(&mut bytes)?;
        check(&bytes, length)?;
        file.read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    read().with_context(|| format!("cannot read {}", path.display()))
}

/// Refuses the two stand-ins that people most often have in place of a file.
pub(super) fn check_is_content(bytes: &[u8]) -> Result<()> {
    ensure!(!bytes.is_empty(), "the file is empty");
    ensure!(
        !bytes.starts_with(b"version https://git-lfs"),
        "it is a Git LFS pointer; run `git lfs pull`"
    );
    Ok(())
}

pub(super) const DECODER_PANICKED: &str = "it is damaged in a way that its decoder does not expect";

/// Runs another crate's decoder. Should that panic on a damaged file, the user still gets an error.
pub(super) fn guarded<T>(decode: impl FnOnce() -> Result<T>) -> Result<T> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(decode))
        .unwrap_or_else(|_| Err(anyhow!(DECODER_PANICKED)))
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and else Windows-1252. Lines end in `\n`
/// or `\r\n` afterwards.
pub(super) fn decode_text(bytes: &[u8]) -> Cow<'_, str> {
    let text = match (Encoding::for_bom(bytes), bytes) {
        (Some((encoding, _)), _) => encoding.decode(bytes).0,
        (None, [0, 1..=127, ..]) => UTF_16BE.decode(bytes).0,
        (None, [1..=127, 0, ..]) => UTF_16LE.decode(bytes).0,
        _ => str::from_utf8(bytes).map_or_else(|_| WINDOWS_1252.decode(bytes).0, Cow::Borrowed),
    };
    let has_lone_return = text
        .match_indices('\r')
        .any(|(at, _)| text.as_bytes().get(at + 1) != Some(&b'\n'));
    if has_lone_return {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text
    }
}

/// Reads a text file in UTF-8, UTF-16 or Windows-1252, with any line ends, which become `\n`.
pub fn read_text(path: &Path) -> Result<String> {
    Ok(decode_text(&read(path)?).replace("\r\n", "\n"))
}

/// Writes a file whole or not at all, creating its folder if need be.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || -> Result<()> {
        let existing = fs::metadata(path).ok();
        ensure!(
            existing.as_ref().is_none_or(|metadata| !metadata.is_dir()),
            "it is a folder"
        );
        // A pipe or a device must be written to, not replaced.
        if existing
            .as_ref()
            .is_some_and(|metadata| !metadata.is_file())
        {
            return Ok(fs::write(path, bytes)?);
        }
        // Through a symbolic link, it is the file at the other end that changes.
        let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let folder = path.parent().context("it has no folder")?;
        fs::create_dir_all(folder)?;
        let create = |path: &Path| fs::File::create_new(path);
        let mut file = tempfile::Builder::new()
            .prefix(".vkfx-")
            .make_in(folder, create)?;
        if let Some(metadata) = existing {
            file.as_file().set_permissions(metadata.permissions())?;
        }
        file.as_file_mut().write_all(bytes)?;
        file.as_file().sync_all()?;
        file.persist(path).map_err(|failure| failure.error)?;
        Ok(())
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}
