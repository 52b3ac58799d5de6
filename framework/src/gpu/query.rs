//! Query pools.

use super::{Buffer, Commands, Gpu, error::During, lifetime::Owner, log::Command};
use anyhow::{Result, ensure};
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
        ensure!(count > 0, "query pool `{name}` would be empty");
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
    /// `vkGetQueryPoolResults` without waiting, for queries whose submission has finished. `T` is
    /// `u64`, or an array that starts with one.
    pub fn results<T: bytemuck::Pod>(&self, first: u32, results: &mut [T]) -> Result<()> {
        let name = &self.name;
        let stride = size_of::<T>();
        ensure!(
            stride > 0 && stride.is_multiple_of(size_of::<u64>()),
            "the results of `{name}` are 64-bit, and cannot be read into elements of {stride} bytes"
        );
        let end = u64::from(first) + results.len() as u64;
        ensure!(
            end <= self.count.into(),
            "`{name}` has {} queries, and not {first}..{end}",
            self.count
        );
        // One at a time, through a value that is aligned whatever `T` is.
        for (query, result) in (first..).zip(results) {
            let mut value = [0_u64];
            let device = self.owner.gpu.device();
            // SAFETY: the query is within the pool, and an occlusion query, which is all that can
            // be made outside this layer, has one value.
            unsafe {
                device.get_query_pool_results(
                    self.handle,
                    query,
                    &mut value,
                    vk::QueryResultFlags::TYPE_64,
                )
            }
            .during("reading queries")?;
            bytemuck::bytes_of_mut(result)[..size_of::<u64>()]
                .copy_from_slice(bytemuck::bytes_of(&value));
        }
        Ok(())
    }

    #[track_caller]
    fn assert_has(&self, queries: &Range<u32>) {
        assert!(
            queries.end <= self.count,
            "`{}` has {} queries, and not {queries:?}",
            self.name,
            self.count
        );
    }

    #[track_caller]
    fn assert_has_one(&self, query: u32) {
        assert!(
            query < self.count,
            "`{}` has {} queries, and no query {query}",
            self.name,
            self.count
        );
    }
}

// SAFETY, for each call below: see `Commands`.
impl Commands {
    /// `vkCmdResetQueryPool`.
    #[track_caller]
    pub fn reset_query_pool(&self, pool: &QueryPool, queries: Range<u32>) {
        pool.assert_has(&queries);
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
    #[track_caller]
    pub fn begin_query(&self, pool: &QueryPool, query: u32, flags: vk::QueryControlFlags) {
        pool.assert_has_one(query);
        unsafe {
            self.device()
                .cmd_begin_query(self.handle, pool.handle, query, flags)
        };
        self.log(|| Command::BeginQuery(pool.clone(), query, flags));
    }

    /// `vkCmdEndQuery`.
    #[track_caller]
    pub fn end_query(&self, pool: &QueryPool, query: u32) {
        pool.assert_has_one(query);
        unsafe { self.device().cmd_end_query(self.handle, pool.handle, query) };
        self.log(|| Command::EndQuery(pool.clone(), query));
    }

    /// `vkCmdCopyQueryPoolResults`, as packed 32-bit values that the GPU waits for.
    #[track_caller]
    pub fn copy_query_pool_results(
        &self,
        pool: &QueryPool,
        queries: Range<u32>,
        buffer: &Buffer,
        offset: u64,
    ) {
        const STRIDE: u64 = size_of::<u32>() as u64;
        let count = queries.len() as u32;
        pool.assert_has(&queries);
        buffer.assert_holds(offset, STRIDE * u64::from(count));
        unsafe {
            self.device().cmd_copy_query_pool_results(
                self.handle,
                pool.handle,
                queries.start,
                count,
                buffer.handle,
                offset,
                STRIDE,
                vk::QueryResultFlags::WAIT,
            )
        };
        self.log(|| Command::CopyQueries(pool.clone(), queries, buffer.clone(), offset));
    }
}
