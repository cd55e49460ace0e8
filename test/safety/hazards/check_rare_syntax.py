import json
import unittest
from pathlib import Path

import m

ROWS = json.loads(Path(m.__file__).with_name("m.report.json").read_text())["declarations"]


def row(name):
    return next(r for r in ROWS if r["name"] == name)


class ConversionsAndVolatile(unittest.TestCase):
    def test_two_conversions(self):
        self.assertEqual(int(m.dial.Notch()), 4)

    def test_volatile_method(self):
        self.assertEqual(m.dial.Meter().peek(), 1)


class ExplicitInstantiation(unittest.TestCase):
    def test_instantiated_in_the_header(self):
        self.assertEqual(m.silo.Bin_int(4).doubled(), 8)

    def test_declared_extern(self):
        self.assertEqual(m.silo.Bin_double(1.5).doubled(), 3.0)


class PrinterInOtherNamespace(unittest.TestCase):
    def test_str(self):
        self.assertEqual(str(m.orchard.Pear()), "7 g")


class TagHiddenByAName(unittest.TestCase):
    def test_enum_is_usable(self):
        self.assertEqual(m.forge.hotter(m.forge.dull), m.forge.cherry)


class WrongReasons(unittest.TestCase):
    def test_only_an_ellipsis(self):
        self.assertEqual(row("attic::swallow")["code"], "variadic")

    def test_deduced_variable(self):
        self.assertNotIn("deducedtemplatespecialization", json.dumps(row("attic::spare")))

    def test_unnamed_type(self):
        self.assertNotEqual(row("attic::ladder")["signature"], "attic::")
        self.assertNotIn("does-not-compile", [r.get("code") for r in ROWS if "top" in r["name"]])


class HintRejected(unittest.TestCase):
    def test_no_hint_that_is_refused_when_appended(self):
        hints = "".join(r.get("hint", "") for r in ROWS if r["name"] == "relay::press")
        self.assertNotIn("*action", hints.replace("* ", "*"))
