mod time_machine;
mod toys;
