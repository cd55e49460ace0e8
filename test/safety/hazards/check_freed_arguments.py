import json
import subprocess
import sys
import unittest
from pathlib import Path

import m

ROWS = json.loads(Path(m.__file__).with_name("m.report.json").read_text())["declarations"]


def row(name):
    return next(r for r in ROWS if r["name"] == name)


class AdoptingSetter(unittest.TestCase):
    """The header shows the `delete`, so the call is either safe or left out with a reason."""

    def survives(self, name, code):
        if row(name)["status"] == "skipped":
            return
        done = subprocess.run([sys.executable, "-c", "from m.kennel import *\n" + code], capture_output=True)
        self.assertEqual(done.returncode, 0, done.stderr)

    def test_setter_that_adopts(self):
        self.survives("kennel::Hound::wear", "h = Hound(); h.wear(Collar()); del h")

    def test_function_that_deletes(self):
        self.survives("kennel::discard", "discard(Collar())")


class ResultPointsIntoArgument(unittest.TestCase):
    def test_char_pointer(self):
        for text in ("hey", "hey" * 40):
            with self.subTest(size=len(text)):
                self.assertEqual(m.scribe.shout(text), text.upper())
