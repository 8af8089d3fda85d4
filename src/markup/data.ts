import { parseJson } from "./data/json.ts";
import { parseToml } from "./data/toml.ts";
import type { Language, Outline } from "./data/tree.ts";
import { toData } from "./data/values.ts";
import { parseYaml } from "./data/yaml.ts";
import { readFlatYaml } from "./data/yaml-flat.ts";
import { detach } from "./detach.ts";
import type { Data, Flaw } from "./types.ts";

const PARSERS = { yaml: parseYaml, toml: parseToml, json: parseJson };

/** Where each key and value lies, as far as the text can be read. */
export function outlineData(text: string, language: Language): Outline {
  return PARSERS[language](text);
}

/** Never throws: malformed text gives a flaw, and the fields that could still be read. Scalars stay as written. */
export function parseData(text: string, language: Language): { data: Data; flaw?: Flaw } {
  const flat = language === "yaml" && readFlatYaml(text);
  if (flat) return { data: flat };
  const outline = outlineData(text, language);
  const { data, flaw: excess } = toData(outline.root);
  const flaw = outline.flaw ?? excess;
  if (!flaw) return { data };
  return { data, flaw: { message: detach(`Invalid ${language.toUpperCase()}: ${flaw.message}`), span: flaw.span } };
}
