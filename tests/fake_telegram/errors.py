"""The ways in which a call fails."""


class ApiError(Exception):
    """A well-formed call that fails because of how the world is."""

    def __init__(self, status: int, description: str, **parameters: int) -> None:
        super().__init__(description)
        self.status = status
        self.description = description
        self.parameters = parameters


class BadRequest(ApiError):
    def __init__(self, reason: str, **parameters: int) -> None:
        super().__init__(400, f"Bad Request: {reason}", **parameters)


class Malformed(BadRequest):
    """A call that no correct bot makes."""


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Malformed(reason)
