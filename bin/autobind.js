#!/usr/bin/env node
import { showToCMake } from "./show-to-cmake.js";
import { supervise } from "./supervise.js";

showToCMake(process.argv[1] ?? "");
supervise(new URL("./worker.js", import.meta.url));
