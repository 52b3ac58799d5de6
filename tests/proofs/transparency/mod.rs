mod a_buffer;
mod depth_peeling;
mod modern_oit;
mod panes;
