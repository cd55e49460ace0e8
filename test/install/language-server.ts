/** As much of the Language Server Protocol as it takes to ask a server what an editor would. */
import { spawn } from "node:child_process";

export class LanguageServer {
  private readonly process;
  private readonly waiting = new Map<number, (result: unknown) => void>();
  private readonly ended: Promise<never>;
  private unread = Buffer.alloc(0);

  /** `settings` has the user's settings by section. */
  constructor(
    program: string,
    private readonly settings: Record<string, unknown>,
  ) {
    this.process = spawn(program, ["--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
    this.process.stdout.on("data", (bytes) => this.read(bytes));
    this.ended = new Promise((_, reject) => {
      this.process.on("error", reject);
      this.process.on("exit", (code) => reject(new Error(`${program} ended with ${code}`)));
    });
  }

  request(method: string, params: unknown) {
    const id = this.waiting.size;
    this.send({ id, method, params });
    return Promise.race([new Promise((resolve) => this.waiting.set(id, resolve)), this.ended]);
  }

  notify(method: string, params: unknown) {
    this.send({ method, params });
  }

  stop() {
    this.process.kill();
  }

  private send(message: object) {
    const text = JSON.stringify({ jsonrpc: "2.0", ...message });
    this.process.stdin.write(`Content-Length: ${Buffer.byteLength(text)}\r\n\r\n${text}`);
  }

  private read(bytes: Buffer) {
    this.unread = Buffer.concat([this.unread, bytes]);
    for (;;) {
      const head = /^Content-Length: (\d+)[^]*?\r\n\r\n/.exec(this.unread.toString("latin1"));
      const end = head ? head[0].length + Number(head[1]) : Infinity;
      if (this.unread.length < end) return;
      this.receive(JSON.parse(this.unread.subarray(head[0].length, end).toString()));
      this.unread = this.unread.subarray(end);
    }
  }

  private receive({ id, method, params, result }) {
    if (method === undefined) this.waiting.get(id)(result);
    else if (method === "workspace/configuration")
      this.send({ id, result: params.items.map(({ section }) => this.settings[section] ?? null) });
    else if (id !== undefined) this.send({ id, result: null });
  }
}
