"""The reader of tables, beside pandas' own."""

import csv
import random
from pathlib import Path
from typing import Any

import pandas
import pytest

from neurolag import _tables

FORMATS = {"имя": "string", "count": "integer", "x": "number", "ok": "boolean"}
NAMES = ["Fp1", "", " #1 ", "007", "nan", "хлеб\u2028", 'a "b"', "a\tb", "a\n\nb\r\n"]


def written(file: Path, names: list[str], gaps: bool) -> Path:
    """Runs of equal cells, over enough rows for several blocks."""
    draw = random.Random(1)
    row: list[Any] = ["n/a" if gaps else names[0], 0, 0.5, "true"]
    with file.open("w", encoding="utf-8", newline="") as out:
        writer = csv.writer(out, delimiter="\t", lineterminator="\n")
        writer.writerow(FORMATS)
        for _ in range(20_000):
            writer.writerow(row)
            number = draw.gauss(0, 1) * 10 ** draw.uniform(-300, 300)
            flag = draw.choice(["true", "false"])
            fresh = [
                draw.choice(names),
                draw.randrange(-(2**50), 2**50),
                number,
                flag,
            ]
            k = draw.randrange(len(row))
            row[k] = "n/a" if gaps and draw.random() < 0.1 else fresh[k]
    return file


@pytest.mark.parametrize("formats", [FORMATS, {}])
@pytest.mark.parametrize("gaps", [False, True])
@pytest.mark.parametrize("names", [NAMES, ["x" * 31, "x" * 32, "x" * 33, "я" * 90]])
def test_it_reads_what_pandas_does(
    tmp_path: Path, names: list[str], gaps: bool, formats: dict[str, str]
) -> None:
    file = written(tmp_path / "t.tsv", names, gaps)
    plain = pandas.read_csv(
        file,
        sep="\t",
        dtype={"имя": object, "ok": "boolean" if gaps else bool},
        na_values="n/a",
        keep_default_na=False,
        float_precision="round_trip",
    )
    ours = _tables.read(file, formats)
    pandas.testing.assert_frame_equal(ours, plain, check_exact=True)


def test_escaped_text_is_not_missing(tmp_path: Path) -> None:
    (tmp_path / "t.tsv").write_text("a\tb\n'n/a\t1\n''x\t2\nn/a\t3\n")
    column = _tables.read(tmp_path / "t.tsv", {"a": "string"})["a"]
    assert list(column.fillna("missing")) == ["n/a", "'x", "missing"]
