import type { Handler } from "./area.ts";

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

/** Half of a surrogate pair, as JSON spells it and Lua refuses it; escaped backslashes are matched to be passed over. */
const HALF_PAIR = /\\(?:\\|(ud[89a-f]..))/g;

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
    const json = JSON.stringify(answer).replace(HALF_PAIR, (whole, half) => (half ? "\ufffd" : whole));
    this.send("host.reply", id, Buffer.from(json));
  }

  notify(message: string, level: "info" | "warn" | "error" = "info"): void {
    this.send(`log.${level}`, message);
  }
}
