"""GeographicLib: results that come back through reference parameters."""

import gc
import unittest
from pathlib import Path

import m
from reach import reach

geo = m.GeographicLib

OSLO = (59.91, 10.75)
LIMA = (-12.05, -77.04)


class GeographicLib(unittest.TestCase):
    def assert_close(self, actual, expected):
        self.assertEqual(len(actual), len(expected))
        for a, e in zip(actual, expected):
            self.assertAlmostEqual(a, e, delta=1e-3)

    def test_distance_and_bearing_there_and_back(self):
        earth = geo.Geodesic.WGS84()
        result = earth.Inverse(*OSLO, *LIMA)
        self.assertEqual(len(result), 8)  # the arc, then the seven outputs of the first overload
        self.assert_close(result[:4], (99.3441, 11033301.5602, -97.8493, -149.3991))
        _, distance, bearing, *_ = result
        self.assert_close(earth.Direct(*OSLO, azi1=bearing, s12=distance)[1:3], LIMA)

    def test_waypoint_on_a_line_with_chosen_capabilities(self):
        caps = geo.Geodesic.LATITUDE | geo.Geodesic.LONGITUDE | geo.Geodesic.DISTANCE_IN
        line = geo.Geodesic.WGS84().InverseLine(*OSLO, *LIMA, caps)
        self.assert_close(line.Position(line.Distance() / 2)[1:3], (30.5908, -50.3344))
        self.assertTrue(line.Capabilities(geo.GeodesicLine.LONGITUDE))
        self.assertFalse(line.Capabilities(geo.GeodesicLine.AREA))

    def test_utm_and_mgrs(self):
        zone, north, x, y, _, _ = geo.UTMUPS.Forward(*OSLO, 0, False, 0.0, 0.0, 0.0, 0.0)
        self.assertEqual(geo.UTMUPS.EncodeZone(zone, north), "32n")
        self.assert_close((x, y), (597868.3811, 6642681.5102))
        self.assertEqual(geo.MGRS.Forward(zone, north, x, y, 3), "32VNM978426")
        self.assertEqual(geo.MGRS.Decode("32VNM978426"), ("32V", "NM", "978", "426"))
        self.assertEqual(geo.UTMUPS.DecodeZone("18s"), (18, False))

    def test_cartesian_frames(self):
        self.assert_close(geo.Geocentric.WGS84().Forward(*OSLO, 100), (3149573.3309, 597965.1805, 5495543.3213))
        local = geo.LocalCartesian(*OSLO)
        east_north_up = local.Forward(59.92, 10.76, 50)
        self.assert_close(east_north_up, (559.3510, 1114.1594, 49.8783))
        self.assert_close(local.Reverse(*east_north_up), (59.92, 10.76, 50))

    def test_rotation_matrix_comes_back_in_a_list(self):
        *position, matrix = geo.Geocentric.WGS84().Forward(0, 0, 0, 0.0, 0.0, 0.0, [0.0] * 9)
        self.assert_close(position, (6378137, 0, 0))
        self.assert_close(matrix, [0, 0, 1, 1, 0, 0, 0, 1, 0])

    def test_bad_input_raises(self):
        with self.assertRaises(geo.GeographicErr) as caught:
            geo.Geodesic(a=-1, f=0)
        self.assertIsInstance(caught.exception, RuntimeError)
        self.assertEqual(str(caught.exception), "Equatorial radius is not positive")

    def test_rhumb_line_outlives_the_solver_variable(self):
        mars = geo.Rhumb(3396190, 1 / 169.8)
        line = mars.Line(10, 20, 45)
        del mars
        gc.collect()
        _reuse_freed_memory = [geo.Rhumb(1, 0) for _ in range(50)]
        self.assertEqual(line.EquatorialRadius(), 3396190)
        self.assert_close(line.Position(500_000)[:2], (16.0301, 26.1232))

    def test_reach(self):
        share, missing = reach(m, Path(__file__).with_name("api.txt"))
        print(f"reach: {share:.1%}")
        self.assertGreaterEqual(share, 0.97, f"{len(missing)} names are missing, such as {missing[:20]}")
