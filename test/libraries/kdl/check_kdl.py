"""Orocos KDL: kinematics on Eigen, with solvers that store references."""

import gc
import math

import numpy as np
import pytest

import m

kdl = m.KDL


def arm():
    chain = kdl.Chain()
    for _ in range(2):
        chain.addSegment(kdl.Segment(kdl.Joint(kdl.Joint.RotZ), kdl.Frame(kdl.Vector(1, 0, 0))))
    return chain


def test_solver_keeps_its_chain():
    solver = kdl.ChainFkSolverPos_recursive(arm())
    gc.collect()
    angles, tip = kdl.JntArray(2), kdl.Frame()
    angles.data = np.array([0, math.pi / 2])
    assert solver.JntToCart(angles, tip) == 0
    assert tip.p.data == pytest.approx([1, 1, 0])


def test_eigen_field_is_a_view():
    angles = kdl.JntArray(2)
    angles.data[1] = 0.5
    assert angles(1) == 0.5


def test_reference_results_come_back():
    assert kdl.Rotation.RPY(0.1, 0.2, 0.3).GetRPY() == pytest.approx((0.1, 0.2, 0.3))
