"""A table's file, as a DataFrame.

Most cells repeat the one above. NumPy splits the lines, and only the cells that differ are converted, which takes half
the time of `pandas.read_csv`.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any, Iterator, Mapping, TextIO

import numpy as np
import pandas
from numpy.typing import NDArray

Cells = NDArray[np.bytes_]

_MISSING = b"n/a"
_FLAGS = {b"true": True, b"false": False, _MISSING: None}

#: The bytes that are split at once, and those that hold any number and most names.
_BLOCK, _WIDTH = 1 << 17, 32


def read(file: Path, formats: Mapping[str, str | None]) -> pandas.DataFrame:
    """Reads a table. A column without a format gets the first that suits all its cells."""
    # Latin-1 carries each byte as it is, until its cell is decoded.
    with file.open(encoding="latin-1", newline="") as lines:
        names = [name.decode("utf-8-sig") for name in _split([lines.readline()])[0]]
        blocks = [[_runs(cells) for cells in _split(some).T] for some in _blocks(lines)]
    columns = {}
    for k, name in enumerate(names):
        cells = np.hstack([np.zeros(0, "S1"), *(block[k][0] for block in blocks)])
        lengths = np.hstack([np.zeros(0, int), *(block[k][1] for block in blocks)])
        columns[name] = _values(cells, formats.get(name)).repeat(lengths)
    return pandas.DataFrame(columns, copy=False)


def _blocks(lines: TextIO) -> Iterator[list[str]]:
    while block := lines.readlines(_BLOCK):
        # A quoted cell may go on in the next line.
        quotes = "".join(block).count('"')
        while quotes % 2 and (line := lines.readline()):
            block.append(line)
            quotes += line.count('"')
        yield block


def _split(lines: list[str]) -> Cells:
    how: dict[str, Any] = {"delimiter": "\t", "quotechar": '"', "comments": None}
    cells = np.loadtxt(lines, f"S{_WIDTH}", ndmin=2, encoding="latin-1", **how)
    # A cell that fills its width may have been cut off.
    if cells.view("u1")[:, _WIDTH - 1 :: _WIDTH].any():
        text = np.loadtxt(lines, object, ndmin=2, encoding="latin-1", **how)
        return np.char.encode(text.astype(str), "latin-1")
    return cells


def _runs(cells: Cells) -> tuple[Cells, NDArray[np.intp]]:
    """Each cell that differs from the one above, and how often it then stands."""
    edges = np.flatnonzero(np.concatenate([[True], cells[1:] != cells[:-1], [True]]))
    return cells[edges[:-1]], edges[1:] - edges[:-1]


def _values(cells: Cells, kind: str | None) -> Any:
    for guess in ("integer", "number", "boolean") if kind is None else ():
        try:
            return _values(cells, guess)
        except (KeyError, OverflowError, ValueError):
            pass
    missing = cells == _MISSING
    if kind == "integer" and not missing.any():
        return cells.astype(np.int64)
    if kind in ("integer", "number"):
        return np.fromiter(map(float, np.where(missing, b"nan", cells)), float)
    if kind == "boolean":
        flags = pandas.array([_FLAGS[cell] for cell in cells], "boolean")
        return flags if missing.any() else flags.to_numpy(bool)
    # The apostrophe kept a spreadsheet from running the text.
    texts = {cell: cell.removeprefix(b"'").decode() for cell in set(cells)}
    return np.array(list(map({**texts, _MISSING: np.nan}.get, cells)), object)
