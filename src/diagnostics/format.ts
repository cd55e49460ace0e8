import path from "node:path";
import type { Diagnostic, Position } from "./diagnostic.ts";

/** Formats a diagnostic as compilers do, with paths under `folder` made relative to it. */
export function formatDiagnostic(diagnostic: Diagnostic, folder = process.cwd()): string {
  const { severity, code, message, position, hint } = diagnostic;
  const place = position
    ? `${displayPath(position.file, folder)}:${position.line}:${position.column}`
    : "autobind";
  const lines = [`${place}: ${severity}[${code}]: ${message}`];
  if (position) lines.push(...excerpt(position));
  if (hint) lines.push(`  hint: ${hint.replaceAll("\n", "\n        ")}`);
  return lines.join("\n");
}

export function displayPath(file: string, folder = process.cwd()): string {
  if (!path.isAbsolute(file)) return file;
  const relative = path.relative(folder, file);
  return relative.startsWith("..") ? file : relative || ".";
}

const widestExcerpt = 160;

function excerpt({ line, column, text, length = 1 }: Position): string[] {
  if (text === undefined) return [];
  const start = column > widestExcerpt ? column - widestExcerpt / 2 : 0;
  const shown = text.slice(start, start + widestExcerpt).replaceAll("\t", " ");
  const before = Math.max(0, column - 1 - start);
  const underline = "^".repeat(Math.max(1, Math.min(length, shown.length - before)));
  const gutter = " ".repeat(String(line).length);
  return [`  ${line} | ${shown}`.trimEnd(), `  ${gutter} | ${" ".repeat(before)}${underline}`];
}
