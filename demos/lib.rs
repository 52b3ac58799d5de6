//! The demos of vkfx. To add one, make its folder and list it here.
#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod kit;

use vkfx_framework::runner::{Catalogue, Entry};

// basics
#[path = "basics/clip-planes/mod.rs"]
mod clip_planes;
#[path = "basics/cull-fragment/mod.rs"]
mod cull_fragment;
#[path = "basics/homogeneous-texcoords/mod.rs"]
mod homogeneous_texcoords;
#[path = "basics/lod-bias/mod.rs"]
mod lod_bias;
#[path = "basics/multitexture/mod.rs"]
mod multitexture;
#[path = "basics/quaternion-transform/mod.rs"]
mod quaternion_transform;
#[path = "basics/render-to-texture/mod.rs"]
mod render_to_texture;
#[path = "basics/secondary-color/mod.rs"]
mod secondary_color;
#[path = "basics/shading-steps/mod.rs"]
mod shading_steps;
#[path = "basics/spinning-quad/mod.rs"]
mod spinning_quad;
#[path = "basics/texture-matrix/mod.rs"]
mod texture_matrix;
#[path = "basics/two-vector-rotation/mod.rs"]
mod two_vector_rotation;
#[path = "basics/vertex-streaming/mod.rs"]
mod vertex_streaming;

// lighting
#[path = "lighting/anisotropic/mod.rs"]
mod anisotropic;
#[path = "lighting/attenuation/mod.rs"]
mod attenuation;
#[path = "lighting/cook-torrance/mod.rs"]
mod cook_torrance;
#[path = "lighting/cubemap-lighting/mod.rs"]
mod cubemap_lighting;
#[path = "lighting/directional-lights/mod.rs"]
mod directional_lights;
#[path = "lighting/many-lights/mod.rs"]
mod many_lights;
#[path = "lighting/membrane/mod.rs"]
mod membrane;
#[path = "lighting/minnaert/mod.rs"]
mod minnaert;
#[path = "lighting/point-lights/mod.rs"]
mod point_lights;
#[path = "lighting/projective-texture/mod.rs"]
mod projective_texture;
#[path = "lighting/rainbow/mod.rs"]
mod rainbow;
#[path = "lighting/shader-linker/mod.rs"]
mod shader_linker;
#[path = "lighting/state-program/mod.rs"]
mod state_program;
#[path = "lighting/two-sided-lighting/mod.rs"]
mod two_sided_lighting;
#[path = "lighting/two-sided-texturing/mod.rs"]
mod two_sided_texturing;

// bump
#[path = "bump/ambient-aperture/mod.rs"]
mod ambient_aperture;
#[path = "bump/bump-local-light/mod.rs"]
mod bump_local_light;
#[path = "bump/bump-reflection/mod.rs"]
mod bump_reflection;
#[path = "bump/bump-refraction/mod.rs"]
mod bump_refraction;
#[path = "bump/bumpy-patch/mod.rs"]
mod bumpy_patch;
#[path = "bump/dot3-bump/mod.rs"]
mod dot3_bump;
#[path = "bump/earth/mod.rs"]
mod earth;
#[path = "bump/holy-grail/mod.rs"]
mod holy_grail;
#[path = "bump/lookup-bump/mod.rs"]
mod lookup_bump;
#[path = "bump/offset-bump/mod.rs"]
mod offset_bump;

// reflection
#[path = "reflection/cube-reflection/mod.rs"]
mod cube_reflection;
#[path = "reflection/reflect-refract/mod.rs"]
mod reflect_refract;
#[path = "reflection/sine-wave/mod.rs"]
mod sine_wave;

// geometry
#[path = "geometry/bezier-patch/mod.rs"]
mod bezier_patch;
#[path = "geometry/bezier-spline/mod.rs"]
mod bezier_spline;
#[path = "geometry/depth-sprites/mod.rs"]
mod depth_sprites;
#[path = "geometry/dominoes/mod.rs"]
mod dominoes;
#[path = "geometry/fisheye/mod.rs"]
mod fisheye;
#[path = "geometry/flying-worlds/mod.rs"]
mod flying_worlds;
#[path = "geometry/height-field/mod.rs"]
mod height_field;
#[path = "geometry/twister/mod.rs"]
mod twister;
#[path = "geometry/vertex-noise/mod.rs"]
mod vertex_noise;

// animation
#[path = "animation/jellyfish/mod.rs"]
mod jellyfish;
#[path = "animation/keyframes/mod.rs"]
mod keyframes;
#[path = "animation/mesh-blend/mod.rs"]
mod mesh_blend;
#[path = "animation/skinned-bump/mod.rs"]
mod skinned_bump;
#[path = "animation/skinning/mod.rs"]
mod skinning;

// fur
#[path = "fur/grass/mod.rs"]
mod grass;
#[path = "fur/hair/mod.rs"]
mod hair;
#[path = "fur/lit-fur/mod.rs"]
mod lit_fur;
#[path = "fur/shell-fur/mod.rs"]
mod shell_fur;

// particles
#[path = "particles/explosion/mod.rs"]
mod explosion;
#[path = "particles/inferno/mod.rs"]
mod inferno;
#[path = "particles/particle-fountain/mod.rs"]
mod particle_fountain;
#[path = "particles/particle-lab/mod.rs"]
mod particle_lab;
#[path = "particles/rain/mod.rs"]
mod rain;
#[path = "particles/streak-particles/mod.rs"]
mod streak_particles;

// stylized
#[path = "stylized/gooch/mod.rs"]
mod gooch;
#[path = "stylized/mipmap-toon/mod.rs"]
mod mipmap_toon;
#[path = "stylized/pencil-sketch/mod.rs"]
mod pencil_sketch;
#[path = "stylized/silhouette/mod.rs"]
mod silhouette;
#[path = "stylized/toon/mod.rs"]
mod toon;
#[path = "stylized/wireframe/mod.rs"]
mod wireframe;

// patterns
#[path = "patterns/flare/mod.rs"]
mod flare;
#[path = "patterns/plasma/mod.rs"]
mod plasma;
#[path = "patterns/spyrorama/mod.rs"]
mod spyrorama;
#[path = "patterns/vortex/mod.rs"]
mod vortex;

// simulation
#[path = "simulation/game-of-life/mod.rs"]
mod game_of_life;
#[path = "simulation/water-bump/mod.rs"]
mod water_bump;
#[path = "simulation/water-reflection/mod.rs"]
mod water_reflection;

// image
#[path = "image/depth-of-field/mod.rs"]
mod depth_of_field;
#[path = "image/distortion/mod.rs"]
mod distortion;
#[path = "image/image-filters/mod.rs"]
mod image_filters;
#[path = "image/lens-flare/mod.rs"]
mod lens_flare;
#[path = "image/motion-blur/mod.rs"]
mod motion_blur;

// shadows
#[path = "shadows/dynamic-lightmap/mod.rs"]
mod dynamic_lightmap;
#[path = "shadows/shadow-map/mod.rs"]
mod shadow_map;
#[path = "shadows/texture-shadows/mod.rs"]
mod texture_shadows;
#[path = "shadows/woo-shadows/mod.rs"]
mod woo_shadows;

// volumes
#[path = "volumes/fog-volume/mod.rs"]
mod fog_volume;
#[path = "volumes/landscape-fog/mod.rs"]
mod landscape_fog;
#[path = "volumes/layered-fog/mod.rs"]
mod layered_fog;
#[path = "volumes/volume-raycast/mod.rs"]
mod volume_raycast;
#[path = "volumes/volume-slices/mod.rs"]
mod volume_slices;
#[path = "volumes/volumetric-fog/mod.rs"]
mod volumetric_fog;

// transparency
#[path = "transparency/a-buffer/mod.rs"]
mod a_buffer;
#[path = "transparency/depth-peeling/mod.rs"]
mod depth_peeling;
#[path = "transparency/modern-oit/mod.rs"]
mod modern_oit;

// deferred
#[path = "deferred/deep-deferred/mod.rs"]
mod deep_deferred;
#[path = "deferred/deferred/mod.rs"]
mod deferred;

// showcase
#[path = "showcase/dawn/mod.rs"]
mod dawn;
#[path = "showcase/ogre/mod.rs"]
mod ogre;
#[path = "showcase/scene-viewer/mod.rs"]
mod scene_viewer;
#[path = "showcase/time-machine/mod.rs"]
mod time_machine;
#[path = "showcase/toys/mod.rs"]
mod toys;

/// Every demo, in the order that the browser shows them.
pub fn catalogue() -> Catalogue {
    let entries = [
        // basics
        Entry::of::<spinning_quad::SpinningQuad>(),
        Entry::of::<shading_steps::ShadingSteps>(),
        Entry::of::<secondary_color::SecondaryColor>(),
        Entry::of::<multitexture::Multitexture>(),
        Entry::of::<texture_matrix::TextureMatrix>(),
        Entry::of::<homogeneous_texcoords::HomogeneousTexcoords>(),
        Entry::of::<lod_bias::LodBias>(),
        Entry::of::<render_to_texture::RenderToTexture>(),
        Entry::of::<quaternion_transform::QuaternionTransform>(),
        Entry::of::<two_vector_rotation::TwoVectorRotation>(),
        Entry::of::<vertex_streaming::VertexStreaming>(),
        Entry::of::<clip_planes::ClipPlanes>(),
        Entry::of::<cull_fragment::CullFragment>(),
        // lighting
        Entry::of::<point_lights::PointLights>(),
        Entry::of::<directional_lights::DirectionalLights>(),
        Entry::of::<many_lights::ManyLights>(),
        Entry::of::<two_sided_lighting::TwoSidedLighting>(),
        Entry::of::<two_sided_texturing::TwoSidedTexturing>(),
        Entry::of::<state_program::StateProgram>(),
        Entry::of::<cubemap_lighting::CubemapLighting>(),
        Entry::of::<attenuation::Attenuation>(),
        Entry::of::<projective_texture::ProjectiveTexture>(),
        Entry::of::<minnaert::Minnaert>(),
        Entry::of::<anisotropic::Anisotropic>(),
        Entry::of::<rainbow::Rainbow>(),
        Entry::of::<membrane::Membrane>(),
        Entry::of::<cook_torrance::CookTorrance>(),
        Entry::of::<shader_linker::ShaderLinker>(),
        // bump
        Entry::of::<bump_reflection::BumpReflection>(),
        Entry::of::<bump_refraction::BumpRefraction>(),
        Entry::of::<bumpy_patch::BumpyPatch>(),
        Entry::of::<offset_bump::OffsetBump>(),
        Entry::of::<dot3_bump::Dot3Bump>(),
        Entry::of::<earth::Earth>(),
        Entry::of::<holy_grail::HolyGrail>(),
        Entry::of::<lookup_bump::LookupBump>(),
        Entry::of::<bump_local_light::BumpLocalLight>(),
        Entry::of::<ambient_aperture::AmbientAperture>(),
        // reflection
        Entry::of::<cube_reflection::CubeReflection>(),
        Entry::of::<reflect_refract::ReflectRefract>(),
        Entry::of::<sine_wave::SineWave>(),
        // geometry
        Entry::of::<fisheye::Fisheye>(),
        Entry::of::<vertex_noise::VertexNoise>(),
        Entry::of::<bezier_patch::BezierPatch>(),
        Entry::of::<bezier_spline::BezierSpline>(),
        Entry::of::<twister::Twister>(),
        Entry::of::<depth_sprites::DepthSprites>(),
        Entry::of::<flying_worlds::FlyingWorlds>(),
        Entry::of::<height_field::HeightField>(),
        Entry::of::<dominoes::Dominoes>(),
        // animation
        Entry::of::<mesh_blend::MeshBlend>(),
        Entry::of::<keyframes::Keyframes>(),
        Entry::of::<skinning::Skinning>(),
        Entry::of::<skinned_bump::SkinnedBump>(),
        Entry::of::<jellyfish::Jellyfish>(),
        // fur
        Entry::of::<shell_fur::ShellFur>(),
        Entry::of::<grass::Grass>(),
        Entry::of::<lit_fur::LitFur>(),
        Entry::of::<hair::Hair>(),
        // particles
        Entry::of::<particle_fountain::ParticleFountain>(),
        Entry::of::<explosion::Explosion>(),
        Entry::of::<rain::Rain>(),
        Entry::of::<streak_particles::StreakParticles>(),
        Entry::of::<particle_lab::ParticleLab>(),
        Entry::of::<inferno::Inferno>(),
        // stylized
        Entry::of::<toon::Toon>(),
        Entry::of::<mipmap_toon::MipmapToon>(),
        Entry::of::<silhouette::Silhouette>(),
        Entry::of::<pencil_sketch::PencilSketch>(),
        Entry::of::<gooch::Gooch>(),
        Entry::of::<wireframe::Wireframe>(),
        // patterns
        Entry::of::<vortex::Vortex>(),
        Entry::of::<spyrorama::Spyrorama>(),
        Entry::of::<plasma::Plasma>(),
        Entry::of::<flare::Flare>(),
        // simulation
        Entry::of::<water_reflection::WaterReflection>(),
        Entry::of::<water_bump::WaterBump>(),
        Entry::of::<game_of_life::GameOfLife>(),
        // image
        Entry::of::<image_filters::ImageFilters>(),
        Entry::of::<depth_of_field::DepthOfField>(),
        Entry::of::<motion_blur::MotionBlur>(),
        Entry::of::<distortion::Distortion>(),
        Entry::of::<lens_flare::LensFlare>(),
        // shadows
        Entry::of::<shadow_map::ShadowMap>(),
        Entry::of::<woo_shadows::WooShadows>(),
        Entry::of::<texture_shadows::TextureShadows>(),
        Entry::of::<dynamic_lightmap::DynamicLightmap>(),
        // volumes
        Entry::of::<layered_fog::LayeredFog>(),
        Entry::of::<landscape_fog::LandscapeFog>(),
        Entry::of::<fog_volume::FogVolume>(),
        Entry::of::<volumetric_fog::VolumetricFog>(),
        Entry::of::<volume_slices::VolumeSlices>(),
        Entry::of::<volume_raycast::VolumeRaycast>(),
        // transparency
        Entry::of::<a_buffer::ABuffer>(),
        Entry::of::<depth_peeling::DepthPeeling>(),
        Entry::of::<modern_oit::ModernOit>(),
        // deferred
        Entry::of::<deferred::Deferred>(),
        Entry::of::<deep_deferred::DeepDeferred>(),
        // showcase
        Entry::of::<time_machine::TimeMachine>(),
        Entry::of::<toys::Toys>(),
        Entry::of::<ogre::Ogre>(),
        Entry::of::<dawn::Dawn>(),
        Entry::of::<scene_viewer::SceneViewer>(),
    ];
    Catalogue::new(vkfx_framework::embedded!(), entries)
}
