"""The two ways a request can fail."""

from collections.abc import Hashable, Iterable


class InputError(ValueError):
    """The input is malformed. The message names the cause and the place."""


class Infeasible(Exception):
    """The network has no backbone of the kind asked for.

    Attributes:
        cut: Fewer than k nodes whose removal disconnects the network (empty if it is
            disconnected already), or None where no cut is the proof.
        forbidden: The nodes that were not to be chosen. `cut` is a cut of the network
            without them.
    """

    def __init__(
        self,
        message: str,
        cut: Iterable[Hashable] | None = None,
        forbidden: Iterable[Hashable] = (),
    ) -> None:
        super().__init__(message)
        self.forbidden = frozenset(forbidden)
        self.cut = None if cut is None else frozenset(cut)
