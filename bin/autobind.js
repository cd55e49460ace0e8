#!/usr/bin/env node
import { load } from "./load.js";
import { showToCMake } from "./show-to-cmake.js";

showToCMake(process.argv[1] ?? "");
const { main } = await load("cli/main.ts");
await main();
