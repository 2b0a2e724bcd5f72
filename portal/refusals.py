"""The one way that a rule or an action says no."""


class Refused(Exception):
    """Nothing was changed. The message names the thing, the cause and the way out.

    `field` names the input at fault, where there is just one.
    """

    def __init__(self, message: str, *, field: str | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.field = field
