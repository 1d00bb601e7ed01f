"""A results folder, as tables, arrays and a report."""

from __future__ import annotations

import difflib
import html
import json
import os
import shutil
import weakref
from pathlib import Path
from typing import TYPE_CHECKING, Any, Iterator, Mapping

from ._errors import InputError

if TYPE_CHECKING:
    import pandas
    import xarray

#: For problems.tsv, and for folders whose descriptions state no format.
_TEXT = """chain recording subject group condition phase channel source target label
    file band measure severity step message""".split()

#: What may tell the matrices of a table apart, besides its columns of text, from the outermost dimension in.
_PLACES = ["chain", "recording", "event", "phase", "start"]
_AXES = ["order", "lag", "frequency", "time"]


class Result(Mapping[str, "pandas.DataFrame"]):
    """The tables by name. `Result(folder)` opens any results folder. A notebook shows the report."""

    def __init__(self, folder: str | os.PathLike[str], *, temporary: bool = False):
        self.folder = Path(folder).absolute()
        if not (self.folder / "run.json").is_file():
            raise InputError(f"{folder} is not a results folder: it has no run.json.")
        if temporary:
            weakref.finalize(self, _delete, self.folder, os.getpid())

    def __iter__(self) -> Iterator[str]:
        return iter(sorted(file.stem for file in self.folder.glob("tables/*.tsv")))

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __contains__(self, name: object) -> bool:
        return name in list(self)

    def __getitem__(self, name: str) -> pandas.DataFrame:
        """Reads a table. `attrs["columns"]` has each column's description and unit."""
        if name not in self:
            near = difflib.get_close_matches(str(name), list(self), 1)
            hint = (
                f"Did you mean '{near[0]}'?"
                if near
                else f"They have: {', '.join(self)}."
            )
            raise KeyError(f"The results have no table '{name}'. {hint}")
        described = self.folder / "tables" / f"{name}.json"
        columns = json.loads(described.read_text(encoding="utf-8"))
        table = _read(described.with_suffix(".tsv"), columns)
        table.attrs["columns"] = columns
        return table

    @property
    def problems(self) -> pandas.DataFrame:
        """Every error, warning and note."""
        return _read(self.folder / "problems.tsv", {})

    @property
    def report(self) -> Path | None:
        file = self.folder / "report.html"
        return file if file.exists() else None

    def matrix(self, name: str, value: str = "value") -> xarray.DataArray:
        """Returns a column of a table of links, with `source` and `target` as its last two dimensions.

        Before them comes each column that it takes to tell the rows apart, such as recording, phase, measure or
        frequency. What the table lacks, such as a channel's link to itself, is NaN.
        """
        import numpy as np
        import pandas
        import xarray

        table = self[name]
        if not {"source", "target"} <= set(table):
            raise InputError(f"Table '{name}' has no columns source and target.")
        text = _text_columns(table.attrs["columns"])
        if value not in table or value in text:
            others = [one for one in table if one not in {*text, *_PLACES, "end"}]
            raise InputError(f"Choose 'value' from the columns {', '.join(others)}.")
        keys = _keys(table, [one for one in table if one in text])
        levels = {key: pandas.Index(table[key].unique()) for key in keys}
        levels["source"] = levels["target"] = _channels(table)
        values = np.full([len(level) for level in levels.values()], np.nan)
        cells = tuple(level.get_indexer(table[key]) for key, level in levels.items())
        values[cells] = table[value].to_numpy(float, na_value=np.nan)
        coords = {key: level.to_numpy() for key, level in levels.items()}
        about = table.attrs["columns"][value]
        attrs = {
            key.lower(): about[key] for key in ("Description", "Units") if key in about
        }
        array = xarray.DataArray(values, coords, list(levels), value, attrs)
        if "recording" in keys:
            first = table.drop_duplicates("recording")
            for key in {"subject", "group", "condition"} & set(table) - set(keys):
                array.coords[key] = ("recording", first[key].to_numpy())
        return array

    def save(self, folder: str | os.PathLike[str]) -> Result:
        """Copies the results to a new folder."""
        return Result(shutil.copytree(self.folder, folder))

    def __repr__(self) -> str:
        return f"<Result in {self.folder}: {', '.join(self)}>"

    def _repr_html_(self) -> str | None:
        if self.report is None:
            return None
        page = html.escape(self.report.read_text(encoding="utf-8"))
        return (
            '<iframe title="Neurolag report" sandbox="allow-scripts allow-downloads allow-popups" '
            f'style="width: 100%; height: 800px; border: 0" srcdoc="{page}"></iframe>'
        )


def _delete(folder: Path, owner: int) -> None:
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


def _text_columns(columns: Mapping[str, Any]) -> list[str]:
    if not any("Format" in about for about in columns.values()):
        return _TEXT
    return [name for name, about in columns.items() if about["Format"] == "string"]


def _read(file: Path, columns: Mapping[str, Any]) -> pandas.DataFrame:
    import pandas

    kinds = {"number": float, "boolean": "boolean"}
    types: dict[str, Any] = dict.fromkeys(_text_columns(columns), object)
    for name, about in columns.items():
        if about.get("Format") in kinds:
            types[name] = kinds[about["Format"]]
    table = pandas.read_csv(
        file,
        sep="\t",
        dtype=types,
        na_values="n/a",
        keep_default_na=False,
        float_precision="round_trip",
    )
    for name in table:
        column = table[name]
        if column.dtype == "boolean" and not column.hasnans:
            table[name] = column.astype(bool)
        elif column.dtype == object:
            # The apostrophe kept a spreadsheet from running the text.
            escaped = [cell for cell in column.unique() if str(cell).startswith("'")]
            if escaped:
                table[name] = column.replace({cell: cell[1:] for cell in escaped})
    return table


def _keys(table: pandas.DataFrame, text: list[str]) -> list[str]:
    """The columns that tell apart rows of one source and target, each of which adds to those before it."""
    link = ["source", "target"]

    def distinct(keys: list[str]) -> int:
        return len(table.drop_duplicates(keys + link))

    own = [key for key in text + _AXES if key not in _PLACES]
    keys: list[str] = []
    # A start differs between recordings and phases, so it serves only where nothing else does.
    for key in _PLACES[:-1] + own + _PLACES[-1:]:
        if key in table and key not in link and distinct(keys + [key]) > distinct(keys):
            keys.append(key)
    if distinct(keys) < len(table):
        raise InputError("The table has several rows for one link. Use its DataFrame.")
    return [key for key in _PLACES + own if key in keys]


def _channels(table: pandas.DataFrame) -> pandas.Index:
    """The channels in the analysis' order, which is that of the column that changes more slowly."""
    import pandas

    columns = [table["source"], table["target"]]
    columns.sort(key=lambda column: int((column != column.shift()).sum()))
    return pandas.Index(pandas.concat(columns).unique())
