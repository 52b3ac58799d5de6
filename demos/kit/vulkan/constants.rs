//! A uniform block that never changes, in a buffer of its own.

use vkfx_framework::prelude::*;

/// Uploads `block`, and binds it for fragment shaders.
pub fn binding<T: Block>(gpu: &Gpu, index: u32, name: &str, block: &T) -> Result<Binding> {
    let mut bytes = vec![0; T::LAYOUT.size];
    block.write_to(&mut bytes);
    let buffer = gpu.upload_buffer(name, BufferUsage::UNIFORM_BUFFER, &bytes)?;
    Ok(Binding::uniform_buffer::<T>(
        index,
        Stages::FRAGMENT,
        &buffer,
    ))
}
