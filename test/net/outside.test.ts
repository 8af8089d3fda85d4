import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Client } from "../../src/net/outside/client.ts";
import { isPrivate, PrivateAddress, refuseByName } from "../../src/net/outside/guard.ts";
import { checkOutside } from "../../src/net/outside/run.ts";
import { cliBeside, serve } from "../support/http.ts";
import { siteOf, writeTree } from "../support/site.ts";

const POST = "posts/2021-03-04-a.md";
const linking = (...addresses) => ({
  [POST]: `---\ntitle: A\n---\n${addresses.map((each) => `[a](${each})\n\n`).join("")}`,
});
const failing = (code) => () => Promise.reject(Object.assign(new Error(code), { code }));

function clientOf(settings = {}) {
  const client = new Client({ allowPrivate: true, timeout: 5000, signal: new AbortController().signal, ...settings });
  onTestFinished(() => client.close());
  return client;
}

/** `/404` has that status, `/301/x` leads to `/x`, and `/head405` refuses HEAD. */
function byPath(request, response) {
  const [, head, status = "200", rest] = /^\/(head)?(\d+)?(.*)/.exec(request.url);
  response.writeHead(head && request.method === "GET" ? 200 : Number(status), { location: rest }).end();
}

describe("an answer", () => {
  test.each([
    ["/200", { kind: "fine" }],
    ["/404", { kind: "dead", status: 404 }],
    ["/410", { kind: "dead", status: 410 }],
    ["/403", { kind: "unsure", why: "status 403" }],
    ["/429", { kind: "unsure", why: "status 429" }],
    ["/500", { kind: "unsure", why: "status 500" }],
    ["/head404", { kind: "fine" }],
    ["/head405", { kind: "fine" }],
    ["/301/308/new", { kind: "moved", to: expect.stringMatching(/\d\/new$/) }],
    ["/301/302/new", { kind: "moved", to: expect.stringMatching(/\/302\/new$/) }],
    ["/302/301/new", { kind: "fine" }],
    ["/301/404", { kind: "dead", status: 404 }],
    ["/301/", { kind: "unsure", why: expect.stringContaining("home page") }],
    ["/302".repeat(12), { kind: "unsure", why: "too many redirects" }],
  ])("for %s", async (path, expected) => {
    const { url } = await serve(byPath);
    expect(await clientOf().check(url + path)).toEqual(expected);
  });

  test("that never comes, or never ends, is bounded", async () => {
    const { url } = await serve((request, response) => {
      if (request.url === "/silent") return;
      response.writeHead(request.method === "HEAD" ? 405 : 200);
      return request.method === "HEAD" ? response.end() : response.write("x".repeat(1 << 20));
    });
    expect(await clientOf({ timeout: 200 }).check(`${url}/silent`)).toEqual({
      kind: "unsure",
      why: "it did not answer in time",
    });
    expect(await clientOf().check(`${url}/endless`)).toEqual({ kind: "fine" });
  });

  test("is asked for again after Retry-After, unless that is far off", async () => {
    const times = [];
    const { url, requests } = await serve((request, response) => {
      const wait = request.url === "/later" ? "3600" : times.push(Date.now()) === 1 ? "1" : undefined;
      response.writeHead(wait ? 429 : 200, wait && { "retry-after": wait }).end();
    });
    const client = clientOf();
    expect(await client.check(`${url}/soon`)).toEqual({ kind: "fine" });
    expect(times[1] - times[0]).toBeGreaterThan(900);
    for (const path of ["/later", "/other"])
      expect(await client.check(url + path)).toEqual({ kind: "unsure", why: "status 429" });
    expect(requests).toEqual(["HEAD /soon", "HEAD /soon", "HEAD /later"]);
  });

  test("is asked of one host two at a time", async () => {
    const open = [0];
    const { url } = await serve((_, response) => {
      open.push(open.at(-1) + 1);
      setTimeout(() => open.push(open.at(-1) - 1) && response.end(), 30);
    });
    const client = clientOf();
    await Promise.all(Array.from({ length: 10 }, (_, at) => client.check(`${url}/${at}`)));
    expect(Math.max(...open)).toBe(2);
  });
});

describe("the guard", () => {
  const PRIVATE = ["127.0.0.1", "10.1.2.3", "172.16.0.1", "192.168.1.1", "169.254.1.1", "100.64.0.1", "0.0.0.0", "::1"];
  test.each([...PRIVATE, "::", "fe80::1", "fd00::1", "::ffff:127.0.0.1", "64:ff9b::a00:1"])("knows %s", (address) =>
    expect(isPrivate(address)).toBe(true),
  );
  test.each(["1.1.1.1", "2606:4700::1", "64:ff9b::101:101"])("passes %s", (address) =>
    expect(isPrivate(address)).toBe(false),
  );
  test.each(["2130706433", "0x7f.1", "[::1]", "LOCALHOST.", "a.localhost", "router", "nas.local"])(
    "knows the host %s",
    (host) => expect(() => refuseByName(new URL(`http://${host}/`).hostname)).toThrow(PrivateAddress),
  );

  test("connects to no name that has a private address", async () => {
    const { port, requests } = await serve(byPath);
    const resolver = async () => [{ address: "127.0.0.1", family: 4 }];
    const address = `http://inside.test:${port}/`;
    expect(await clientOf({ allowPrivate: false, resolver }).check(address)).toEqual({ kind: "private" });
    expect(requests).toEqual([]);
    expect(await clientOf({ resolver }).check(address)).toEqual({ kind: "fine" });
  });

  test.each(["http://inside.test/", "http://127.0.0.1:1/"])(
    "holds behind a proxy, after a redirect to %s",
    async (location) => {
      const proxy = await serve((_, response) => response.writeHead(302, { location }).end());
      vi.stubEnv("http_proxy", proxy.url);
      onTestFinished(() => vi.unstubAllEnvs());
      const resolver = async (host) =>
        host === "inside.test" ? [{ address: "127.0.0.1", family: 4 }] : failing("ENOTFOUND")();
      expect(await clientOf({ allowPrivate: false, resolver }).check("http://outside.test/a")).toEqual({
        kind: "private",
      });
      expect(proxy.requests).toEqual(["HEAD http://outside.test/a"]);
    },
  );
});

test("with no network that is said once, and a name that is gone is no error", async () => {
  const { url } = await serve(byPath);
  const run = { allowPrivate: true, timeout: 5000, signal: new AbortController().signal, progress() {} };
  const check = async (code, ...addresses) =>
    checkOutside(await siteOf(linking(...addresses)), [POST], { ...run, resolver: failing(code) });
  const hosts = Array.from({ length: 40 }, (_, at) => `http://host${at}.test/`);
  expect(await check("EAI_AGAIN", ...hosts)).toEqual({
    findings: [],
    count: 0,
    notes: [expect.stringContaining("network")],
  });
  expect(await check("ENOTFOUND", url, hosts[0])).toMatchObject({ notes: [], findings: [{ severity: "info" }] });
});

describe("check --outside", () => {
  test("asks only when told to, only what is stale, and no private address unless allowed", async () => {
    const { url, requests } = await serve(byPath);
    const files = linking(`${url}/200#a`, `${url}/200#b`, `${url}/503`, `${url}/301/new`);
    const root = writeTree({ [POST]: `${files[POST]}Bare ${url}/404.\n\n\`${url}/410\`\n` });
    const env = { XDG_CACHE_HOME: writeTree({}) };
    const check = (...flags) => cliBeside(["check", "--json", ...flags, root], env);
    expect((await check()).json()).toEqual([]);
    expect(await check("--outside")).toMatchObject({ status: 0, stderr: expect.stringContaining("skipped 4 links") });
    expect(requests).toEqual([]);

    const first = await check("--outside", "--allow-private");
    expect([first.status, first.json().map(({ severity, code, line }) => `${line} ${severity} ${code}`)]).toEqual([
      1,
      ["8 info unchecked-outside-link", "10 info moved-outside-link", "12 error dead-outside-link"],
    ]);
    expect(requests.splice(0).filter((each) => each.endsWith("/200"))).toEqual(["HEAD /200"]);
    expect((await check("--outside", "--allow-private")).stdout).toBe(first.stdout);
    expect(requests.splice(0)).toEqual(["HEAD /503", "GET /503"]);
    await check("--outside", "--allow-private", "--no-cache");
    expect(requests.splice(0)).toContain("HEAD /200");

    const folder = join(env.XDG_CACHE_HOME, "blog.nvim");
    const file = join(
      folder,
      readdirSync(folder).find((name) => name.startsWith("outside")),
    );
    expect(statSync(file).mode & 0o777).toBe(0o600);
    for (const text of [
      readFileSync(file, "utf8").replace(/"at":\d+/g, `"at":${Date.now() - 8 * 864e5}`),
      '{"a":null,"b',
    ]) {
      writeFileSync(file, text);
      expect((await check("--outside", "--allow-private")).stdout).toBe(first.stdout);
      expect(requests.splice(0)).toContain("HEAD /200");
    }
  });

  test("CTRL-C ends it with what is known", async () => {
    const { url, requests } = await serve((request, response) => request.url === "/404" && byPath(request, response));
    const root = writeTree(linking(`${url}/404`, `${url}/silent`));
    const running = cliBeside(["check", "--outside", "--allow-private", "--no-cache", root]);
    await expect.poll(() => requests).toContain("GET /404");
    await new Promise((resolve) => setTimeout(resolve, 300));
    running.child.kill("SIGINT");
    expect(await running).toMatchObject({
      status: 130,
      stdout: expect.stringContaining("is gone"),
      stderr: expect.stringContaining("stopped after 1 of 2"),
    });
  });
});
