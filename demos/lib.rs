//! The demos of vkfx. To add one, make its folder and list it in its category's `mod.rs`.
//!
//! Only [`catalogue`] is meant for other crates. The modules are public so that the proofs can
//! reach into them.
#![forbid(unsafe_code)]

pub mod animation;
pub mod basics;
pub mod bump;
pub mod deferred;
pub mod fur;
pub mod geometry;
pub mod image;
pub mod kit;
pub mod lighting;
pub mod particles;
pub mod patterns;
pub mod reflection;
pub mod shadows;
pub mod showcase;
pub mod simulation;
pub mod stylized;
pub mod transparency;
pub mod volumes;

use vkfx_framework::runner::Catalogue;

/// Every demo, in the order that the browser shows them.
pub fn catalogue() -> Catalogue {
    let categories = [
        basics::entries(),
        lighting::entries(),
        bump::entries(),
        reflection::entries(),
        geometry::entries(),
        animation::entries(),
        fur::entries(),
        particles::entries(),
        stylized::entries(),
        patterns::entries(),
        simulation::entries(),
        image::entries(),
        shadows::entries(),
        volumes::entries(),
        transparency::entries(),
        deferred::entries(),
        showcase::entries(),
    ];
    Catalogue::new(vkfx_framework::embedded!(), categories.concat())
        .with_reading_order(include_str!("../docs/reading-order.md"))
}
