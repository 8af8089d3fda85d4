/**
 * `churn WORD git|sed` changes 2,000 posts at once: their bodies, and their titles, which gain the word. git removes
 * each file and writes it anew; `sed -i` writes it under another name first.
 */
import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";

const [word, manner] = process.argv.slice(2);
const names = readdirSync("content/posts").filter((name) => !name.endsWith("-0.md"));

for (const name of names.slice(-2000)) {
  const file = `content/posts/${name}`;
  const text = `${readFileSync(file, "utf8").replace('title: "', `title: "${word} `)}More.\n`;
  if (manner === "git") rmSync(file);
  writeFileSync(manner === "git" ? file : `${file}.part`, text);
  if (manner !== "git") renameSync(`${file}.part`, file);
}
