mod cube_reflection;
mod planar_mirror;
mod reflect_refract;
mod sine_wave;
