/** A seeded Hugo site: posts of about 5.5 kB, with 4 headings, 4 internal and 4 outside links each. */
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const WORDS =
  "tea cup leaf water kettle steep pour green black oolong clay pot slow warm bitter sweet garden river".split(" ");

/** The first `linking` posts after post 0 each link to it, and no others do. */
export function writeSite(posts: number, linking: number): string {
  let state = 20250301;
  const random = (below: number): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
  const words = (count: number): string => Array.from({ length: count }, () => WORDS[random(WORDS.length)]).join(" ");
  const slugs = Array.from({ length: posts }, (_, at) => `${words(3).replaceAll(" ", "-")}-${at}`);

  const root = mkdtempSync(join(tmpdir(), "blog-bench-"));
  mkdirSync(join(root, "content/posts"), { recursive: true });
  writeFileSync(join(root, "hugo.toml"), 'baseURL = "https://example.org/"\n');
  for (const [at, slug] of slugs.entries()) {
    const sections = [0, 1, 2, 3].map((number) => {
      const target = slugs[number === 0 && at > 0 && at <= linking ? 0 : 1 + random(posts - 1)];
      const links = `[${words(2)}](/posts/${target}/) ${words(60)} [${words(2)}](https://example.com/${random(1e6)})`;
      return `## ${words(3)} ${number}\n\n${words(80)}.\n\n${words(70)} ${links}.\n`;
    });
    const date = new Date(Date.UTC(2000, 0, 1) + (posts - at) * 3_600_000).toISOString().slice(0, 10);
    const head = `---\ntitle: ${words(5)}\ndate: ${date}\ntags: [${words(1)}, ${words(1)}]\n---\n\n`;
    writeFileSync(join(root, `content/posts/${slug}.md`), head + sections.join("\n"));
  }
  return root;
}
