"""The time and memory of `spellbot preview`."""
