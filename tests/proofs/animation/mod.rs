mod jellyfish;
mod keyframes;
mod mesh_blend;
mod skinned_bump;
mod skinning;
