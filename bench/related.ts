/** `npm run bench -- related DIR...`: how many of the pages that an author linked are found without those links. */
import { best } from "../src/features/search/ranking.ts";
import { relatedPages } from "../src/features/search/related.ts";
import { damped, TextIndex, termsOfPage } from "../src/features/search/text-index.ts";
import type { SitePath } from "../src/generators/paths.ts";
import { applyEdits } from "../src/markup/edit.ts";
import { loadSite } from "../src/site/disk/load.ts";
import { pagesLinkedFrom } from "../src/site/links/linked.ts";
import { Site, type View } from "../src/site/site.ts";
import { parseSource } from "../src/site/source.ts";

/** The words of a link stay, as they are the author's prose; its target and any definition go. */
function stripped({ document, lines }: View): string {
  const spans = document.links.map(({ syntax, span, targetSpan }) => (syntax === "definition" ? span : targetSpan));
  return applyEdits(
    lines.text,
    spans.map((span) => ({ ...span, text: "" })),
  );
}

function byTfIdf(index: TextIndex, view: View): SitePath[] {
  const scores = index.pages.map(() => 0);
  for (const [term, own] of termsOfPage(view)) {
    const factor = damped(own) * index.rarity(term) ** 2;
    index.each(term, (number, count) => {
      scores[number] = (scores[number] ?? 0) + factor * damped(count);
    });
  }
  const scored = index.pages.map(({ page, norm }, number) => ({ page, score: (scores[number] ?? 0) / (norm || 1) }));
  return best(scored).flatMap(({ page }) => (page.path === view.page.path ? [] : page.path));
}

export async function measureRelated(root: string): Promise<void> {
  const real = await loadSite(root);
  const views = real.pages().flatMap(({ path }) => real.view(path) ?? []);
  const texts = new Map(views.map((view) => [view.page.path, stripped(view)]));
  const site = new Site(real.setup, (path) => texts.get(path));
  site.update([...texts].map(([path, text]) => [path, parseSource(real.model, path, text)]));
  const index = await TextIndex.of(site);
  const isPost = (path: SitePath): boolean => real.page(path)?.kind === "post" && !real.page(path)?.draft;
  const found = { related: 0, plain: 0, all: 0 };
  for (const original of views.filter(({ page }) => isPost(page.path))) {
    const [linked, view] = [pagesLinkedFrom(real, original).filter(isPost), site.view(original.page.path)];
    if (!view || linked.length === 0) continue;
    const hits = (paths: SitePath[]): number => paths.slice(0, 10).filter((path) => linked.includes(path)).length;
    found.related += hits(relatedPages(site, index, view).map(({ page }) => page.path));
    found.plain += hits(byTfIdf(index, view));
    found.all += linked.length;
  }
  const share = (count: number): string => `${((100 * count) / found.all).toFixed(1)}%`;
  console.log(
    `${root}: of ${found.all} linked posts, ${share(found.related)} in the top ten; TF-IDF alone ${share(found.plain)}`,
  );
}
