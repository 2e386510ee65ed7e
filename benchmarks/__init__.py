"""Quality, speed and load, each one command. Run them from the root of the project."""
