mod grass;
mod hair;
mod lit_fur;
mod shell_fur;
mod shells;
