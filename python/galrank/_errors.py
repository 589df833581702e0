"""Why a decoder returns no word. Bad input raises ValueError or TypeError instead."""

from ._stored import Stored


class Undecoded(Stored, Exception):
    """No word is returned. Every codeword is proved to be at distance `at_least` or more."""

    def __init__(self, message: str, at_least: int) -> None:
        Exception.__init__(self, message)
        self.at_least = at_least

    def _state(self) -> tuple[object, ...]:
        return str(self), self.at_least


class BeyondRadius(Undecoded):
    """No codeword lies within the radius. The message says whether that is proved or probable."""


class Undecided(Undecoded):
    """The decoder found no codeword that it could show to be the only nearest."""


class Tie(Undecoded):
    """Several codewords are nearest."""


class DivisionByZero(ZeroDivisionError, ValueError):
    """A division by zero, in an entry or between elements."""
