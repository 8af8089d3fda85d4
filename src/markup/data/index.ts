import { detach } from "../../base/detach.ts";
import type { Data, Flaw, Named } from "../types.ts";
import { parseJson } from "./json.ts";
import { parseToml } from "./toml.ts";
import { blockTable, type Language, type Outline } from "./tree.ts";
import { toData } from "./values.ts";
import { parseYaml } from "./yaml.ts";
import { readFlatYaml } from "./yaml-flat.ts";

/** A parsed tree takes some hundred times the memory of its text. */
const LONGEST = 256 * 1024;
const PARSERS = { yaml: parseYaml, toml: parseToml, json: parseJson };

/** Where each key and value lies, as far as the text can be read. */
export function outlineData(text: string, language: Language): Outline {
  if (text.length <= LONGEST) return PARSERS[language](text);
  return {
    root: blockTable(0, 0),
    flaw: { message: `it is longer than ${LONGEST / 1024} kB`, span: { start: 0, end: 1 } },
  };
}

/** Never throws: malformed text gives a flaw, and the fields that could still be read. Scalars stay as written. */
export function parseData(text: string, language: Language): { data: Data; flaw?: Flaw; repeated?: Named } {
  const flat = language === "yaml" && text.length <= LONGEST && readFlatYaml(text);
  if (flat) return { data: flat };
  const outline = outlineData(text, language);
  const { data, flaw: excess, repeated } = toData(outline.root);
  const flaw = outline.flaw ?? excess;
  if (!flaw) return repeated && language === "yaml" ? { data, repeated } : { data };
  return { data, flaw: { message: detach(`Invalid ${language.toUpperCase()}: ${flaw.message}`), span: flaw.span } };
}
