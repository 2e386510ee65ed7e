"""Spellbot: the Telegram front end of spellengine."""
