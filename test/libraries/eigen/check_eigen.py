import gc
import unittest

import numpy as np

import m
from rows import row

motion = m.motion


class WithArrays(unittest.TestCase):
    def assertArray(self, array, expected, dtype=np.float64):
        self.assertIsInstance(array, np.ndarray)
        self.assertEqual((array.tolist(), array.dtype), (expected, dtype))


class Functions(WithArrays):
    def test_fixed_size_vector(self):
        self.assertArray(motion.torque(np.array([2.0, 0, 0]), np.array([0, 3.0, 0])), [0, 0, 6])

    def test_dynamic_matrix(self):
        self.assertArray(motion.transposed(np.array([[1.0, 2, 3], [4, 5, 6]])), [[1, 4], [2, 5], [3, 6]])

    def test_float_matrix(self):
        self.assertArray(motion.shear(0.5), [[1, 0.5], [0, 1]], np.float32)

    def test_row_major_integer_matrix(self):
        self.assertArray(motion.top_row(np.array([[1, 2], [3, 4]], np.int32)), [[1, 2]], np.int32)

    def test_wrong_size_raises(self):
        with self.assertRaises(TypeError):
            motion.distance(np.zeros(4))

    def test_const_ref_takes_a_strided_array(self):
        self.assertEqual(motion.total(np.arange(6.0)[::2]), 6.0)

    def test_ref_changes_the_array_in_place(self):
        speeds = np.array([2.0, 4.0])
        motion.damp(speeds, 0.5)
        self.assertArray(speeds, [1, 2])

    def test_default_that_is_an_eigen_expression(self):
        self.assertEqual(motion.distance(np.array([3.0, 4.0, 0.0])), 5.0)

    def test_container_of_vectors(self):
        self.assertEqual([axis.tolist() for axis in motion.axes()], [[1, 0, 0], [0, 1, 0]])


class Members(WithArrays):
    def test_field_can_be_read_and_written(self):
        body = motion.Body(np.zeros(3))
        body.position = np.array([1.0, 2.0, 3.0])
        body.move(np.ones(3))
        self.assertArray(body.position, [2, 3, 4])

    def test_reference_result_stays_valid_after_its_owner_is_dropped(self):
        inertia = motion.Body(np.zeros(3)).inertia()
        gc.collect()
        self.assertArray(inertia, [[2, 0, 0], [0, 2, 0], [0, 0, 2]])


class References(WithArrays):
    def test_a_const_ref_keeps_the_copy_that_it_needs(self):
        self.assertEqual(motion.total(np.arange(600.0)[::200]), 600)
        self.assertEqual(motion.total([1, 2]), 3)

    def test_an_argument_is_changed_in_place(self):
        heading = np.array([1.0, 2.0, 3.0])
        motion.reverse(heading)
        self.assertArray(heading, [-1, -2, -3])

    def test_a_result_is_a_view(self):
        body = motion.Body(np.zeros(3))
        body.place()[1] = 5
        self.assertArray(body.position, [0, 5, 0])


class Internals(unittest.TestCase):
    def test_no_eigen_class_is_bound(self):
        self.assertFalse(hasattr(m, "Eigen"))
        members = {**vars(m), **vars(motion)}
        classes = [name for name, value in members.items() if isinstance(value, type) and name[0] != "_"]
        self.assertEqual(classes, ["Body"])

    def test_method_with_an_unconvertible_result_is_skipped(self):
        self.assertFalse(hasattr(motion.Body, "attitude"))


def test_a_matrix_that_no_array_can_stand_for_is_skipped():
    assert [row(f"motion::{name}")["code"] for name in ("aligned", "gaussian")] == 2 * ["unsupported-type"]
