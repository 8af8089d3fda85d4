/** The frontmatter as gray-matter finds it, for the generators that use it. It only says where the block lies. */
import { grayMatterLibrary } from "../../base/libraries.ts";
import type { Block } from "../types.ts";
import { kindOfFence } from "./block.ts";

/** `usual` is the block as we find it. It is kept if it is never closed, as it then says so. */
export function grayMatterBlock(text: string, usual: Block | undefined): Block | undefined {
  const matter = grayMatterLibrary();
  if (!matter.test(text)) return undefined;
  const { name, raw } = matter.language(text);
  // Whatever language the fence names gets an engine that reads nothing: gray-matter's own would run a script.
  const engine = (): object => ({});
  const file = matter(text, { engines: { yaml: engine, [name]: engine } });
  if (file.content === text) return undefined;
  if (usual?.unclosed && !text.includes("\n---")) return usual;
  const start = "---".length + (name ? raw.length : 0);
  const content = { start: text.indexOf("\n") + 1, end: Math.min(text.length, start + file.matter.length + 1) };
  const kind = kindOfFence("---", name.toLowerCase() || "yaml");
  return { ...kind, content, end: text.length - file.content.length };
}
