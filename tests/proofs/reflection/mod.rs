mod cube_reflection;
mod reflect_refract;
mod sine_wave;
mod planar_mirror;
