/** A seeded Hugo site: posts of about 5.5 kB, with 4 headings, 4 internal and 4 outside links each. */
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const SYLLABLES = [..."bdfghklmnprstvw"].flatMap((first) => ["a", "e", "i", "o", "un"].map((rest) => first + rest));
const [VOCABULARY, TAGS] = [30_000, 300];
/** So many posts link to the newest, and one post in a hundred has a broken link. */
export const [LINKING, BROKEN_EVERY] = [500, 100];

function wordAt(rank: number): string {
  const rest = Math.floor(rank / SYLLABLES.length);
  return (SYLLABLES[rank % SYLLABLES.length] ?? "") + (rest > 0 ? wordAt(rest) : "t");
}

export function writeSite(posts: number): string {
  let state = 20250301;
  const random = (): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const vocabulary = Array.from({ length: VOCABULARY }, (_, rank) => wordAt(rank));
  // As in real prose, a word's frequency falls with its rank.
  const words = (count: number, among = VOCABULARY): string =>
    Array.from({ length: count }, () => vocabulary[Math.floor(among ** random()) - 1]).join(" ");
  const titles = Array.from({ length: posts }, () => words(6));
  const slugs = titles.map((title, at) => `${title.split(" ", 4).join("-")}-${at}`);

  const root = mkdtempSync(join(tmpdir(), "blog-bench-"));
  mkdirSync(join(root, "content/posts"), { recursive: true });
  writeFileSync(join(root, "hugo.toml"), 'baseURL = "https://example.org/"\n');
  for (const [at, slug] of slugs.entries()) {
    const sections = [0, 1, 2, 3].map((number) => {
      const target = slugs[number === 0 && at > 0 && at <= LINKING ? 0 : 1 + Math.floor(random() * (posts - 1))];
      const typo = number === 3 && at % BROKEN_EVERY === 1 ? "x" : "";
      const inside = `[${words(2)}](/posts/${typo}${target}/)`;
      const outside = `[${words(2)}](https://example.com/${words(1)})`;
      const prose = `${words(50)} *${words(2)}* ${words(30)} \`${words(1)}\`.\n\n${words(60)} ${inside} ${words(55)} ${outside}.`;
      const extra = [
        `- ${words(6)}\n- ${words(6)}\n- ${words(6)}\n\n`,
        `\`\`\`sh\n${words(5)}\n${words(5)}\n\`\`\`\n\n`,
      ];
      return `## ${words(3)} ${number}\n\n${prose}\n\n${extra[number] ?? ""}`;
    });
    const date = new Date(Date.UTC(2025, 0, 1) - at * 3_600_000).toISOString().replace(".000", "");
    const head = `---\ntitle: "${titles[at]}"\ndate: ${date}\ntags: [${words(1, TAGS)}, ${words(1, TAGS)}]\n---\n\n`;
    writeFileSync(join(root, `content/posts/${slug}.md`), head + sections.join(""));
  }
  return root;
}
