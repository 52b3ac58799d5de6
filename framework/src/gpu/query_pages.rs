//! As many queries as a frame turns out to need, in pools that are added one at a time.

use super::{Commands, Gpu, QueryPool, error::During};
use anyhow::Result;
use ash::vk;

/// How many queries one pool holds.
pub(super) const PAGE: usize = 512;

/// Queries of one kind, numbered from 0.
pub(super) struct QueryPages {
    name: &'static str,
    info: vk::QueryPoolCreateInfo<'static>,
    pools: Vec<QueryPool>,
}

impl QueryPages {
    pub fn new(
        gpu: &Gpu,
        name: &'static str,
        info: vk::QueryPoolCreateInfo<'static>,
    ) -> Result<Self> {
        let info = info.query_count(PAGE as u32);
        Ok(Self {
            name,
            info,
            pools: vec![gpu.create_query_pool(name, &info)?],
        })
    }

    /// Records the reset that every query needs before it is used again.
    pub fn reset(&self, cmd: &Commands) {
        for pool in &self.pools {
            // SAFETY: see `Commands`.
            unsafe {
                cmd.device()
                    .cmd_reset_query_pool(cmd.handle, pool.handle, 0, pool.count)
            };
        }
    }

    /// The pool that holds query `number`, and its index there.
    pub fn locate(&mut self, gpu: &Gpu, number: usize) -> Result<(vk::QueryPool, u32)> {
        while self.pools.len() <= number / PAGE {
            let pool = gpu.create_query_pool(self.name, &self.info)?;
            // The frame may be within a render pass, where nothing can be reset. This wait happens
            // once.
            gpu.submit_once(|cmd| cmd.reset_query_pool(&pool, 0..pool.count))?;
            self.pools.push(pool);
        }
        Ok((self.pools[number / PAGE].handle, (number % PAGE) as u32))
    }

    /// Reads the first queries, of a submission that has finished. Returns whether all were
    /// complete.
    ///
    /// # Safety
    /// `T` must be one `u64` for each value of a query of this kind.
    pub unsafe fn read<T>(&self, gpu: &Gpu, results: &mut [T]) -> Result<bool> {
        for (pool, page) in self.pools.iter().zip(results.chunks_mut(PAGE)) {
            // No WAIT flag: after the fence nothing is left to wait for, and a lost query would
            // hang us.
            let flags = vk::QueryResultFlags::TYPE_64;
            // SAFETY: the page is within the pool, and the caller vouches for the stride.
            match unsafe {
                gpu.device()
                    .get_query_pool_results(pool.handle, 0, page, flags)
            } {
                Err(vk::Result::NOT_READY) => return Ok(false),
                outcome => outcome.during("reading queries")?,
            }
        }
        Ok(true)
    }
}
