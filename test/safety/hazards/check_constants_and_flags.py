import subprocess
import sys
import textwrap
import unittest

import m

locks = m.locks


def apart(code):
    """Runs the code in a new interpreter, and gives its exit status and output."""
    source = "import m\n" + textwrap.dedent(code)
    try:
        done = subprocess.run([sys.executable, "-c", source], capture_output=True, text=True, timeout=20)
    except subprocess.TimeoutExpired:
        return "hangs", ""
    return done.returncode, (done.stdout + done.stderr).strip()


class Constants(unittest.TestCase):
    def assertHarmless(self, statement):
        """It may raise or work on a copy. It must neither crash nor change the constant."""
        code = f"""
            try:
                {statement}
            except (TypeError, AttributeError, ValueError):
                pass
            print(m.locks.standard_barrel().pins)
        """
        self.assertEqual(apart(code), (0, "5"))

    def test_const_twin_is_called_on_a_constant(self):
        self.assertEqual(apart("print(m.locks.standard_barrel().turn())"), (0, "5"))

    def test_changing_method(self):
        self.assertHarmless("m.locks.standard_barrel().add_pin()")

    def test_mutable_reference_argument(self):
        self.assertHarmless("m.locks.drill(m.locks.standard_barrel())")


class Flags(unittest.TestCase):
    def test_flag_that_is_not_set_is_false(self):
        self.assertTrue(locks.guest_rights() & locks.Right.enter)
        self.assertFalse(locks.guest_rights() & locks.Right.lend)

    def test_combined_unscoped_flags_are_an_argument(self):
        self.assertEqual(locks.first_of(locks.back | locks.cellar), locks.back)


class BitFields(unittest.TestCase):
    def test_value_that_does_not_fit_is_refused(self):
        key = locks.Key()
        key.depth = 7
        with self.assertRaises((TypeError, ValueError, OverflowError)):
            key.depth = 9
        self.assertEqual(key.depth, 7)
