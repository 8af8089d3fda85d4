/** The classes of Djot divs. */
import type { Offer, Suggestion } from "./candidate.ts";
import { ofOtherPages } from "./other-pages.ts";
import { rankSuggestions } from "./rank.ts";
import { type Request, spanAround } from "./request.ts";

const usedElsewhere = ofOtherPages((site, own) => {
  const uses = new Map<string, number>();
  for (const { path } of site.pages()) {
    if (path === own) continue;
    for (const name of site.summary(path)?.classes ?? []) uses.set(name, (uses.get(name) ?? 0) + 1);
  }
  return [...uses].sort((one, other) => other[1] - one[1]).map(([name]) => name);
});

/** Whether the cursor's line is a bare fence that ends an open div. */
function closesDiv({ view, offset, before }: Request): boolean {
  if (!before.endsWith(":")) return false;
  let depth = 0;
  for (const [, name] of view.lines.text.slice(0, offset - before.length).matchAll(/^[ \t>]*:{3,}[ \t]*(\S*)/gm)) {
    depth += name || depth === 0 ? 1 : -1;
  }
  return depth > 0;
}

export function offerClasses(request: Request, typed: string): Offer | undefined {
  if (closesDiv(request)) return undefined;
  const { site, view, limit } = request;
  const span = spanAround(request, typed, /^[\w-]*/);
  const written = view.lines.text.slice(span.start, span.end);
  const own = view.document.classes.filter((name) => name !== written);
  const all = [...new Set([...usedElsewhere(site, view.page.path), ...own])].map(
    (name): Suggestion => ({ label: name, text: name, data: { kind: "Class" } }),
  );
  return { span, suggestions: rankSuggestions(all, typed, limit) };
}
