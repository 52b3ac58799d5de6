//! Query pools.

use super::{Buffer, Commands, Gpu, error::During, lifetime::Owner, log::Command};
use anyhow::Result;
use ash::vk;
use std::{ops::Range, rc::Rc};

shared_object! {
    /// A `VkQueryPool`.
    QueryPool, QueryPoolData
}

/// What a [`QueryPool`] was created with.
#[allow(missing_docs)]
pub struct QueryPoolData {
    pub handle: vk::QueryPool,
    pub name: String,
    pub count: u32,
    owner: Owner,
}

impl Gpu {
    /// Creates a pool of occlusion queries. Times come from [`Commands::scope`].
    pub fn create_occlusion_queries(&self, name: &str, count: u32) -> Result<QueryPool> {
        let info = vk::QueryPoolCreateInfo::default()
            .query_type(vk::QueryType::OCCLUSION)
            .query_count(count);
        self.create_query_pool(name, &info)
    }

    pub(super) fn create_query_pool(
        &self,
        name: &str,
        info: &vk::QueryPoolCreateInfo,
    ) -> Result<QueryPool> {
        // SAFETY: the info holds no pointers.
        let handle = unsafe { self.device().create_query_pool(info, None) }
            .during("creating a query pool")?;
        let owner = self.own(handle, name);
        Ok(QueryPool(Rc::new(QueryPoolData {
            handle,
            name: name.into(),
            count: info.query_count,
            owner,
        })))
    }
}

impl QueryPool {
    /// `vkGetQueryPoolResults` without waiting, for queries whose submission has finished. `T` is `u64`, or
    /// an array of them where a query has several values.
    pub fn results<T: bytemuck::Pod>(&self, first: u32, results: &mut [T]) -> Result<()> {
        // SAFETY: ash passes the slice's own size and stride.
        unsafe {
            self.owner.gpu.device().get_query_pool_results(
                self.handle,
                first,
                results,
                vk::QueryResultFlags::TYPE_64,
            )
        }
        .during("reading queries")
    }
}

// SAFETY, for each call below: see `Commands`.
impl Commands {
    /// `vkCmdResetQueryPool`.
    pub fn reset_query_pool(&self, pool: &QueryPool, queries: Range<u32>) {
        unsafe {
            self.device().cmd_reset_query_pool(
                self.handle,
                pool.handle,
                queries.start,
                queries.len() as u32,
            )
        };
        self.log(|| Command::ResetQueries(pool.clone(), queries));
    }

    /// `vkCmdBeginQuery`.
    pub fn begin_query(&self, pool: &QueryPool, query: u32, flags: vk::QueryControlFlags) {
        unsafe {
            self.device()
                .cmd_begin_query(self.handle, pool.handle, query, flags)
        };
        self.log(|| Command::BeginQuery(pool.clone(), query, flags));
    }

    /// `vkCmdEndQuery`.
    pub fn end_query(&self, pool: &QueryPool, query: u32) {
        unsafe { self.device().cmd_end_query(self.handle, pool.handle, query) };
        self.log(|| Command::EndQuery(pool.clone(), query));
    }

    /// `vkCmdCopyQueryPoolResults`, as packed 32-bit values that the GPU waits for.
    pub fn copy_query_pool_results(
        &self,
        pool: &QueryPool,
        queries: Range<u32>,
        buffer: &Buffer,
        offset: u64,
    ) {
        let (first, count, wait) = (
            queries.start,
            queries.len() as u32,
            vk::QueryResultFlags::WAIT,
        );
        unsafe {
            self.device().cmd_copy_query_pool_results(
                self.handle,
                pool.handle,
                first,
                count,
                buffer.handle,
                offset,
                4,
                wait,
            )
        };
        self.log(|| Command::CopyQueries(pool.clone(), queries, buffer.clone(), offset));
    }
}
