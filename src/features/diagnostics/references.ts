import type { Definition, Reference } from "../../markup/types.ts";
import type { Check, Problem } from "./problem.ts";

function identity({ kind, key }: Reference | Definition): string {
  return `${kind} ${key}`;
}

function describe({ kind, label }: Reference | Definition): string {
  return `${kind === "footnote" ? "footnote" : "reference"} "${label}"`;
}

export const checkReferences: Check = (_site, { document: { references, definitions } }) => {
  if (references.length + definitions.length === 0) return [];
  const problems: Problem[] = [];
  const used = new Set(references.map(identity));
  const defined = new Set<string>();
  for (const definition of definitions) {
    const at = { span: definition.labelSpan, target: definition.label };
    if (defined.has(identity(definition))) {
      problems.push({ code: "duplicate-reference", message: `The ${describe(definition)} is already defined`, ...at });
    } else if (!used.has(identity(definition))) {
      problems.push({ code: "unused-reference", message: `The ${describe(definition)} is never used`, ...at });
    }
    defined.add(identity(definition));
  }
  for (const reference of references) {
    if (reference.heading !== undefined || defined.has(identity(reference))) continue;
    const message = `The ${describe(reference)} is not defined`;
    problems.push({ code: "undefined-reference", message, span: reference.span, target: reference.label });
  }
  return problems;
};
