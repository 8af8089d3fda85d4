/** What the folders above a content file say about it. */
import { textField } from "../../markup/fields.ts";
import type { Data } from "../../markup/types.ts";
import { folderOf, nameOf } from "../paths.ts";
import type { Tree } from "../types.ts";
import type { Addressee } from "./address.ts";
import { type Content, type ContentFile, normalized } from "./content.ts";
import { cascadesOf } from "./frontmatter.ts";
import type { Language } from "./languages.ts";

/** One folder on the way down to a file. */
export interface Level {
  folder: string;
  indexes: ContentFile[];
}

export interface Ancestry extends Pick<Addressee, "sections" | "folderSlugs" | "sectionPath"> {
  /** The `cascade` rules that reach here, nearest first. */
  cascades: Data[];
}

/** From the top down to `folder`. */
export function levelsOf(content: Content, folder: string, tree: Tree): Level[] {
  return tree.remember("levels", folder, () => [
    ...(folder === "" ? [] : levelsOf(content, folderOf(folder), tree)),
    { folder, indexes: content.indexes(tree, folder) },
  ]);
}

function ancestryBelow(
  levels: Level[],
  language: Language,
  fieldsOf: (index: ContentFile) => Data | undefined,
): Ancestry {
  const branches = levels.map(({ indexes }) => {
    const index = indexes.find((each) => each.type === "branch" && each.language === language);
    return index && fieldsOf(index);
  });
  const depths = [...levels.keys()].filter((depth) => depth === 1 || (depth > 1 && branches[depth]));
  return {
    cascades: [...branches.toReversed(), language.settings].flatMap((fields) => (fields ? cascadesOf(fields) : [])),
    sections: depths.map((depth) => {
      const name = normalized(nameOf(levels[depth]?.folder ?? ""));
      const fields = branches[depth] ?? {};
      return { name, slug: textField(fields, "slug") ?? textField(fields, "title") ?? name };
    }),
    folderSlugs: branches.slice(1).map((fields) => fields && textField(fields, "slug")),
    sectionPath: normalized(levels[depths.at(-1) ?? 0]?.folder ?? ""),
  };
}

/** `own` is the file's frontmatter, which a branch's ancestry includes, and which the tree may not have yet. */
export function ancestryOf({ path, type, language }: ContentFile, own: Data, levels: Level[], tree: Tree): Ancestry {
  const above = type === "leaf" ? levels.slice(0, -1) : levels;
  const make = (): Ancestry =>
    ancestryBelow(above, language, (index) => (index.path === path ? own : tree.frontmatter(index.path)));
  return type === "branch" ? make() : tree.remember(language, above.at(-1)?.folder ?? "", make);
}
