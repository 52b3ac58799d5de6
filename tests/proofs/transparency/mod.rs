mod a_buffer;
mod depth_peeling;
mod panes;
