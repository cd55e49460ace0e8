"""The report of the module `m`."""

import json
from pathlib import Path

import m

ROWS = json.loads(Path(m.__file__).with_name("m.report.json").read_text())["declarations"]


def row(name):
    (found,) = [row for row in ROWS if row["name"] == name]
    return found
