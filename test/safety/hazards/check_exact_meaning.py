import copy
import json
import subprocess
import sys
import tempfile
import textwrap
import unittest
from pathlib import Path

import m

post = m.post
ROWS = json.loads(Path(m.__file__).with_name("m.report.json").read_text())["declarations"]


def apart(code):
    """Runs the code in a new interpreter, and gives its exit status and output."""
    source = "import m\n" + textwrap.dedent(code)
    done = subprocess.run([sys.executable, "-c", source], capture_output=True, text=True, timeout=60)
    return done.returncode, (done.stdout + done.stderr).strip()


def rows(name):
    return [row for row in ROWS if row["name"] == name]


class Defaults(unittest.TestCase):
    def test_name_means_what_it_meant_where_it_stands(self):
        self.assertEqual((post.Courier().knock(), post.freight.weigh()), (1, 20))


class Copies(unittest.TestCase):
    def test_none_frees_twice(self):
        for name in ("Sack", "Crate", "Label"):
            with self.subTest(name):
                code = f"""
                    import copy
                    try:
                        copy.copy(m.post.{name}())
                    except TypeError:
                        print("refused")
                """
                self.assertEqual(apart(code), (0, "refused"))

    def test_destructor_that_frees_nothing_allows_one(self):
        self.assertFalse(copy.copy(post.Counter()).closed)


class Report(unittest.TestCase):
    def test_every_template_has_a_row(self):
        self.assertTrue(rows("post::franked"))
        self.assertTrue(rows("post::doubled"))

    def test_constructor_that_cannot_be_bound_has_a_row(self):
        self.assertTrue(rows("post::Pooled::Pooled"))

    def test_no_private_name_of_the_standard_library_is_shown(self):
        self.assertNotIn("__arg", post.Lost.__init__.__doc__)


class Lengths(unittest.TestCase):
    def test_product_that_overflows_is_refused(self):
        code = """
            try:
                m.post.first_rate([], 65536, 65536)
            except (ValueError, OverflowError):
                print("refused")
        """
        self.assertEqual(apart(code), (0, "refused"))


class Exit(unittest.TestCase):
    def test_override_runs_while_globals_are_freed(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "books.py").write_text(
                textwrap.dedent("""
                import os, m
                class Book(m.post.Ledger):
                    def close(self, write=os.write):
                        write(1, b"closed")
            """)
            )
            code = f"import sys; sys.path.append({folder!r}); import books; shift = m.post.Shift(books.Book())"
            self.assertEqual(apart(code), (0, "closed"))
