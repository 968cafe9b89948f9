"""The findings of `kakari check`, with the fields of its JSON."""

import json
from typing import Literal, NamedTuple


class Related(NamedTuple):
    """Another place that takes part in a finding."""

    file: str
    line: int
    column: int
    end_line: int
    end_column: int
    message: str


class Finding(NamedTuple):
    """One thing that is wrong. Lines and columns count from 1, and the end is after the text."""

    code: str
    severity: Literal["error", "warning", "info"]
    message: str
    file: str
    line: int
    column: int
    end_line: int
    end_column: int
    related: tuple[Related, ...]
    hint: str | None
    fixable: bool

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}:{self.column}"
        return f"{place}: {self.severity}[{self.code}]: {self.message}"


def read_findings(text: str) -> list[Finding]:
    return [
        Finding(**{**fields, "related": tuple(Related(**place) for place in fields["related"])})
        for fields in json.loads(text)
    ]
