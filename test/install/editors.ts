/**
 * Jedi and Pyright, as editors use them. Each text is what has been typed so far. After a `(` the
 * answer is the signatures, and otherwise the names that would complete the last word.
 */
import path from "node:path";
import { pathToFileURL } from "node:url";
import { mustRun, python, root, Workspace } from "../support/tools.ts";
import { LanguageServer } from "./language-server.ts";

export class Editors extends Workspace {
  async install() {
    const pip = ["-m", "pip", "install", "--quiet", "--target", this.path("python")];
    await Promise.all([
      mustRun(python, [...pip, "jedi>=0.19.2,<0.21"]),
      mustRun("npm", ["install", "--prefix", this.folder, "--no-audit", "pyright@1.1.414"]),
    ]);
  }

  async jedi(interpreter: string, texts: string[]) {
    const script = path.join(root, "test/install/ask_jedi.py");
    const env = { XDG_CACHE_HOME: this.path("cache"), PYTHONPATH: this.path("python") };
    return JSON.parse(
      await mustRun(python, [script, interpreter, ...texts], { cwd: this.folder, env }),
    );
  }

  async pyright(interpreter: string, texts: string[]) {
    const program = this.path("node_modules/.bin/pyright-langserver");
    const server = new LanguageServer(program, { python: { pythonPath: interpreter } });
    try {
      await server.request("initialize", {
        processId: process.pid,
        workspaceFolders: [{ name: "user", uri: this.uri("") }],
        capabilities: { workspace: { configuration: true } },
      });
      server.notify("initialized", {});
      return await Promise.all(
        texts.map((text, index) => ask(server, this.uri(`typed${index}.py`), text)),
      );
    } finally {
      server.stop();
    }
  }

  private uri(name: string) {
    return pathToFileURL(this.path(name)).href;
  }
}

async function ask(server: LanguageServer, uri: string, text: string) {
  const textDocument = { uri, languageId: "python", version: 1, text };
  server.notify("textDocument/didOpen", { textDocument });
  const lines = text.split("\n");
  const position = { line: lines.length - 1, character: lines.at(-1).length };
  const place = { textDocument: { uri }, position };
  if (text.endsWith("(")) {
    const help = await server.request("textDocument/signatureHelp", place);
    return help?.signatures.map(({ label }) => label);
  }
  // The server's match is loose, and leaves the rest to the editor.
  const [word] = /\w*$/.exec(text);
  const { items } = await server.request("textDocument/completion", place);
  return items
    .map(({ label }) => label)
    .filter((label) => label.startsWith(word))
    .sort();
}
