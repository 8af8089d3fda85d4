/** The host as an RPC job on standard input and output. */
import { Writable } from "node:stream";
import { cachesWritten } from "../site/disk/cache.ts";
import { connect } from "./connect.ts";
import { createHost, type Message } from "./host.ts";

// Anything else on stdout would corrupt the channel, so it goes to stderr, which Neovim logs.
const toNeovim = process.stdout.write.bind(process.stdout);
process.stdout.write = process.stderr.write.bind(process.stderr);
const writer = new Writable({
  write(chunk: Buffer, _encoding, done) {
    toNeovim(chunk);
    done();
  },
});

process.stdout.on("error", () => process.exit());
process.stdin.on("close", () => cachesWritten().then(() => process.exit()));
// The index is rebuilt from the disk at each start, so carrying on is safe, and better than losing a request.
process.on("uncaughtException", (error) => console.error(error));

const nvim = connect({ reader: process.stdin, writer });
const receive = createHost(nvim);
nvim.on("notification", (method: string, [message]: Message[]) => {
  if (method === "blog" && message) void receive(message);
});
nvim.on("request", (method: string, _args: unknown, response: { send(value: string, isError: boolean): void }) => {
  response.send(`blog.nvim answers no request "${method}"`, true);
});
