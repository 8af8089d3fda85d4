/** `module.function`, for a function of a module in lua/blog/. */
export type Handler = `${string}.${string}`;

/** What the host needs of a connection to Neovim. */
export interface Channel {
  request(method: string, args: unknown[]): Promise<unknown>;
  notify(method: string, args: unknown[]): void;
}

const DISPATCH = 'return require("blog.dispatch")(...)';

/** Lua would get a null as `vim.NIL`, which counts as true. */
function withoutNulls(value: unknown): unknown {
  if (typeof value !== "object" || value === null || value instanceof Uint8Array) return value;
  if (Array.isArray(value)) return value.map(withoutNulls);
  const kept: Record<string, unknown> = {};
  for (const [key, each] of Object.entries(value))
    if (each !== null && each !== undefined) kept[key] = withoutNulls(each);
  return kept;
}

/** JSON spells half of a surrogate pair as an escape, which Lua refuses. */
function withoutHalfPairs(json: string): string {
  if (!json.includes("\\ud")) return json;
  return json.replace(/\\(?:\\|(ud[89a-f]..))/g, (whole, half) => (half ? "\ufffd" : whole));
}

/** Calls into lua/blog/. Text always travels as an argument, never as code. */
export class Editor {
  readonly #channel: Channel;

  constructor(channel: Channel) {
    this.#channel = channel;
  }

  lua(handler: Handler, ...args: unknown[]): Promise<unknown> {
    return this.#channel.request("nvim_exec_lua", [DISPATCH, [handler, ...args.map(withoutNulls)]]);
  }

  send(handler: Handler, ...args: unknown[]): void {
    this.#channel.notify("nvim_exec_lua", [DISPATCH, [handler, ...args.map(withoutNulls)]]);
  }

  /** An answer may have thousands of parts, which travel several times faster as the bytes of one JSON text. */
  reply(id: number, answer: { result: unknown } | { error: string }): void {
    this.send("host.reply", id, Buffer.from(withoutHalfPairs(JSON.stringify(answer))));
  }

  notify(message: string, level: "info" | "warn" | "error" = "info"): void {
    this.send(`ui.log.${level}`, message);
  }
}
