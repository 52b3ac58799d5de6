//! Reads accessors, checking every offset against the data that is really there.

use super::{super::limits, items, meshopt};
use anyhow::{Context, Result, bail, ensure};
use gltf::json::{
    self, Index, Root,
    accessor::{ComponentType, IndexComponentType, sparse::Sparse},
    validation::Checked,
};
use serde_json::Value;
use std::{borrow::Cow, cell::Cell, collections::HashMap};

pub(super) struct Data<'a> {
    pub root: &'a Root,
    /// The same JSON untyped, for extensions and for numbers in 64 bits.
    pub document: &'a Value,
    buffers: Vec<Cow<'a, [u8]>>,
    /// The compressed buffer views, by their indices.
    unpacked: HashMap<usize, Vec<u8>>,
    /// How many more values may be decoded. Accessors can share bytes or have none, so the file's size
    /// alone is no limit.
    budget: Cell<u64>,
}

pub(super) struct View<'a> {
    pub bytes: &'a [u8],
    stride: Option<usize>,
}

pub(super) fn valid<T: Copy>(checked: Checked<T>, what: &str) -> Result<T> {
    match checked {
        Checked::Valid(value) => Ok(value),
        Checked::Invalid => bail!("its {what} is not one that glTF defines"),
    }
}

/// What components are read as.
pub(super) trait Number: bytemuck::Pod {
    fn from_float(value: f32) -> Self;
    fn from_integer(value: u32) -> Self;
}

impl Number for f32 {
    fn from_float(value: f32) -> Self {
        value
    }

    fn from_integer(value: u32) -> Self {
        value as f32
    }
}

impl Number for u32 {
    fn from_float(value: f32) -> Self {
        value as u32
    }

    fn from_integer(value: u32) -> Self {
        value
    }
}

/// Fills `out` from the bytes of one element.
#[inline]
fn decode<T: Number>(kind: ComponentType, normalized: bool, element: &[u8], out: &mut [T]) {
    fn fill<T, const BYTES: usize>(element: &[u8], out: &mut [T], read: impl Fn([u8; BYTES]) -> T) {
        for (value, &bytes) in out.iter_mut().zip(element.as_chunks().0) {
            *value = read(bytes);
        }
    }
    let small = |value: f32, full: f32| {
        T::from_float(if normalized {
            (value / full).max(-1.0)
        } else {
            value
        })
    };
    match kind {
        ComponentType::F32 => fill(element, out, |b| T::from_float(f32::from_le_bytes(b))),
        ComponentType::U32 => fill(element, out, |b| T::from_integer(u32::from_le_bytes(b))),
        ComponentType::U16 => fill(element, out, |b| {
            small(u16::from_le_bytes(b).into(), 65535.0)
        }),
        ComponentType::I16 => fill(element, out, |b| {
            small(i16::from_le_bytes(b).into(), 32767.0)
        }),
        ComponentType::U8 => fill(element, out, |b| small(u8::from_le_bytes(b).into(), 255.0)),
        ComponentType::I8 => fill(element, out, |b| small(i8::from_le_bytes(b).into(), 127.0)),
    }
}

impl<'a> Data<'a> {
    pub fn new(root: &'a Root, document: &'a Value, buffers: Vec<Cow<'a, [u8]>>) -> Result<Self> {
        let mut unpacked = HashMap::new();
        let mut unpacked_bytes = 0;
        for (index, view) in items(&document["bufferViews"]).iter().enumerate() {
            let extension = meshopt::extension_of(view);
            if !extension.is_null() {
                let bytes = meshopt::unpack(extension, &buffers, unpacked_bytes)
                    .with_context(|| format!("the meshopt data of buffer view {index}"))?;
                unpacked_bytes += bytes.len();
                unpacked.insert(index, bytes);
            }
        }
        let stored: usize = buffers.iter().map(|buffer| buffer.len()).sum();
        let budget = 64 * (stored + unpacked_bytes) as u64 + (1 << 24);
        Ok(Self {
            root,
            document,
            buffers,
            unpacked,
            budget: Cell::new(budget.min(limits::UNPACKED_BYTES / 2)),
        })
    }

    pub fn view(&self, index: Index<json::buffer::View>) -> Result<View<'_>> {
        let view = self
            .root
            .get(index)
            .with_context(|| format!("there is no buffer view {index}"))?;
        let stride = view.byte_stride.map(|it| it.0).filter(|&it| it > 0);
        if let Some(bytes) = self.unpacked.get(&index.value()) {
            return Ok(View { bytes, stride });
        }
        let buffer = self
            .buffers
            .get(view.buffer.value())
            .with_context(|| format!("there is no buffer {}", view.buffer))?;
        let start = view.byte_offset.map_or(0, |offset| offset.0) as usize;
        let bytes = buffer
            .get(start..)
            .and_then(|rest| rest.get(..view.byte_length.0 as usize))
            .with_context(|| format!("buffer view {index} reaches past the end of its buffer"))?;
        Ok(View { bytes, stride })
    }

    /// The bytes of each of `count` elements of `size` bytes.
    fn elements(
        &self,
        index: Index<json::buffer::View>,
        offset: u64,
        size: usize,
        count: usize,
    ) -> Result<impl Iterator<Item = &[u8]>> {
        let view = self.view(index)?;
        let bytes = view.bytes.get(offset as usize..).unwrap_or_default();
        let stride = view.stride.unwrap_or(size);
        let end = count
            .saturating_sub(1)
            .saturating_mul(stride)
            .saturating_add(size);
        ensure!(
            count == 0 || end <= bytes.len(),
            "{count} elements do not fit in buffer view {index}"
        );
        Ok((0..count).map(move |element| &bytes[element * stride..][..size]))
    }

    /// Counts `values` against what a file of this size can plausibly hold.
    pub fn spend(&self, values: usize) -> Result<()> {
        let left = self.budget.get().checked_sub(values as u64);
        let left = left.with_context(|| {
            format!("its {values} numbers are far more than the file has data for")
        });
        self.budget.set(left?);
        Ok(())
    }

    /// An accessor's components in a row.
    fn components<T: Number>(&self, accessor: &json::Accessor, width: usize) -> Result<Vec<T>> {
        let kind = valid(accessor.component_type, "component type")?.0;
        let count = accessor.count.0 as usize;
        let size = width * kind.size();
        let offset = accessor.byte_offset.map_or(0, |offset| offset.0);
        let dense = accessor
            .buffer_view
            .map(|view| self.elements(view, offset, size, count))
            .transpose()?;
        self.spend(count.saturating_mul(width))?;

        let mut values = limits::zeroed(count * width)?;
        if let Some(elements) = dense {
            for (element, out) in elements.zip(values.chunks_exact_mut(width)) {
                decode(kind, accessor.normalized, element, out);
            }
        }
        if let Some(sparse) = &accessor.sparse {
            for (index, element) in self.sparse_changes(sparse, size)? {
                let out = values.chunks_exact_mut(width).nth(index);
                let out = out.context("a sparse index is out of range")?;
                decode(kind, accessor.normalized, element, out);
            }
        }
        Ok(values)
    }

    /// The index and the bytes of each element that a sparse accessor replaces.
    fn sparse_changes(
        &self,
        sparse: &Sparse,
        size: usize,
    ) -> Result<impl Iterator<Item = (usize, &[u8])>> {
        let Sparse {
            indices, values, ..
        } = sparse;
        let count = sparse.count.0 as usize;
        let IndexComponentType(kind) = valid(indices.component_type, "sparse index type")?;
        let indices = self.elements(
            indices.buffer_view,
            indices.byte_offset.0,
            kind.size(),
            count,
        )?;
        let values = self.elements(values.buffer_view, values.byte_offset.0, size, count)?;
        let index = move |bytes| {
            let mut index = [0_u32];
            decode(kind, false, bytes, &mut index);
            index[0] as usize
        };
        Ok(indices.map(index).zip(values))
    }

    pub fn accessor(&self, index: Index<json::Accessor>) -> Result<&json::Accessor> {
        let found = self.root.get(index);
        found.with_context(|| format!("there is no accessor {index}"))
    }

    pub fn count(&self, index: Index<json::Accessor>) -> Result<usize> {
        Ok(self.accessor(index)?.count.0 as usize)
    }

    /// How many components an element has.
    pub fn width(&self, index: Index<json::Accessor>) -> Result<usize> {
        let kind = valid(self.accessor(index)?.type_, "type");
        Ok(kind
            .with_context(|| format!("accessor {index}"))?
            .multiplicity())
    }

    /// The components of an accessor whose elements must have `width` of them.
    pub fn read<T: Number>(&self, index: Index<json::Accessor>, width: usize) -> Result<Vec<T>> {
        let found = self.width(index)?;
        ensure!(
            found == width,
            "accessor {index}: its elements have {found} components, not {width}"
        );
        self.components(self.accessor(index)?, width)
            .with_context(|| format!("accessor {index}"))
    }

    /// Like [`Self::read`], for values that other values are computed from.
    pub fn finite(&self, index: Index<json::Accessor>, width: usize) -> Result<Vec<f32>> {
        let values = self.read::<f32>(index, width)?;
        ensure!(
            values.iter().all(|value| value.is_finite()),
            "accessor {index} holds a number that is not finite"
        );
        Ok(values)
    }
}
