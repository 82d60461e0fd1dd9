"""The three ways in which a calculation can refuse."""


class InputError(ValueError):
    """The input is impossible or unreadable. The message names the cause and the fix."""


class NoSolution(ValueError):
    """The input is valid, but the method has no answer. The message gives the limit."""

    _cause = ""

    @classmethod
    def of(cls, subject: str, cause: str) -> "NoSolution":
        """Return the error "<subject> has no solution: <cause>"."""
        error = cls(f"{subject} has no solution: {cause}")
        error._cause = cause
        return error

    @property
    def message(self) -> str:
        """The whole message. It keeps its kind if it was given as a ``Note``."""
        return self.args[0] if self.args and isinstance(self.args[0], str) else str(self)

    @property
    def cause(self) -> str:
        """The message without the method's name, so that methods with one cause can be grouped."""
        return self._cause or self.message

    @property
    def reason(self) -> str:
        """The cause as a sentence of its own."""
        return self._cause[0].upper() + self._cause[1:] if self._cause else self.message


class NotApplicable(ValueError):
    """The case lacks something that the method needs. The message says what to add."""
