mod ambient_occlusion;
mod bloom;
mod depth_of_field;
mod distortion;
mod image_filters;
mod lens_flare;
mod motion_blur;
