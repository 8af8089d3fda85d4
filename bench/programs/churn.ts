/** Changes 2,000 posts at once, as a checkout may: their bodies, and their titles, which gain the word given. */
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";

for (const name of readdirSync("content/posts")
  .filter((name) => !name.endsWith("-0.md"))
  .slice(-2000)) {
  const file = `content/posts/${name}`;
  const text = readFileSync(file, "utf8");
  rmSync(file);
  writeFileSync(file, `${text.replace('title: "', `title: "${process.argv[2]} `)}More.\n`);
}
