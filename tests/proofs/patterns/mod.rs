mod flare;
mod plasma;
mod spyrorama;
mod vortex;
