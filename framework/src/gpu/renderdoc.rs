//! RenderDoc's in-application API, for frames that are never presented.

use libloading::Library;
use renderdoc_sys::{RENDERDOC_API_1_1_0, eRENDERDOC_API_Version_1_1_0};
use std::{ffi::c_void, ptr::null_mut};

/// RenderDoc, where it has started this program or was injected into it.
pub(crate) struct RenderDoc {
    api: RENDERDOC_API_1_1_0,
    _library: Library,
}

#[cfg(target_os = "linux")]
fn library_if_loaded() -> Option<Library> {
    use libloading::os::unix;
    const RTLD_NOLOAD: i32 = 4;
    // SAFETY: this loads nothing, so no initialiser runs.
    let library =
        unsafe { unix::Library::open(Some("librenderdoc.so"), unix::RTLD_NOW | RTLD_NOLOAD) };
    library.ok().map(Into::into)
}

#[cfg(windows)]
fn library_if_loaded() -> Option<Library> {
    libloading::os::windows::Library::open_already_loaded("renderdoc.dll")
        .ok()
        .map(Into::into)
}

#[cfg(not(any(target_os = "linux", windows)))]
fn library_if_loaded() -> Option<Library> {
    None
}

impl RenderDoc {
    pub fn attached() -> Option<Self> {
        type GetApi = unsafe extern "C" fn(version: u32, api: *mut *mut c_void) -> i32;
        let library = library_if_loaded()?;
        let mut api = null_mut();
        // SAFETY: this is the documented signature, and on success `api` points at the table of
        // that version.
        let api = unsafe {
            let get_api = library.get::<GetApi>(b"RENDERDOC_GetAPI\0").ok()?;
            get_api(eRENDERDOC_API_Version_1_1_0, &mut api);
            *api.cast::<RENDERDOC_API_1_1_0>().as_ref()?
        };
        Some(Self {
            api,
            _library: library,
        })
    }

    /// Makes one capture of what `draw` submits.
    pub fn capture<T>(&self, draw: impl FnOnce() -> T) -> T {
        let (Some(start), Some(end)) = (self.api.StartFrameCapture, self.api.EndFrameCapture)
        else {
            return draw();
        };
        // SAFETY: null stands for any device and any window, and there is one device.
        unsafe { start(null_mut(), null_mut()) };
        let drawn = draw();
        // SAFETY: as above.
        unsafe { end(null_mut(), null_mut()) };
        drawn
    }
}
