//! Buffer views under `EXT_meshopt_compression` or `KHR_meshopt_compression`, through the `meshopt` crate.
//!
//! Its decoders take any bytes, but assert that strides and counts are valid, so these are checked here.

use super::{super::limits, whole};
use anyhow::{Context, Result, bail, ensure};
use bytemuck::{Pod, cast_slice_mut};
use serde_json::Value;
use std::borrow::Cow;

/// No stream of the format packs tighter than this.
const GREATEST_RATIO: usize = 1024;

/// The extension's object on a buffer or a buffer view, or null.
pub(super) fn extension_of(owner: &Value) -> &Value {
    match &owner["extensions"]["KHR_meshopt_compression"] {
        Value::Null => &owner["extensions"]["EXT_meshopt_compression"],
        found => found,
    }
}

/// The crate takes an element's size from its type.
#[derive(Clone)]
#[repr(C)]
struct Element<const WORDS: usize>([u32; WORDS]);

impl<const WORDS: usize> Default for Element<WORDS> {
    fn default() -> Self {
        Self([0; WORDS])
    }
}

fn decode_elements<const WORDS: usize>(packed: &[u8], count: usize) -> Result<Vec<u32>> {
    let elements = ::meshopt::decode_vertex_buffer::<Element<WORDS>>(packed, count)?;
    let arrays: Vec<_> = elements.into_iter().map(|Element(words)| words).collect();
    Ok(arrays.into_flattened())
}

fn decode_attributes(packed: &[u8], count: usize, stride: usize) -> Result<Vec<u32>> {
    macro_rules! by_stride {
        ($($words:literal)*) => {
            match stride {
                $(_ if stride == 4 * $words => decode_elements::<$words>(packed, count),)*
                _ => bail!("its stride of {stride} bytes is not a multiple of 4 up to 256"),
            }
        };
    }
    by_stride!(
        1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32
        33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64
    )
}

fn unfilter(words: &mut [u32], filter: &str, stride: usize) -> Result<()> {
    match (filter, stride) {
        ("NONE", _) => {}
        ("OCTAHEDRAL", 4) => ::meshopt::decode_filter_oct::<i8>(cast_slice_mut(words)),
        ("OCTAHEDRAL", 8) => ::meshopt::decode_filter_oct::<i16>(cast_slice_mut(words)),
        ("QUATERNION", 8) => ::meshopt::decode_filter_quat(cast_slice_mut(words)),
        ("EXPONENTIAL", _) => ::meshopt::decode_filter_exp::<1>(cast_slice_mut(words)),
        ("COLOR", 4) => ::meshopt::decode_filter_color::<u8>(cast_slice_mut(words)),
        ("COLOR", 8) => ::meshopt::decode_filter_color::<u16>(cast_slice_mut(words)),
        _ => bail!("there is no filter {filter} for a stride of {stride} bytes"),
    }
    Ok(())
}

fn bytes_of<T: Pod>(values: Vec<T>) -> Vec<u8> {
    bytemuck::cast_slice(&values).to_vec()
}

/// The bytes that a compressed view stands for. `unpacked_so_far` is the size of the file's earlier ones.
pub(super) fn unpack(
    extension: &Value,
    buffers: &[Cow<[u8]>],
    unpacked_so_far: usize,
) -> Result<Vec<u8>> {
    let field = |name: &str| whole(&extension[name]).with_context(|| format!("it has no {name}"));
    let buffer = buffers
        .get(field("buffer")?)
        .context("its buffer is missing")?;
    let length = field("byteLength")?;
    let packed = buffer
        .get(field("byteOffset").unwrap_or(0)..)
        .and_then(|rest| rest.get(..length))
        .context("it reaches past the end of its buffer")?;
    let count = field("count")?;
    let stride = field("byteStride")?;
    let size = count.saturating_mul(stride);
    ensure!(
        size / GREATEST_RATIO <= packed.len(),
        "{count} elements do not fit in its {length} bytes"
    );
    limits::check_unpacked(size.saturating_add(unpacked_so_far) as u64)?;

    let is_triangles = count.is_multiple_of(3);
    Ok(
        match (extension["mode"].as_str().unwrap_or("missing"), stride) {
            ("ATTRIBUTES", _) => {
                let mut words = decode_attributes(packed, count, stride)?;
                unfilter(
                    &mut words,
                    extension["filter"].as_str().unwrap_or("NONE"),
                    stride,
                )?;
                bytes_of(words)
            }
            ("TRIANGLES", 2) if is_triangles => {
                bytes_of(::meshopt::decode_index_buffer::<u16>(packed, count)?)
            }
            ("TRIANGLES", 4) if is_triangles => {
                bytes_of(::meshopt::decode_index_buffer::<u32>(packed, count)?)
            }
            ("INDICES", 2) => bytes_of(::meshopt::decode_index_sequence::<u16>(packed, count)?),
            ("INDICES", 4) => bytes_of(::meshopt::decode_index_sequence::<u32>(packed, count)?),
            (mode, _) => bail!("the mode {mode} cannot have {count} elements of {stride} bytes"),
        },
    )
}
