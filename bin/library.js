import { load } from "./load.js";

export const {
  AutoBindError,
  blockNames,
  defaultBlock,
  formatDiagnostic,
  generate,
  version,
  writeOutput,
} = await load("index.ts");
