//! The files that the build script embedded.

/// Shader sources, SPIR-V, and each demo's source, README and preview. Made by [`embedded!`](crate::embedded).
#[derive(Clone, Copy)]
pub struct Embedded(#[doc(hidden)] pub &'static [(&'static str, &'static [u8])]);

/// The [`Embedded`](crate::demo::Embedded) files of this crate, whose `build.rs` calls `vkfx_shaderc::embed`.
#[macro_export]
macro_rules! embedded {
    () => {{
        static FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/embedded.rs"));
        $crate::demo::Embedded(FILES)
    }};
}

impl Embedded {
    /// `path` starts with `shaders/`, `spirv/`, `demos/` or `assets/`.
    pub(crate) fn bytes(self, path: &str) -> Option<&'static [u8]> {
        self.0.iter().find(|file| file.0 == path).map(|file| file.1)
    }

    pub(crate) fn text(self, path: &str) -> Option<&'static str> {
        std::str::from_utf8(self.bytes(path)?).ok()
    }

    pub(crate) fn paths(self) -> impl Iterator<Item = &'static str> {
        self.0.iter().map(|file| file.0)
    }
}
