import { expect, test } from "vitest";
import { deserialize, serialize } from "../../src/site/disk/batches.ts";
import { openSetup } from "../../src/site/disk/detect.ts";
import { readSource } from "../../src/site/disk/read-source.ts";
import { writeTree } from "../support/site.ts";

test("every kind of source arrives from a reading thread as it left", () => {
  const files = {
    "blog.toml": "",
    "drafts/plain.md": "---\ntitle: 日本🍵\n---\n## A\n[x](/a/)\n",
    "drafts/lists.dj": "{#id}\nTODO [x][y] [^n]\n\n[y]: /a/\n\n::: note\nb\n:::\n",
    "drafts/flawed.md": "---\ntags: [a\n---\n",
    "drafts/legacy.org": Buffer.from("#+title: Caf\xe9\n", "latin1"),
    "drafts/binary.md": Buffer.from([0, 1, 2]),
    "images/a.png": "",
  };
  const { root, model } = openSetup(writeTree(files));
  const paths = [...Object.keys(files), "drafts/gone.md"];
  const sources = paths.map((path) => readSource(root, model, path));
  expect(sources.slice(4, 6)).toMatchObject([{ guessedEncoding: "windows-1252" }, { unreadable: expect.any(String) }]);
  expect(deserialize(serialize(sources), paths)).toEqual(sources);
});
