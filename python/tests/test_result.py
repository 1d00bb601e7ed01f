"""Tables, matrices and the report."""

import gc
import html
import json
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from conftest import ROOT
from numpy.typing import NDArray

import neurolag

GRANGER = [{"var": {"order": 2}}, "granger"]


def test_a_matrix_runs_from_source_to_target(driven: NDArray[Any]) -> None:
    names = ["2", "-x", "n/a"]
    result = neurolag.run(driven, rate=100, names=names, steps=GRANGER)
    matrix = result.matrix("granger")
    assert matrix.dims == ("source", "target")
    assert list(matrix["source"]) == list(matrix["target"]) == names
    assert float(matrix[0, 1]) == pytest.approx(np.log(1.64), abs=0.06)
    assert matrix[1, 0] < 0.01 and np.isnan(np.diag(matrix)).all()
    assert result.matrix("granger", "significant")[0, 1] == 1
    assert result["granger"]["significant"].dtype == bool


def test_a_matrix_gains_the_dimensions_that_its_rows_need(raw: Any) -> None:
    measures = {"measures": ["pdc", "dtf"], "frequencies": np.array([5, 10])}
    steps = [{"epochs": {"length": "10 s"}}, GRANGER[0], {"connectivity": measures}]
    given = [{"data": raw, "group": "a"}, {"data": raw, "group": "b"}]
    result = neurolag.run(given, steps=steps)
    matrix = result.matrix("connectivity")
    assert matrix.dims == (
        "recording",
        "start",
        "measure",
        "frequency",
        "source",
        "target",
    )
    assert list(matrix["group"]) == ["a", "b"]
    for row in result["connectivity"].to_dict("records"):
        assert matrix.sel({key: row[key] for key in matrix.dims}) == row["value"]


def test_a_wrong_name_is_answered_with_the_right_ones(raw: Any) -> None:
    result = neurolag.run(raw, steps=GRANGER)
    with pytest.raises(KeyError, match="Did you mean 'granger'"):
        result["grainger"]
    with pytest.raises(neurolag.InputError, match="no columns source and target"):
        result.matrix("var")
    with pytest.raises(neurolag.InputError, match="value, f, p"):
        result.matrix("granger", "F")


def test_a_notebook_shows_the_report_and_the_folder_goes_with_the_object(
    raw: Any,
) -> None:
    result = neurolag.run(raw, steps=GRANGER, title='A "quoted" <title>')
    assert result.report is not None
    frame = result._repr_html_() or ""
    assert (
        html.unescape(frame.split('srcdoc="')[1].split('"')[0])
        == result.report.read_text()
    )
    kept, folder = result.save("kept"), result.folder
    del result
    gc.collect()
    assert not folder.exists() and len(kept["granger"]) == 6


def test_what_failed_is_a_warning_of_its_own_kind(driven: NDArray[Any]) -> None:
    with pytest.warns(neurolag.PartialResultWarning, match="array-2"):
        result = neurolag.run([driven, driven[:, :4]], rate=100, steps=GRANGER)
    assert list(result.problems.query("severity == 'error'")["recording"]) == [
        "array-2"
    ]


def test_results_of_the_first_release_open() -> None:
    made = ROOT / "distribution/src/test/release-1.0.0/made"
    result = neurolag.Result(made / "study/learn-results")
    assert all(len(table) for table in result.values())
    assert result.matrix("granger").shape == (3, 2, 2, 2)


def test_describe_gives_the_help() -> None:
    assert "`max-order`" in neurolag.describe("var")
    with pytest.raises(neurolag.InputError, match="Did you mean 'granger'"):
        neurolag.describe("grainger")


@pytest.mark.parametrize("rows", [0, 40_000])
def test_a_table_of_any_length_keeps_its_types(tmp_path: Path, rows: int) -> None:
    formats = {"name": "string", "count": "integer", "x": "number", "ok": "boolean"}
    (tmp_path / "run.json").write_text("{}")
    (tmp_path / "tables").mkdir()
    described = {name: {"Format": kind} for name, kind in formats.items()}
    (tmp_path / "tables/t.json").write_text(json.dumps(described))
    lines = [f"0{k}\t{k}\t{k / 7!r}\ttrue\n" for k in range(rows - 1)]
    last = ["'=1\tn/a\tn/a\tfalse\n"] if rows else []
    (tmp_path / "tables/t.tsv").write_text(
        "".join(["\t".join(formats) + "\n", *lines, *last])
    )

    table = neurolag.Result(tmp_path)["t"]
    assert list(table) == list(formats) and list(table.index) == list(range(rows))
    assert table["ok"].dtype == bool
    if rows:
        assert list(table["name"].iloc[[1, -1]]) == ["01", "=1"]
        assert list(table["x"][:-1]) == [k / 7 for k in range(rows - 1)]
        assert list(table["count"].isna()).index(True) == rows - 1
