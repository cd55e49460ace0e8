"""Prints what Jedi offers at the end of each text, for the packages of an interpreter."""

import json
import sys

import jedi

interpreter, *texts = sys.argv[1:]
environment = jedi.create_environment(interpreter, safe=False)


def offers(text):
    script = jedi.Script(text, environment=environment)
    if text.endswith("("):
        return [each.to_string().removeprefix(each.name) for each in script.get_signatures()]
    return sorted(each.name for each in script.complete())


print(json.dumps([offers(text) for text in texts]))
