"""Prints, as JSON, what the module `m` in the current folder offers and what its calls cost."""

import inspect
import json
import sys
import timeit

sys.path.insert(0, ".")


def count_callables(scope: object, seen: set[int]) -> int:
    """Public function and method names, without counting overloads or what is inherited."""
    count = 0
    for name, value in vars(scope).items():
        if name.startswith("_") or id(value) in seen:
            continue
        if inspect.isclass(value) or (inspect.ismodule(value) and value.__name__.startswith("m.")):
            seen.add(id(value))
            count += count_callables(value, seen)
        elif callable(value) or isinstance(value, staticmethod):
            count += 1
    return count


def call_nanoseconds(scope: object) -> dict[str, float]:
    class Hooked(scope.C1):
        def hook(self, a0: int) -> int:
            return a0

    names = {"plain": scope.C1(), "hooked": Hooked()}
    calls = {
        "no arguments": "plain.none()",
        "two ints": "plain.add(1, 2)",
        "keywords": "plain.add(a0=1, a1=2)",
        "a string": "plain.text('hello')",
        "an object result": "plain.make()",
        "a Python override": "hooked.drive(1)",
    }
    for name, code in list(calls.items()):
        try:
            eval(code, names)
        except TypeError:
            del calls[name]  # not every tool takes keywords
    timers = {name: timeit.Timer(code, globals=names) for name, code in calls.items()}
    best = dict.fromkeys(calls, float("inf"))
    # Short rounds fit into a shared machine's quiet moments, and taking turns gives each call some.
    for _ in range(600):
        for name, timer in timers.items():
            best[name] = min(best[name], timer.timeit(2000) / 2000 * 1e9)
    return best


def main() -> None:
    import m

    scope = getattr(m, "synthetic", m)
    calls = call_nanoseconds(scope) if hasattr(scope, "C1") else {}
    print(json.dumps({"callables": count_callables(m, set()), "calls": calls}))


main()
