import { readToolSettings } from "../spec/settings.ts";
import { examine } from "../start/doctor.ts";
import type { Invocation } from "./invocation.ts";
import { printDiagnostics } from "./run.ts";

/** `autobind doctor`: prints all that it found, and then fails if no build could work. */
export async function runDoctor({ options, diagnostics, streams }: Invocation): Promise<void> {
  const settings = readToolSettings(options, diagnostics);
  diagnostics.stopIfFailed();
  const findings = await examine(settings, diagnostics);
  const width = Math.max(...findings.map(({ subject }) => subject.length)) + 2;
  for (const { subject, text, note } of findings) {
    streams.out(`${subject.padEnd(width)}${text}\n`);
    if (note) streams.out(`${" ".repeat(width)}note: ${note}\n`);
  }
  diagnostics.stopIfFailed();
  printDiagnostics(diagnostics.all, streams);
}
