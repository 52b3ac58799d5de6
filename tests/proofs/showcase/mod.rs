mod dawn;
mod scene_viewer;
mod time_machine;
mod toys;
