//! Uniform and push-constant blocks as C structures, and their values by field.

use super::{
    expr::{Expr, call},
    plan::{Planner, Step},
    resources::UNIFORMS,
};
use crate::gpu::{Binding, BlockLayout, FieldLayout, Resource, Scalar};
use anyhow::Result;

/// The largest `minUniformBufferOffsetAlignment` that a device may have.
const PORTABLE_ALIGNMENT: u64 = 256;
/// A larger block is bulk data, and goes to a file.
const MOST_INLINE_BYTES: usize = 1024;

pub fn c_type(scalar: Scalar) -> &'static str {
    match scalar {
        Scalar::Float => "float",
        Scalar::Int => "int32_t",
        Scalar::Uint => "uint32_t",
    }
}

/// A few names are free in GLSL and Rust, but not in C.
fn c_name(field: &FieldLayout) -> &'static str {
    let mut escaped = ["auto_", "char_", "register_", "signed_"].into_iter();
    escaped
        .find(|name| name.strip_suffix('_') == Some(field.name))
        .unwrap_or(field.name)
}

pub fn typedef(name: &str, block: &BlockLayout) -> String {
    let (mut members, mut end) = (String::new(), 0);
    for field in block.fields.iter().map(Some).chain([None]) {
        let offset = field.map_or(block.size, |field| field.offset);
        if offset > end {
            members += &format!("    uint8_t padding_{end}[{}];\n", offset - end);
        }
        if let Some(field) = field {
            let length = if field.size > 4 {
                format!("[{}]", field.size / 4)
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

    /// The block's size, and a pointer to its value.
    pub fn block_value(&mut self, block: BlockLayout, bytes: &[u8]) -> (Expr, Expr) {
        let member = |field: &FieldLayout| {
            let words = bytes[field.offset..][..field.size]
                .as_chunks()
                .0
                .iter()
                .map(|&word| match field.scalar {
                    Scalar::Float => Expr::from(f32::from_ne_bytes(word)),
                    Scalar::Int => i32::from_ne_bytes(word).into(),
                    Scalar::Uint => u32::from_ne_bytes(word).into(),
                });
            let mut words: Vec<_> = words.collect();
            (
                c_name(field),
                if words.len() == 1 {
                    words.remove(0)
                } else {
                    Expr::List(words)
                },
            )
        };
        let name = self.block_type(block);
        (
            Expr::symbol(format!("sizeof({name})")),
            Expr::Fields(block.fields.iter().map(member).collect()).at(&name),
        )
    }

    /// Where a dynamically bound block lies in the export. The first time, adds the step that writes it.
    pub fn dynamic_offset(
        &mut self,
        binding: &Binding,
        offset: u32,
        steps: &mut Vec<Step>,
    ) -> Result<u64> {
        let (
            true,
            &Resource::Buffer {
                range,
                block: Some(block),
                ..
            },
        ) = (self.is_per_frame(binding), &binding.resource)
        else {
            return Ok(offset.into());
        };
        if let Some(&moved) = self.uniform_offsets.get(&(offset, range)) {
            return Ok(moved);
        }
        let (moved, buffer) = (self.plan.uniform_bytes, Expr::symbol(UNIFORMS));
        self.plan.uniform_bytes += range.next_multiple_of(PORTABLE_ALIGNMENT);
        self.uniform_offsets.insert((offset, range), moved);
        let bytes = self.uniforms[offset as usize..][..block.size].to_vec();
        steps.push(Step::Call(if block.size > MOST_INLINE_BYTES {
            let file = self.data_file(&format!("{UNIFORMS}_{moved}"), &bytes)?;
            call!(write_block_from_file(buffer: buffer, offset: moved, file: file))
        } else {
            let (size, value) = self.block_value(block, &bytes);
            call!(write_block(buffer: buffer, offset: moved, size: size, value: value))
        }));
        Ok(moved)
    }
}
