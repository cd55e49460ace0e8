/** `npm run example`: builds example/ as a user's project would, and runs its script. */
import path from "node:path";
import { attempt, cmakeProgram, fail, python, root } from "./shell.js";

const build = path.join(root, "build", "example");
const cmake = cmakeProgram();
const settings = [`-DAutoBind_DIR=${root}`, `-DPython_EXECUTABLE=${python}`];

const worked =
  attempt(cmake, "-S", "example", "-B", build, "-G", "Ninja", ...settings) &&
  attempt(cmake, "--build", build) &&
  attempt("env", `PYTHONPATH=${path.join(build, "python")}`, python, "example/demo.py");
if (!worked) fail("the example did not run");
