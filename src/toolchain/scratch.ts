import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { tell, uninterrupted } from "../supervised.ts";

/** A temporary folder for the files that only tools read. */
export class Scratch {
  private files = 0;

  constructor(readonly folder: string) {}

  /** A path that no other caller gets. */
  path(name: string): string {
    return path.join(this.folder, `${this.files++}-${name}`);
  }

  write(name: string, text: string): string {
    const file = this.path(name);
    writeFileSync(file, text);
    return file;
  }
}

export async function withScratch<T>(use: (scratch: Scratch) => Promise<T>): Promise<T> {
  const folder = uninterrupted(() => {
    const made = mkdtempSync(path.join(os.tmpdir(), "autobind-"));
    tell("hold", made);
    return made;
  });
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  process.once("exit", remove);
  try {
    return await use(new Scratch(folder));
  } finally {
    process.off("exit", remove);
    remove();
    tell("release", folder);
  }
}
