//! Device addresses. They differ in every run, so each becomes an expression.

use super::{
    expr::{Expr, call},
    plan::Planner,
};
use crate::gpu::{Buffer, Pointee};
use anyhow::{Context, Result};

pub const ADDRESS_BYTES: u64 = size_of::<u64>() as u64;

/// One address that a buffer holds at evenly spaced places, as a row of instances does.
#[derive(Debug, PartialEq)]
struct Run {
    address: u64,
    offset: u64,
    stride: u64,
    count: u64,
}

/// `found` are offsets, in order, and the address at each.
fn runs(found: impl IntoIterator<Item = (u64, u64)>) -> Vec<Run> {
    let mut runs = Vec::<Run>::new();
    for (offset, address) in found {
        match runs.last_mut().filter(|run| run.address == address) {
            Some(run) if run.count == 1 => {
                run.stride = offset - run.offset;
                run.count = 2;
            }
            Some(run) if offset == run.offset + run.count * run.stride => run.count += 1,
            _ => runs.push(Run {
                address,
                offset,
                stride: 0,
                count: 1,
            }),
        }
    }
    runs
}

impl Planner<'_> {
    pub fn buffer_address(&mut self, buffer: &Buffer, offset: u64) -> Result<Expr> {
        let start = self.buffer_variable(buffer)?.member("address");
        Ok(if offset == 0 {
            start
        } else {
            Expr::symbol(format!("{} + {offset}", start.to_c(0, 0)))
        })
    }

    /// The expression for an address that the demo passed to a shader.
    pub fn address(&mut self, address: u64) -> Result<Expr> {
        if address == 0 {
            return Ok(0.into());
        }
        let pointee = self.capture.gpu.pointee(address);
        match pointee
            .context("it holds an address that no `device_address` of a live object returned")?
        {
            Pointee::Buffer { buffer, offset } => self.buffer_address(&buffer, offset),
            Pointee::AccelerationStructure(structure) => {
                Ok(self.acceleration_structure(&structure)?.member("address"))
            }
        }
    }

    /// Each address in `bytes`, behind its offset.
    pub fn addresses_in(&self, bytes: &[u8]) -> Vec<(u64, u64)> {
        let gpu = &self.capture.gpu;
        if !gpu.has("bufferDeviceAddress") {
            return Vec::new();
        }
        let words = bytes
            .as_chunks()
            .0
            .iter()
            .map(|&word| u64::from_ne_bytes(word));
        let offsets = (0..).step_by(ADDRESS_BYTES as usize);
        let found = offsets
            .zip(words)
            .filter(|&(_, word)| word != 0 && gpu.pointee(word).is_some());
        found.collect()
    }

    /// The calls that write anew the addresses that `buffer` holds in `bytes`.
    pub fn address_writes(&mut self, buffer: &Buffer, bytes: &[u8]) -> Result<Vec<Expr>> {
        let found = runs(self.addresses_in(bytes));
        let write = |run: Run| {
            Ok(call!(write_addresses(
                buffer: self.buffer_variable(buffer)?, offset: run.offset, stride: run.stride, count: run.count,
                address: self.address(run.address)?,
            )))
        };
        found.into_iter().map(write).collect()
    }

    /// Finds the addresses within buffers, and adds the calls that write them anew. What they point
    /// at joins the export, and is searched in its turn.
    pub fn relocate_addresses(&mut self) -> Result<()> {
        let mut searched = 0;
        while let Some(buffer) = self.plan.buffers.get(searched).cloned() {
            searched += 1;
            let writes = self.address_writes(&buffer, &self.capture.buffer_bytes(&buffer)?)?;
            self.plan.code.late_set_up.extend(writes);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_ends_at_another_address_or_another_spacing() {
        let found = runs([(56, 7), (120, 7), (184, 7), (192, 7), (200, 9)]);
        let expected = [(7, 56, 64, 3), (7, 192, 0, 1), (9, 200, 0, 1)];
        assert_eq!(
            found,
            expected.map(|(address, offset, stride, count)| Run {
                address,
                offset,
                stride,
                count
            })
        );
    }
}
