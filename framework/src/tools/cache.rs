//! Keeps the pipeline cache on disk. It only saves time, so no failure here is an error.

use crate::{content::write_atomically, gpu::Gpu};
use std::{
    hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash},
    path::PathBuf,
};

/// Every shader edit adds to the cache; past this size it starts again.
const MOST_BYTES: usize = 128 << 20;

fn digest(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(value)
}

/// A checksum, and then the driver's data.
pub struct CacheFile {
    path: PathBuf,
    checksum: Option<u64>,
}

impl CacheFile {
    pub fn load(gpu: &Gpu) -> Option<Self> {
        let folder = std::env::var_os("VKFX_CACHE")
            .map(PathBuf::from)
            .or_else(|| Some(dirs::cache_dir()?.join("vkfx")))?;
        let device = &gpu.adapter().properties;
        let key = digest((
            device.vendor_id,
            device.device_id,
            device.driver_version,
            device.pipeline_cache_uuid,
        ));
        let path = folder.join(format!("pipelines-{key:016x}.bin"));
        let bytes = std::fs::read(&path).unwrap_or_default();
        let stored = bytes
            .split_first_chunk()
            .filter(|(checksum, data)| u64::from_le_bytes(**checksum) == digest(data));
        let data = stored
            .map(|(_, data)| data)
            .filter(|data| data.len() <= MOST_BYTES);
        gpu.start_pipeline_cache(data.unwrap_or_default()).ok()?;
        Some(Self {
            path,
            checksum: data.map(digest),
        })
    }

    pub fn save(self, gpu: &Gpu) {
        if let Some(data) = gpu
            .pipeline_cache_data()
            .filter(|data| self.checksum != Some(digest(data)))
        {
            let _ = write_atomically(
                &self.path,
                &[&digest(&data).to_le_bytes(), &data[..]].concat(),
            );
        }
    }
}
