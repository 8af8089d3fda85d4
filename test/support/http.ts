import { execFile } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";
import { CLI } from "./cli.ts";

/** A server on loopback, until the test ends. */
export async function serve(answer) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(`${request.method} ${request.url}`);
    answer(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const { port } = server.address();
  return { server, port, url: `http://127.0.0.1:${port}`, requests };
}

/** Runs the built `blog-nvim`, and lets this process answer it meanwhile. */
export function cliBeside(args, env = {}) {
  let child: ReturnType<typeof execFile>;
  const done = new Promise((resolve) => {
    child = execFile(process.execPath, [CLI, ...args], { env: { ...process.env, ...env } }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr, json: () => JSON.parse(stdout) }),
    );
  });
  return Object.assign(done, { child });
}
