import gc
import unittest
import weakref

from m.harbour import Buoy, Crane, Crate, Horn, Pilot, Quay, Radar, Ship, Tally, Tug


class Fast(Pilot):
    def speed(self):
        return 9


class Heavy(Crate):
    def __init__(self):
        super().__init__()
        self.tons = 30

    def weight(self):
        return self.tons


class Counting(unittest.TestCase):
    def setUp(self):
        gc.collect()
        self.before = Tally.alive

    def assertAlive(self, count):
        gc.collect()
        self.assertEqual(Tally.alive - self.before, count)


class WeakPointers(Counting):
    def test_last_as_long_as_the_python_object(self):
        ways = [Radar.watch, Radar.watch_moved, Radar.watch_weak, lambda r, p: r.watch_last([p])]
        for way in ways:
            with self.subTest(way=way):
                radar, pilot = Radar(), Fast()
                pilot.itself = pilot
                way(radar, pilot)
                self.assertAlive(1)
                self.assertEqual(radar.speed(), 9)
                self.assertIs(radar.seen(), pilot)
                del pilot
                self.assertAlive(0)
                self.assertIsNone(radar.seen())

    def test_made_from_this(self):
        class Small(Tug):
            def speed(self):
                return 3

        radar, tug = Radar(), Small()
        tug.report_to(radar)
        self.assertAlive(1)
        self.assertEqual(radar.speed(), 3)
        del tug
        self.assertAlive(0)

    def test_locked_one_keeps_the_overrides(self):
        radar, pilot = Radar(), Fast()
        radar.watch(pilot)
        radar.hold()
        del pilot
        self.assertAlive(1)
        self.assertEqual(radar.speed(), 9)
        radar.let_go()
        self.assertAlive(0)

    def test_in_a_container(self):
        radar, plain, fast = Radar(), Pilot(), Fast()
        radar.log = [plain, None, fast]
        self.assertEqual(radar.log, [plain, None, fast])
        del plain
        self.assertEqual(radar.log, [None, None, fast])

    def test_object_that_none_observes_needs_no_collection(self):
        gc.disable()
        self.addCleanup(gc.enable)
        Radar().glance(Fast())
        self.assertEqual(Tally.alive, self.before)


class CountingHolders(Counting):
    def lifted(self):
        crane = Crane()
        crane.lift(Heavy())
        self.assertAlive(1)
        return crane

    def test_subclass_that_only_cpp_holds_stays_whole(self):
        crane = self.lifted()
        self.assertEqual(crane.weight(), 30)
        del crane
        self.assertAlive(0)

    def test_subclass_that_comes_back_is_held_again(self):
        for take in (Crane.lower, Crane.peek):
            with self.subTest(take=take):
                crate = take(self.lifted())
                self.assertAlive(1)
                self.assertEqual((crate.tons, crate.count), (30, 1))
                seen = weakref.ref(crate)
                del crate
                self.assertAlive(0)
                self.assertIsNone(seen())


class Cycles(Counting):
    def test_destructor_finds_its_callback_whole(self):
        heard = []

        class Bridge:
            def __init__(self):
                self.word = "quiet"
                self.horn = Horn()
                self.horn.on_silence = lambda: heard.append(self.word)

        Bridge()
        self.assertAlive(0)
        self.assertEqual(heard, ["quiet"])

    def test_callback_that_cpp_copied_keeps_its_owner(self):
        class Bridge:
            def listen(self):
                pass

        bridge, other = Bridge(), Horn()
        bridge.horn = Horn()
        bridge.horn.on_silence = bridge.listen
        bridge.horn.share_with(other)
        del bridge
        self.assertAlive(2)
        del other
        self.assertAlive(0)

    def test_view_of_itself(self):
        class Lit(Quay):
            pass

        quay = Lit()
        quay.light = quay.lamp()
        del quay
        self.assertAlive(0)

    def test_objects_end_before_what_they_point_at(self):
        seen = []

        class Busy(Quay):
            def departed(self):
                seen.append(self.light.watts)

        quay = Busy()
        quay.light = quay.lamp()
        quay.ships = [Ship(quay), Ship(quay)]
        quay.ships[0].tow(quay.ships[1])
        Ship.last_quay = ""
        del quay
        gc.collect()
        self.assertEqual((seen, Ship.last_quay), ([40, 40], Quay().name))
        self.assertAlive(0)

    def test_finalizers_run_first(self):
        seen = []

        class Port(Quay):
            def __del__(self):
                seen.append(self.ship.towed_from())

        port, other = Port(), Quay()
        port.ship = Ship(port)
        port.ship.tow(Ship(other))
        del port
        self.assertAlive(1)
        self.assertEqual(seen, [other.name])

    def test_object_that_is_revived_raises(self):
        revived = []

        class Port(Quay):
            def __del__(self):
                revived.append(self.ship)

        port = Port()
        port.ship = Ship(port)
        del port
        self.assertAlive(0)
        self.assertRaises(ValueError, revived[0].tow, None)

    def test_what_is_reachable_stays(self):
        class Port(Quay):
            pass

        port = Port()
        ship = port.ship = Ship(port)
        ship.tow(Ship(port))
        del port
        self.assertAlive(3)
        self.assertEqual(ship.towed_from(), Quay().name)

    def test_objects_without_destructors_may_point_at_each_other(self):
        first, second = Buoy(), Buoy()
        first.next, second.next = second, first
        seen = weakref.ref(first)
        del first, second
        gc.collect()
        self.assertIsNone(seen())
        self.assertEqual([each for each in gc.get_objects() if isinstance(each, Buoy)], [])

    def test_those_with_destructors_have_no_safe_order(self):
        quay = Quay()
        first, second = Ship(quay), Ship(quay)
        first.tow(second)
        second.tow(first)
        del quay, first, second
        self.assertAlive(3)
        self.assertAlive(3)
