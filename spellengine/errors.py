"""The errors that the engine raises on purpose."""


class SpellengineError(Exception):
    """The base of the engine's errors. The message names the cause and is fit to show."""


class ModelError(SpellengineError):
    """The model is missing, damaged, or from a newer release."""


class TrainingError(SpellengineError):
    """The training data or options cannot make a model."""
