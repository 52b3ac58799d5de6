//! Reads accessors, checking every offset against the data that is really there.

use super::super::limits;
use anyhow::{Context, Result, bail, ensure};
use gltf::json::{
    self, Index, Root,
    accessor::{ComponentType, IndexComponentType},
    validation::Checked,
};
use std::{borrow::Cow, cell::Cell};

pub(super) struct Data<'a> {
    pub root: &'a Root,
    pub buffers: Vec<Cow<'a, [u8]>>,
    /// How many more values may be decoded. Accessors can share bytes or have none, so the file's size
    /// alone is no limit.
    budget: Cell<u64>,
}

pub(super) fn valid<T: Copy>(checked: Checked<T>, what: &str) -> Result<T> {
    match checked {
        Checked::Valid(value) => Ok(value),
        Checked::Invalid => bail!("its {what} is not one that glTF defines"),
    }
}

fn component(kind: ComponentType, normalized: bool, b: &[u8]) -> f64 {
    let (value, full) = match kind {
        ComponentType::F32 => return f32::from_le_bytes([b[0], b[1], b[2], b[3]]).into(),
        ComponentType::U32 => return u32::from_le_bytes([b[0], b[1], b[2], b[3]]).into(),
        ComponentType::U8 => (f64::from(b[0]), 255.0),
        ComponentType::I8 => (f64::from(b[0] as i8), 127.0),
        ComponentType::U16 => (f64::from(u16::from_le_bytes([b[0], b[1]])), 65535.0),
        ComponentType::I16 => (f64::from(i16::from_le_bytes([b[0], b[1]])), 32767.0),
    };
    if normalized {
        (value / full).max(-1.0)
    } else {
        value
    }
}

impl<'a> Data<'a> {
    pub fn new(root: &'a Root, buffers: Vec<Cow<'a, [u8]>>) -> Self {
        let stored: usize = buffers.iter().map(|buffer| buffer.len()).sum();
        Self {
            root,
            buffers,
            budget: Cell::new((64 * stored as u64 + (1 << 24)).min(limits::UNPACKED_BYTES / 2)),
        }
    }

    /// A buffer view's bytes, and its stride if it has one.
    pub fn view(&self, index: Index<json::buffer::View>) -> Result<(&[u8], Option<usize>)> {
        let view = self
            .root
            .get(index)
            .with_context(|| format!("there is no buffer view {index}"))?;
        let buffer = self
            .buffers
            .get(view.buffer.value())
            .with_context(|| format!("there is no buffer {}", view.buffer))?;
        let start = view.byte_offset.map_or(0, |offset| offset.0) as usize;
        let bytes = buffer
            .get(start..)
            .and_then(|rest| rest.get(..view.byte_length.0 as usize));
        let bytes = bytes
            .with_context(|| format!("buffer view {index} reaches past the end of its buffer"))?;
        Ok((
            bytes,
            view.byte_stride
                .map(|stride| stride.0)
                .filter(|&stride| stride > 0),
        ))
    }

    /// The bytes of each of `count` elements of `size` bytes.
    fn elements(
        &self,
        view: Index<json::buffer::View>,
        offset: u64,
        size: usize,
        count: usize,
    ) -> Result<impl Iterator<Item = &[u8]>> {
        let (bytes, stride) = self.view(view)?;
        let (bytes, stride) = (
            bytes.get(offset as usize..).unwrap_or_default(),
            stride.unwrap_or(size),
        );
        let end = count
            .saturating_sub(1)
            .saturating_mul(stride)
            .saturating_add(size);
        ensure!(
            count == 0 || end <= bytes.len(),
            "{count} elements do not fit in buffer view {view}"
        );
        Ok((0..count).map(move |index| &bytes[index * stride..][..size]))
    }

    /// An accessor's components in a row, and how many there are to an element.
    fn components<T: Copy>(
        &self,
        accessor: &json::Accessor,
        convert: impl Fn(f64) -> T,
    ) -> Result<(Vec<T>, usize)> {
        let kind = valid(accessor.component_type, "component type")?.0;
        let (width, count) = (
            valid(accessor.type_, "type")?.multiplicity(),
            accessor.count.0 as usize,
        );
        let (size, offset) = (
            width * kind.size(),
            accessor.byte_offset.map_or(0, |offset| offset.0),
        );
        let dense = accessor
            .buffer_view
            .map(|view| self.elements(view, offset, size, count))
            .transpose()?;
        let budget = self
            .budget
            .get()
            .checked_sub((count as u64).saturating_mul(width as u64));
        self.budget.set(budget.with_context(|| {
            format!("its {count} elements are far more than the file has data for")
        })?);

        let mut values = vec![convert(0.0); count * width];
        let decode = |element: &[u8], out: &mut [T]| {
            let components = element.chunks_exact(kind.size());
            out.iter_mut().zip(components).for_each(|(out, bytes)| {
                *out = convert(component(kind, accessor.normalized, bytes))
            });
        };
        dense
            .into_iter()
            .flatten()
            .zip(values.chunks_exact_mut(width))
            .for_each(|(element, out)| decode(element, out));
        if let Some(json::accessor::sparse::Sparse {
            count,
            indices,
            values: changes,
            ..
        }) = &accessor.sparse
        {
            let IndexComponentType(index_kind) =
                valid(indices.component_type, "sparse index type")?;
            let indices = self.elements(
                indices.buffer_view,
                indices.byte_offset.0,
                index_kind.size(),
                count.0 as usize,
            )?;
            let changes = self.elements(
                changes.buffer_view,
                changes.byte_offset.0,
                size,
                count.0 as usize,
            )?;
            for (index, element) in indices
                .map(|bytes| component(index_kind, false, bytes) as usize)
                .zip(changes)
            {
                decode(
                    element,
                    values
                        .chunks_exact_mut(width)
                        .nth(index)
                        .context("a sparse index is out of range")?,
                );
            }
        }
        Ok((values, width))
    }

    /// The components of an accessor whose elements have one of `widths`, and that width.
    pub fn read<T: Copy>(
        &self,
        index: Index<json::Accessor>,
        widths: &[usize],
        convert: impl Fn(f64) -> T,
    ) -> Result<(Vec<T>, usize)> {
        let read = || {
            let (values, width) =
                self.components(self.root.get(index).context("there is none")?, convert)?;
            ensure!(
                widths.contains(&width),
                "its elements have {width} components, not {}",
                widths[0]
            );
            Ok((values, width))
        };
        read().with_context(|| format!("accessor {index}"))
    }

    pub fn floats(&self, index: Index<json::Accessor>, width: usize) -> Result<Vec<f32>> {
        Ok(self.read(index, &[width], |value| value as f32)?.0)
    }

    /// Like [`Self::floats`], for values that other values are computed from.
    pub fn finite(&self, index: Index<json::Accessor>, width: usize) -> Result<Vec<f32>> {
        let values = self.floats(index, width)?;
        ensure!(
            values.iter().all(|value| value.is_finite()),
            "accessor {index} holds a number that is not finite"
        );
        Ok(values)
    }

    pub fn integers(&self, index: Index<json::Accessor>, width: usize) -> Result<Vec<u32>> {
        Ok(self.read(index, &[width], |value| value as u32)?.0)
    }
}
