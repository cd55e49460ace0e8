"""Imath: class templates that only aliases name."""

import math

import pytest

import m

imath = m.Imath_3_1


def components(vector):
    """Imath's `==` is a member template, so it is not bound."""
    return vector.x, vector.y, vector.z


def test_vectors():
    a, b = imath.V3d(1, 0, 0), imath.V3d(0, 2, 0)
    assert components(a.cross(b)) == (0, 0, 2)
    assert ((a + b) * 2).length() == pytest.approx(math.sqrt(20))


def test_member_that_is_deleted_for_integers():
    assert imath.V3i(1, 2, 2).length2() == 9
    assert not hasattr(imath.V3i, "length")


def test_matrix_field_is_a_nested_list():
    matrix = imath.M33d()
    matrix.x = [[2, 0, 0], [0, 3, 0], [0, 0, 4]]
    assert (matrix.determinant(), matrix.inverse().x[0][0]) == (24, 0.5)


def test_instance_of_an_instance():
    box = imath.Box3d()
    box.extendBy(imath.V3d(1, 2, 3))
    box.extendBy(imath.V3d(3, 4, 5))
    assert components(box.center()) == (2, 3, 4)
