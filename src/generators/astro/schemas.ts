/** The schema of each content collection. The definitions are parsed when one is first asked for. */
import { memoize } from "../../base/memoize.ts";
import { type Expression, Scripts } from "../common/script-values.ts";
import type { FieldSchema, SiteFiles } from "../types.ts";
import { Zod } from "./zod.ts";

/** The first argument of a call of this function. */
function argumentOf(scripts: Scripts, call: Expression | undefined, name: string): Expression | undefined {
  const { node, scope } = (call && scripts.resolve(call)) ?? {};
  const isCall = node?.type === "CallExpression" && node.callee.type === "Identifier" && node.callee.name === name;
  return isCall && scope && node.arguments[0] ? { node: node.arguments[0], scope } : undefined;
}

export function collectionSchemas(
  files: SiteFiles,
  source: string | undefined,
): (name: string) => FieldSchema | undefined {
  return memoize((name: string) => {
    const scripts = new Scripts(files);
    const all = source ? scripts.scopeOf(source).find("collections") : undefined;
    const definition = argumentOf(scripts, all && scripts.members(all)?.known.get(name), "defineCollection");
    const members = definition && scripts.members(definition)?.known;
    const [loader, schema] = [members?.get("loader"), members?.get("schema")];
    // Another loader may give the schema something else than the frontmatter.
    if (!source || !schema || (loader && !argumentOf(scripts, loader, "glob"))) return undefined;
    const rules = new Zod(scripts).read(scripts.returned(scripts.resolve(schema)) ?? schema).schema;
    return { rules, source, stopsBuild: true };
  });
}
