"""The user's own channel and decoders, as a simulation calls them."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from . import _core as native
from ._code import Code, Decoded
from ._errors import Undecoded
from ._values import Word

OwnDecoder = Callable[[Word], Any]
OwnChannel = Callable[[Word, int, int], Any]

# How many received words are kept, beyond one for each rank, for decoders that are still to get them.
SPARE_WORDS = 256


@dataclass(frozen=True)
class Setup:
    """All that a process needs to run trials. `plan` has the arguments that are plain values."""

    code: Code
    plan: dict[str, Any]
    decoders: dict[str, OwnDecoder]
    channel: OwnChannel | None


class Hooks:
    """What the compiled module calls during one run, always on the thread that began it."""

    def __init__(self, setup: Setup) -> None:
        self.setup = setup
        self.received: dict[tuple[int, int], native.Word] = {}

    def transmit(self, sent: native.Word, rank: int, seed: int) -> native.Word:
        """The channel is asked once, so all decoders get one word even if it ignores the seed."""
        if (rank, seed) not in self.received:
            assert self.setup.channel is not None
            answer = self.setup.channel(Word._wrap(self.setup.code.field, sent), rank, seed)
            self.received[rank, seed] = self._word(answer, "channel")
            if len(self.received) > len(self.setup.plan["ranks"]) + SPARE_WORDS:
                del self.received[next(iter(self.received))]
        return self.received[rank, seed]

    def decode(self, name: str, received: native.Word) -> tuple[native.Word | None, float]:
        """The answer of a decoder, and the seconds that it took."""
        word = Word._wrap(self.setup.code.field, received)
        start = time.perf_counter()
        try:
            answer = self.setup.decoders[name](word)
        except Undecoded:
            answer = None
        seconds = time.perf_counter() - start

        if isinstance(answer, Decoded):
            answer = answer.codeword
        return None if answer is None else self._word(answer, f"decoders: {name}"), seconds

    def _word(self, answer: Any, source: str) -> native.Word:
        try:
            return self.setup.code._word(answer)._core
        except (TypeError, ValueError) as cause:
            kind = TypeError if isinstance(cause, TypeError) else ValueError
            raise kind(f"{source} returned no word that fits the code: {cause}") from None
