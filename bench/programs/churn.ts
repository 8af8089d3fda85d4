/** Changes the title and the body of 2,000 posts at once, as a checkout may. */
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";

for (const name of readdirSync("content/posts").slice(-2000)) {
  const file = `content/posts/${name}`;
  const text = readFileSync(file, "utf8");
  rmSync(file);
  writeFileSync(file, `${text.replace('title: "', 'title: "churned ')}More.\n`);
}
