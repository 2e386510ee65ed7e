"""How the bot's answers look: formatted text, drafts with their keyboards, and sending them."""
