"""The report of the module `m`."""

import json
from pathlib import Path

import m

REPORT = json.loads(Path(m.__file__).with_name("m.report.json").read_text())
ROWS, BACKEND = REPORT["declarations"], REPORT["backend"]


def row(name):
    (found,) = [row for row in ROWS if row["name"] == name]
    return found
