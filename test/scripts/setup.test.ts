import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { pickMirror } from "../../scripts/tools/debian.js";
import { isInstalled } from "../../scripts/tools/install.js";

const lock = (packages) => JSON.stringify({ packages });
const INSTALLED = {
  "package-lock.json": lock({ "": {}, "node_modules/a": { version: "1" }, "node_modules/b": { optional: true } }),
  "node_modules/.package-lock.json": lock({ "node_modules/a": { version: "1" } }),
  "node_modules/a/index.js": "",
};

function folderWith(files) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "blog set-up ")));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text, { mode: 0o755 });
  }
  return root;
}

it("tells a whole install from a stale or interrupted one", () => {
  expect(isInstalled(folderWith(INSTALLED))).toBe(true);
  for (const record of ["", lock({}), lock({ "node_modules/a": { version: "0" } })]) {
    expect(isInstalled(folderWith({ ...INSTALLED, "node_modules/.package-lock.json": record }))).toBe(false);
  }
});

it("picks Debian's archive among apt's sources", () => {
  const others = "nodistro main https://a.example/\nbookworm-security main https://b.example/debian-security/\n";
  expect(pickMirror(`${others}bookworm main https://c.example/debian/\n`, "bookworm")).toBe(
    "https://c.example/debian/",
  );
  expect(pickMirror(others, "bookworm")).toBeUndefined();
});

describe.skipIf(process.platform === "win32")("npm start", () => {
  const neovim = (version) =>
    `#!/bin/sh\n[ "$1" = --version ] && echo "NVIM v${version}" || printf '%s\\n' ${version} "$PWD" "$5"\n`;

  /** Runs the script in a stand-in project, with Neovims that print their version, folder and file. */
  function start(...args) {
    const root = folderWith({
      ...INSTALLED,
      "package.json": '{ "type": "module" }',
      "old/nvim": neovim("0.9.5"),
      "new/nvim": neovim("0.10.4"),
      "example/posts/2025-02-01-b.md": "",
      "example/posts/2025-01-01-a.md": "tour",
      "home/my blog/blog.toml": "",
    });
    cpSync(new URL("../../scripts", import.meta.url), join(root, "scripts"), { recursive: true });
    writeFileSync(join(root, "scripts/build.js"), "");
    const env = { PATH: `${root}/old:${root}/new`, INIT_CWD: join(root, "home"), TMPDIR: root };
    const result = spawnSync(process.execPath, [join(root, "scripts/start.js"), ...args], { env, encoding: "utf8" });
    return { ...result, root, lines: result.stdout.trim().split("\n") };
  }

  it("opens the oldest post of a copy of the example, in the first Neovim that is new enough", () => {
    const { root, lines } = start();
    const [version, folder, file] = lines;
    expect(version).toBe("0.10.4");
    expect(folder).not.toBe(join(root, "example"));
    expect(readFileSync(join(folder, file), "utf8")).toBe("tour");
  });

  it("opens a folder named from where the user stands", () => {
    const { root, lines } = start("my blog");
    expect(lines[1]).toBe(join(root, "home/my blog"));
  });

  it("names a folder that is missing", () => {
    const { root, status, stderr } = start("gone");
    expect([status, stderr]).toEqual([2, `blog.nvim: ${root}/home/gone is not a folder\n`]);
  });
});
