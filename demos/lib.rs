//! The demos of vkfx. To add one, make its folder and list it here.
#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod kit;

use vkfx_framework::runner::{Catalogue, Entry};

// basics
#[path = "basics/shading-steps/mod.rs"]
mod shading_steps;
#[path = "basics/spinning-quad/mod.rs"]
mod spinning_quad;

// lighting

// bump

// reflection

// geometry

// animation

// fur

// particles

// stylized

// patterns

// simulation

// image

// shadows

// volumes

// transparency

// deferred

// showcase

/// Every demo, in the order that the browser shows them.
pub fn catalogue() -> Catalogue {
    let entries = [
        // basics
        Entry::of::<spinning_quad::SpinningQuad>(),
        Entry::of::<shading_steps::ShadingSteps>(),
        // lighting
        // bump
        // reflection
        // geometry
        // animation
        // fur
        // particles
        // stylized
        // patterns
        // simulation
        // image
        // shadows
        // volumes
        // transparency
        // deferred
        // showcase
    ];
    Catalogue::new(vkfx_framework::embedded!(), entries)
}
