/** Installs the Debian packages that the arguments name, where they are missing. */
import { fail, installFromSystem, outputOf } from "./shell.js";

const isInstalled = (/** @type {string} */ name) =>
  outputOf("dpkg-query", "-W", "-f=${db:Status-Status}", name) === "installed";
const missing = process.argv.slice(2).filter((name) => !isInstalled(name));
if (missing.length > 0 && !installFromSystem(...missing))
  fail(`these tests need: apt install ${missing.join(" ")}`);
