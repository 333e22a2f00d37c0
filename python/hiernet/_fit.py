"""Fits of the model to contact maps and trees."""

from __future__ import annotations

import json
from collections.abc import Callable, Hashable, Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _display, _graphs
from ._catalog import options, takes
from ._errors import HiernetError, warn
from ._facts import Facts
from ._keywords import command, is_path, without
from ._network import Network, stored
from ._tables import read_csv
from ._worker import Call, make

if TYPE_CHECKING:
    import pandas as pd

_FIT = options("fit")


class Fit(Facts):
    """What fit() found, under the keys of the command's JSON: fit["mu"], or fit.mu and fit.distance_decay."""

    __module__ = "hiernet"

    def __init__(self, call: Call, names: _graphs.Names | type[int] | None) -> None:
        self._held, reply = make(call)
        super().__init__(json.loads(reply.output))
        self._domains, self._tree = reply.table, None
        if self._domains:
            # Taken now, since the map's file may have changed by the time that it is asked for.
            self._tree = stored(make(Call(["partition"], {"it": self._held}))[0], "a fitted partition", names)

    @cached_property
    def domains(self) -> pd.DataFrame:
        """The nested domains of a map, each with its nodes, its coordinates and the strength of its boundary."""
        self._require_map()
        return read_csv(self._domains)

    @property
    def tree(self) -> Network:
        """The partition of a map, as a tree with no links: generate("given", tree=fit.tree, mu=fit.mu, ...)."""
        return self._require_map()

    def _repr_html_(self) -> str:
        return _display.page("Fit", _display.facts(self._figures), _display.pictures(self._held, 400))

    def _require_map(self) -> Network:
        if self._tree is None:
            raise HiernetError("This is the fit of a tree, which has its partition already.")
        return self._tree


@takes(_FIT)
def fit(
    source: Any, *, labels: Iterable[Hashable] | None = None, weight: str | None = "weight", **options: Any
) -> Fit:
    """Fits nested domains and mu to a contact map, beside plain decay with distance. Of a tree, finds mu.

    The source is a file, a Network, or whatever network() takes, with its nodes in the order of the chain. In a matrix,
    NaN is a missing value. A Network has no weights, so give a weighted map as its file or matrix.

    >>> fit("map.mcool", resolution=10000, region="chr2:20M-50M", balanced=True)
    """
    names: _graphs.Names | type[int] | None = None
    name_of: Callable[[Any], str] = str
    if isinstance(source, Network):
        file, names, name_of = ("<network>", source._held), source._names_in_parts, source._name_of
    elif is_path(source):
        file = source
    else:
        held, given = _graphs.hold(source, labels, weight)
        file, names, name_of = (f"<{type(source).__name__}>", held), given or int, Network(held, "", given)._name_of
    call = command("fit", _FIT, options, [file], ["--format=json"], name_of)
    found = Fit(call, names)
    if isinstance(source, Network) and "explained" in found and not options.get("quiet"):
        warn("A Network has no weights, so each edge counted as 1. Give a weighted map as its file or its matrix.")
    # Should the fit have to be made again for its pictures, that must write nothing.
    found._held.origin = without(call, [_FIT[keyword] for keyword in ("out", "domains", "plot")])
    return found
