import pickle
import subprocess
import sys
import textwrap
import unittest

import m

# Draws out the interpreter's shutdown, so that other threads are sure to meet it.
SLOW_EXIT = """
import threading, time
class Linger:
    def __del__(self, sleep=time.sleep):
        sleep(0.2)
import sys
sys.modules["linger"] = Linger()
"""


def apart(code):
    """Runs the code in a new interpreter, and gives its exit status and output."""
    source = "import m\n" + textwrap.dedent(code)
    try:
        done = subprocess.run([sys.executable, "-c", source], capture_output=True, text=True, timeout=20)
    except subprocess.TimeoutExpired:
        return "hangs", ""
    return done.returncode, (done.stdout + done.stderr).strip()


class Destructors(unittest.TestCase):
    def test_destructor_may_wait_for_a_thread_that_calls_back(self):
        code = """
            speeds = []
            meter = m.weather.Anemometer(speeds.append)
            del meter
            print(speeds[-1])
        """
        self.assertEqual(apart(code), (0, "0"))


class Exit(unittest.TestCase):
    def test_daemon_thread_is_in_a_call_that_released_the_gil(self):
        code = """
            def poll():
                while True:
                    m.weather.wait_ms(2)
            threading.Thread(target=poll, daemon=True).start()
            time.sleep(0.1)
        """
        self.assertEqual(apart(SLOW_EXIT + textwrap.dedent(code)), (0, ""))

    def test_cpp_thread_is_in_a_callback(self):
        code = """
            import functools
            m.weather.broadcast(functools.partial(time.sleep, 0.02))
            time.sleep(0.1)
        """
        self.assertEqual(apart(SLOW_EXIT + textwrap.dedent(code)), (0, ""))

    def test_static_destructor_uses_a_callback(self):
        self.assertEqual(apart("m.weather.set_log(lambda line: None)"), (0, ""))


class Processes(unittest.TestCase):
    def test_exception_can_be_pickled(self):
        with self.assertRaises(m.weather.SensorFault) as caught:
            m.weather.read_channel(3)
        back = pickle.loads(pickle.dumps(caught.exception))
        self.assertIsInstance(back, m.weather.SensorFault)
        self.assertEqual((str(back), back.channel), ("iced up", 3))

    def test_exception_comes_back_from_a_pool(self):
        code = """
            import multiprocessing
            def read(channel):
                return m.weather.read_channel(channel)
            with multiprocessing.get_context("fork").Pool(1) as pool:
                try:
                    pool.apply_async(read, (3,)).get(10)
                except Exception as error:
                    print(type(error).__name__)
        """
        self.assertEqual(apart(code), (0, "SensorFault"))
