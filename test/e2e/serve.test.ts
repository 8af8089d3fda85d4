import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:net";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startNvim } from "../support/nvim.ts";
import { writeTree } from "../support/site.ts";

const { BLOG_TEST_HUGO: HUGO, PATH } = process.env;
const FILES = {
  "hugo.toml": 'baseURL = "https://example.org/blog/"\n',
  "layouts/_default/single.html": "{{ .Content }}",
  "content/posts/Thé vert.md": "---\ntitle: Tea\ndraft: true\n---\nSteep it.\n",
};

async function listener() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return { port: server.address().port, close: () => once(server.close(), "close") };
}

async function freePort() {
  const { port, close } = await listener();
  await close();
  return port;
}

async function editing(files = {}, init = "") {
  const root = writeTree({ ...FILES, ...files });
  const env = { PATH: HUGO ? `${dirname(HUGO)}:${PATH}` : PATH };
  const nvim = await startNvim({ cwd: root, env, init: `vim.ui.open = function(url) vim.g.opened = url end\n${init}` });
  await nvim.edit("content/posts/Thé vert.md");
  return { root, nvim, opened: () => nvim.lua("return vim.g.opened") };
}

const textAt = (url) =>
  fetch(url).then(
    (response) => response.text(),
    () => "refused",
  );

test.skipIf(!HUGO).each(["BlogServeStop", "quitall"])("real Hugo serves a draft until :%s", async (command) => {
  const [{ nvim, opened }, port] = [await editing(), await freePort()];
  await nvim.command(`BlogServe ${port}`);
  const url = `http://localhost:${port}/blog/posts/thé-vert/`;
  await expect.poll(opened).toBe(url);
  expect(await textAt(url)).toContain("Steep it.");
  await expect
    .poll(() => nvim.lua(`return table.concat(vim.fn.getbufline(vim.fn.winbufnr(2), 1, "$"))`))
    .toContain("Web Server");
  await nvim.input(`:${command}<CR>`);
  await expect.poll(() => textAt(url)).toBe("refused");
});

test.skipIf(!HUGO)("a busy port and a server that fails are reported", async () => {
  const { nvim, opened } = await editing({ "layouts/_default/single.html": "{{ nonsense" });
  const { port, close } = await listener();
  await nvim.command(`BlogServe ${port}`);
  await expect.poll(() => nvim.messages()).toContain(`port ${port} is in use`);
  await close();
  await nvim.command(`BlogServe ${port}`);
  await expect.poll(() => nvim.messages()).toContain("the server ended with status 1");
  expect(await opened()).toBe(null);
});

test("a missing generator and a bad port are named", async () => {
  const { nvim } = await editing();
  await nvim.command("let $PATH = '' | BlogServe");
  await nvim.command("BlogServe 1; ls");
  await expect.poll(() => nvim.messages()).toMatch(/hugo was not found.*\n.*"1; ls" is not a port/);
});

test("a command from blog.toml runs only while that file is trusted", async () => {
  const port = await freePort();
  const settings = `[serve]\ncommand = ["node", "serve.cjs"]\nport = ${port}\n`;
  const script = `require("fs").writeFileSync("ran", ""); require("http").createServer((_, r) => r.end("own")).listen(process.env.PORT, "127.0.0.1")`;
  const { root, nvim, opened } = await editing(
    { "blog.toml": settings, "serve.cjs": script },
    "vim.fn.confirm = function() return 1 end",
  );
  const refusals = async () => (await nvim.messages()).match(/is not trusted/g)?.length;
  await nvim.command("BlogServe");
  await expect.poll(refusals).toBe(1);
  expect(existsSync(join(root, "ran"))).toBe(false);

  await nvim.command("call mkdir(stdpath('state'), 'p') | split blog.toml | trust");
  await nvim.command("close | BlogServe");
  await expect.poll(opened).toContain(`:${port}/`);
  expect(await textAt(await opened())).toBe("own");

  await nvim.command("BlogServeStop");
  writeTree({ "blog.toml": `${settings}# changed\n` }, root);
  await nvim.command("BlogServe");
  await expect.poll(refusals).toBe(2);
});

test("without the generator, a trusted dev script serves, on the port that it names", async () => {
  const port = await freePort();
  const script = `require("http").createServer((q, r) => r.writeHead(q.url === "/" ? 200 : 404).end())
    .listen(${port}, "127.0.0.1", () => console.log("Local: http://localhost:\\x1b[1m${port}\\x1b[0m/"))`;
  const root = writeTree({
    "package.json": '{ "scripts": { "dev": "node serve.cjs" } }',
    "serve.cjs": script,
    "posts/2025-01-01-a.md": "---\ntitle: A\n---\n",
  });
  const init = "vim.fn.confirm = function() return 1 end vim.ui.open = function(url) vim.g.opened = url end";
  const nvim = await startNvim({ cwd: root, init, env: { npm_config_update_notifier: "false" } });
  await nvim.edit("posts/2025-01-01-a.md");
  const serveCommand = `BlogServe ${await freePort()}`;
  await nvim.command(serveCommand);
  await expect.poll(nvim.messages).toContain("package.json has a command, and is not trusted");
  await nvim.command("call mkdir(stdpath('state'), 'p') | split package.json | trust");
  await nvim.command(`close | ${serveCommand}`);
  await expect.poll(() => nvim.lua("return vim.g.opened")).toBe(`http://localhost:${port}/`);
  await expect.poll(nvim.messages).toMatch(/may not be loopback.*does not have this page/s);
  await nvim.command("BlogServeStop");
});
