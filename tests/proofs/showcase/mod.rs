mod dawn;
mod ogre;
mod scene_viewer;
mod subdivision;
mod time_machine;
mod toys;
