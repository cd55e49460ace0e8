import unittest
import warnings
from contextlib import suppress
from datetime import datetime, timedelta, timezone

import numpy

import m

ferry = m.ferry
REFUSALS = (TypeError, ValueError, OverflowError)


class FractionsInAContainer(unittest.TestCase):
    def test_are_not_cut_to_integers(self):
        with self.assertRaises(REFUSALS):
            ferry.first_seat(numpy.array([2.5], dtype="float32"))

    def test_choose_the_floating_overload(self):
        self.assertEqual(ferry.first_fare(numpy.array([2.5], dtype="float32")), 2.5)


class OverloadThatLosesTheValue(unittest.TestCase):
    def test_integer_that_is_too_large_is_no_bool(self):
        with self.assertRaises(REFUSALS):
            ferry.log_entry(2**40)

    def test_complex_scalar_keeps_its_imaginary_part(self):
        # As an error, NumPy's warning would itself turn the overload for real numbers away.
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            self.assertEqual(ferry.swell(numpy.complex64(3 + 4j)), 5)


class VariantAlternative(unittest.TestCase):
    def test_derived_class_is_not_sliced(self):
        self.assertEqual((ferry.lane_for(ferry.Car()), ferry.lane_for(ferry.Lorry())), (0, 1))

    def test_double_keeps_its_precision(self):
        self.assertEqual(ferry.draught(0.1), 0.1)

    def test_inside_containers(self):
        self.assertEqual(ferry.last_lane([ferry.Car(), ferry.Lorry()]), 1)
        manifest = [(1, True), (2, 0.1), (3, 7)]
        self.assertEqual(repr(ferry.same_manifest(manifest)), repr(manifest))

    def test_word_is_a_string(self):
        self.assertEqual(ferry.berth_kind("north"), 1)


class DurationRange(unittest.TestCase):
    def test_argument_that_does_not_fit_is_refused(self):
        with self.assertRaises(REFUSALS):
            ferry.in_nanoseconds(timedelta(days=150_000))

    def test_argument_that_fits_is_exact(self):
        self.assertEqual(ferry.in_milliseconds(timedelta(days=900_000_000)), 900_000_000 * 86_400_000)

    def test_result_that_does_not_fit_does_not_wrap(self):
        with suppress(*REFUSALS):
            self.assertEqual(ferry.no_limit(), timedelta.max)


class DurationDefault(unittest.TestCase):
    def test_largest(self):
        self.assertTrue(ferry.waits_for_ever())

    def test_less_than_a_microsecond(self):
        self.assertEqual(ferry.ping(), 500)


class TimeZone(unittest.TestCase):
    def test_aware_datetime_is_its_own_instant(self):
        zones = [timezone(timedelta(hours=hours)) for hours in (9, -5)]
        sailings = [datetime.fromtimestamp(1_600_000_000, zone) for zone in zones]
        self.assertEqual([ferry.departure(each) for each in sailings], [1_600_000_000] * 2)


class ConstantInANamespace(unittest.TestCase):
    def test_compound_assignment_to_another_name_leaves_it(self):
        here = ferry.harbour
        with suppress(TypeError, AttributeError, ValueError):
            here += ferry.Position(2)
        self.assertEqual(ferry.harbour.east, 4)


class ElementOfAnArrayField(unittest.TestCase):
    def test_assignment_takes_effect_or_raises(self):
        ticket = ferry.Ticket()
        with suppress(TypeError):
            ticket.code[1] = 9
            self.assertEqual(ticket.code[1], 9)


class ViewsOfTemporaryStrings(unittest.TestCase):
    """An array makes a new string for each element that is read. It may be refused."""

    def test_last_through_the_call(self):
        with suppress(TypeError):
            self.assertTrue(ferry.first_port_is(numpy.array(["a" * 30, "b" * 30]), "a" * 30))

    def test_last_as_long_as_the_object_that_stores_them(self):
        with suppress(TypeError):
            route = ferry.Route(numpy.array(["a" * 30, "b" * 30]))
            others = [str(number).zfill(30).encode() for number in range(1000)]
            self.assertTrue(route.starts_at("a" * 30))
            del others


class WideStringThatStartsLikeAByteOrderMark(unittest.TestCase):
    def test_result_keeps_its_first_character(self):
        self.assertEqual(ferry.notice(), "\ufeffaboard")

    def test_round_trip(self):
        self.assertEqual(ferry.echo("\ufeffquay"), "\ufeffquay")
