import unittest

import m


class NamesThatPythonDefinesAsMacros(unittest.TestCase):
    def test_are_bound(self):
        self.assertEqual((m.archive.Entry().st_mtime, m.archive.Entry().size), (7, 2))
        self.assertEqual(m.archive.Support.HAVE_FORK.value, 0)

    def test_undefined_function_is_skipped_though_it_starts_like_one_of_python(self):
        self.assertFalse(hasattr(m, "PylonHeight"))
