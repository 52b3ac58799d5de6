//! Uniform and push-constant blocks as C structures, and their values by field.

use super::{
    expr::{Expr, call},
    plan::{Planner, Step},
    resources::UNIFORMS,
};
use crate::gpu::{BlockLayout, FieldLayout, Resource, Scalar};
use anyhow::{Context, Result};
use ash::vk::DescriptorType;
use bytemuck::pod_read_unaligned;

/// The largest `minUniformBufferOffsetAlignment` that a device may have.
const PORTABLE_ALIGNMENT: u64 = 256;
/// A larger block is bulk data, and goes to a file.
const MOST_INLINE_BYTES: usize = 1024;

pub fn c_type(scalar: Scalar) -> &'static str {
    match scalar {
        Scalar::Float => "float",
        Scalar::Int => "int32_t",
        Scalar::Uint => "uint32_t",
        Scalar::Address => "VkDeviceAddress",
    }
}

/// How many scalars a field has.
pub fn count(field: &FieldLayout) -> usize {
    field.size / field.scalar.bytes()
}

/// A few names are free in GLSL and Rust, but not in C.
fn c_name(field: &FieldLayout) -> &'static str {
    let mut escaped = ["auto_", "char_", "register_", "signed_"].into_iter();
    escaped
        .find(|name| name.strip_suffix('_') == Some(field.name))
        .unwrap_or(field.name)
}

pub fn typedef(name: &str, block: &BlockLayout) -> String {
    let mut members = String::new();
    let mut end = 0;
    for field in block.fields.iter().map(Some).chain([None]) {
        let offset = field.map_or(block.size, |field| field.offset);
        if offset > end {
            members += &format!("    uint8_t padding_{end}[{}];\n", offset - end);
        }
        if let Some(field) = field {
            let length = if count(field) > 1 {
                format!("[{}]", count(field))
            } else {
                String::new()
            };
            members += &format!("    {} {}{length};\n", c_type(field.scalar), c_name(field));
            end = offset + field.size;
        }
    }
    format!("typedef struct {{\n{members}}} {name};\n")
}

impl Planner<'_> {
    pub fn block_type(&mut self, block: BlockLayout) -> String {
        if let Some((name, _)) = self.plan.blocks.iter().find(|(_, known)| *known == block) {
            return name.clone();
        }
        let name = self.claim(block.name.into());
        self.plan.blocks.push((name.clone(), block));
        name
    }

    fn scalar(&mut self, scalar: Scalar, bytes: &[u8]) -> Result<Expr> {
        Ok(match scalar {
            Scalar::Float => pod_read_unaligned::<f32>(bytes).into(),
            Scalar::Int => pod_read_unaligned::<i32>(bytes).into(),
            Scalar::Uint => pod_read_unaligned::<u32>(bytes).into(),
            Scalar::Address => self.address(pod_read_unaligned(bytes))?,
        })
    }

    /// The block's size, and a pointer to its value.
    pub fn block_value(&mut self, block: BlockLayout, bytes: &[u8]) -> Result<(Expr, Expr)> {
        let mut members = Vec::new();
        for field in block.fields {
            let scalars = bytes[field.offset..][..field.size].chunks(field.scalar.bytes());
            let mut values: Vec<_> = scalars
                .map(|bytes| self.scalar(field.scalar, bytes))
                .collect::<Result<_>>()
                .with_context(|| format!("cannot export `{}::{}`", block.name, field.name))?;
            let value = if values.len() == 1 {
                values.remove(0)
            } else {
                Expr::List(values)
            };
            members.push((c_name(field), value));
        }
        let name = self.block_type(block);
        Ok((
            Expr::symbol(format!("sizeof({name})")),
            Expr::Fields(members).at(&name),
        ))
    }

    /// Where a dynamically bound block lies in the export. The first time, adds the step that
    /// writes it.
    pub fn dynamic_offset(
        &mut self,
        resource: &Resource,
        offset: u32,
        steps: &mut Vec<Step>,
    ) -> Result<u64> {
        let &Resource::Buffer {
            range,
            block: Some(block),
            ..
        } = resource
        else {
            return Ok(offset.into());
        };
        if !self.is_per_frame(DescriptorType::UNIFORM_BUFFER_DYNAMIC, resource) {
            return Ok(offset.into());
        }
        if let Some(&moved) = self.uniform_offsets.get(&(offset, range)) {
            return Ok(moved);
        }
        let moved = self.plan.uniform_bytes;
        let buffer = Expr::symbol(UNIFORMS);
        self.plan.uniform_bytes += range.next_multiple_of(PORTABLE_ALIGNMENT);
        self.uniform_offsets.insert((offset, range), moved);
        let bytes = self.uniforms[offset as usize..][..block.size].to_vec();
        let has_addresses = block
            .fields
            .iter()
            .any(|field| field.scalar == Scalar::Address);
        steps.push(Step::Call(
            if block.size > MOST_INLINE_BYTES && !has_addresses {
                let file = self.data_file(&format!("{UNIFORMS}_{moved}"), &bytes)?;
                call!(write_block_from_file(buffer: buffer, offset: moved, file: file))
            } else {
                let (size, value) = self.block_value(block, &bytes)?;
                call!(write_block(buffer: buffer, offset: moved, size: size, value: value))
            },
        ));
        Ok(moved)
    }
}
