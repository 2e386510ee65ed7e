"""The whole bot, as real processes, against the fake Bot API on loopback."""
