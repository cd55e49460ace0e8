// What a build runs for the runtime: see src/runtime-build/main.ts.
import { load } from "../bin/load.js";

const { main } = await load("runtime-build/main.ts");
await main();
