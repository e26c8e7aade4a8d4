"""Results that index like the commands' JSON, and show themselves in a notebook."""

import csv
import html
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._errors import EbitnetError

if TYPE_CHECKING:
    import pandas

_NUMBER = re.compile(r"-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?|-?inf")
_MOST_ROWS_SHOWN = 40
# The apostrophe that keeps a spreadsheet from taking a user's text for a formula.
_GUARD = re.compile(r"\A'(?=[\t\r]|\s*[=+\-@])")


class Result(Mapping[str, Any]):
    """The fields of a command's JSON. A figure that has no value is None."""

    # The list that `frame` gives by default, and the fields and its columns that are shown.
    _TABLE: str | None = None
    _FIELDS: Sequence[str] = ()
    _COLUMNS: Sequence[str] = ()

    def __init__(self, fields: dict[str, Any]) -> None:
        self._fields = fields

    def __getitem__(self, key: str) -> Any:
        return self._fields[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def rows(self, table: str | None = None) -> list[dict[str, Any]]:
        """One of the result's lists, such as "pairs"; or "summary", for its single figures."""
        table = table or (self._TABLE if self._TABLE in self else None) or "summary"
        if table == "summary":
            flat = _flat(self._fields)
            return [{key: value for key, value in flat.items() if not isinstance(value, tuple)}]
        tables = [
            key
            for key, value in self.items()
            if isinstance(value, list) and all(isinstance(row, dict) for row in value)
        ]
        if table not in tables:
            known = ", ".join(["summary", *(key for key in tables if self[key])])
            raise EbitnetError(f"there is no table {table!r}; choose from {known}")
        rows = [_flat(row) for row in self[table]]
        first = self._COLUMNS if table == self._TABLE else ()
        return [{key: row[key] for key in first if key in row} | row for row in rows]

    def frame(self, table: str | None = None) -> "pandas.DataFrame":
        """The same rows as a pandas DataFrame, in which a figure with no value is NaN."""
        try:
            import pandas
        except ImportError:
            raise ImportError("frame() needs pandas; rows() gives the same without it") from None
        nan = float("nan")
        return pandas.DataFrame(
            [
                {key: nan if value is None else value for key, value in row.items()}
                for row in self.rows(table)
            ]
        )

    def __repr__(self) -> str:
        fields = ", ".join(f"{key}={value!r}" for key, value in self._headline().items())
        return f"{type(self).__name__}({fields})"

    def _repr_html_(self) -> str:
        page = _table(["Field", "Value"], list(self._headline().items()))
        if self._TABLE in self:
            rows = [[row.get(column) for column in self._COLUMNS] for row in self.rows()]
            page += _table(self._COLUMNS, rows)
        warnings = self.get("warnings", ())
        return page + "".join(f"<p><b>Warning:</b> {html.escape(text)}</p>" for text in warnings)

    def _headline(self) -> dict[str, Any]:
        summary = Result.rows(self, "summary")[0]
        return {key: summary[key] for key in self._FIELDS or summary if key in summary}


class Report:
    """A folder's report.html. A notebook shows it in place."""

    def __init__(self, path: Path, owner: object) -> None:
        self.path = path
        self._owner = owner  # A temporary folder lasts as long as its result.

    def __repr__(self) -> str:
        return f"Report({str(self.path)!r})"

    def _repr_html_(self) -> str:
        page = html.escape(self.path.read_text(encoding="utf-8"))
        return (
            '<iframe sandbox="allow-scripts allow-downloads" title="ebitnet report"'
            f' style="width: 100%; height: 720px; border: 0" srcdoc="{page}"></iframe>'
        )


class RunResult(Result):
    """The result of one run. `folder` is where it was written, if anywhere."""

    _TABLE = "pairs"
    _FIELDS = (
        "policy", "digest", "throughputHz", "meanBacklogPerPair", "meanFidelity", "secretKeyHz",
        "stability.verdict",
    )
    _COLUMNS = (
        "pair", "demandHz", "throughputHz", "secretKeyHz", "meanFidelity", "meanBacklog",
        "meanWaitSeconds",
    )

    def __init__(self, fields: dict[str, Any], folder: Path | None = None) -> None:
        super().__init__(fields)
        self.folder = folder

    def report(self) -> Report:
        if self.folder is None:
            raise EbitnetError("only a run that was given a folder with out= has a report")
        return Report(self.folder / "report.html", self)

    def _headline(self) -> dict[str, Any]:
        limits = self.get("limits")
        return super()._headline() | ({"limit": limits[0]["sentence"]} if limits else {})


class Inspection(Result):
    """A scenario's topology, routes, queues and transitions, or a bare topology."""

    _TABLE = "demands"
    _COLUMNS = ("pair", "demandPerStep", "routes")


class SweepResult(Result):
    """A finished sweep, whose tables are the CSV files in `folder`."""

    _FIELDS = ("points", "repeats", "runs", "done", "skipped")

    def __init__(self, fields: dict[str, Any], folder: Path, owner: object = None) -> None:
        super().__init__(fields)
        self.folder = folder
        self._owner = owner

    def rows(self, table: str | None = None) -> list[dict[str, Any]]:
        """The rows of results.csv, or of another table such as "summary" or "pairs"."""
        tables = {file.stem: file for file in sorted(self.folder.glob("*.csv"))}
        table = table or "results"
        if table not in tables:
            raise EbitnetError(f"there is no table {table!r}; choose from {', '.join(tables)}")
        with tables[table].open(encoding="utf-8", newline="") as file:
            header, *lines = csv.reader(file)
        columns = [_typed(name, cells) for name, cells in zip(header, zip(*lines))]
        return [dict(zip(header, row)) for row in zip(*columns)]

    def report(self) -> Report:
        return Report(self.folder / "report.html", self)

    def _repr_html_(self) -> str:
        return self.report()._repr_html_()


def _typed(column: str, cells: Sequence[str]) -> list[Any]:
    """A digest or a node's name such as 007 stays text, however much it looks like a number."""
    if column == "digest" or not all(_NUMBER.fullmatch(cell) for cell in cells if cell):
        return [_GUARD.sub("", cell) or None for cell in cells]
    whole = all(cell.lstrip("-").isdigit() for cell in cells if cell)
    return [None if not cell else int(cell) if whole else float(cell) for cell in cells]


def _flat(fields: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """Nested keys are joined with dots. Lists become tuples, so that pandas can group by a pair."""
    flat = {}
    for key, value in fields.items():
        if isinstance(value, dict):
            flat.update(_flat(value, f"{prefix}{key}."))
        else:
            flat[prefix + key] = tuple(value) if isinstance(value, list) else value
    return flat


def _table(header: Sequence[str], rows: Sequence[Sequence[Any]]) -> str:
    lines = ["".join(f"<th>{html.escape(name)}</th>" for name in header)]
    for row in rows[:_MOST_ROWS_SHOWN]:
        lines.append("".join(f"<td>{html.escape(_text(cell))}</td>" for cell in row))
    if len(rows) > _MOST_ROWS_SHOWN:
        lines.append(f'<td colspan="{len(header)}">and {len(rows) - _MOST_ROWS_SHOWN} more</td>')
    return "<table>" + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>"


def _text(value: Any) -> str:
    if isinstance(value, (list, tuple)):
        nested = any(isinstance(item, list) for item in value)
        return ("; " if nested else "–").join(map(_text, value))
    return "" if value is None else f"{value:.6g}" if isinstance(value, float) else str(value)
