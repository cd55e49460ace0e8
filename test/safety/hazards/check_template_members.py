import unittest

import m

gauge = m.gauge


class ScopedEnumInATemplate(unittest.TestCase):
    def test_has_its_enumerators(self):
        self.assertEqual([each.name for each in gauge.StepDial.Rounding], ["down", "nearest", "up"])

    def test_is_an_argument(self):
        self.assertEqual(gauge.FineDial().round(gauge.FineDial.Rounding.up), 2)

    def test_is_a_result(self):
        self.assertEqual(gauge.StepDial().usual().name, "nearest")


class OperatorTemplates(unittest.TestCase):
    def test_equal_values_are_equal(self):
        self.assertTrue(gauge.Pressure(2) == gauge.Pressure(2))
        self.assertFalse(gauge.Pressure(2) == gauge.Pressure(3))

    def test_sum(self):
        self.assertEqual((gauge.Pressure(2) + gauge.Pressure(3)).amount, 5)

    def test_text(self):
        self.assertEqual(str(gauge.Pressure(2)), "2 bar")


class Constraints(unittest.TestCase):
    def test_more_constrained_overload_wins(self):
        self.assertEqual((gauge.FineDial().digits(), gauge.StepDial().digits()), (6, 0))
