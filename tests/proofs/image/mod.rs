mod depth_of_field;
mod distortion;
mod image_filters;
mod lens_flare;
mod motion_blur;
mod bloom;
mod ambient_occlusion;
