"""The failure that ends a command with one line."""


class Fatal(Exception):
    """The bot cannot go on. The message names the cause and the cure, and holds no secret."""
