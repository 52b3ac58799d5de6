mod shading_steps;
mod spinning_quad;
