/** What this site's author writes posts in these days. */
import { extensionOf } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import type { FrontmatterSyntax } from "../../markup/types.ts";
import type { Site } from "../../site/site.ts";

/** How much a post counts beside the next newer one. The newest fourteen outweigh all before them. */
export const DECAY = 0.95;

/** Newest first, drafts included. */
export function postsOf(site: Site): Page[] {
  return site.pages().filter(({ kind }) => kind === "post");
}

function prevailing<Trait>(posts: Page[], traitOf: (post: Page) => Trait | undefined): Trait | undefined {
  const voters = posts.filter((post) => traitOf(post) !== undefined);
  const undated = voters.filter(({ time }) => time === undefined).length;
  const votes = new Map<Trait | undefined, number>();
  for (const [index, post] of voters.entries()) {
    // Undated drafts may be fresh or long abandoned: together they count as much as the newest post.
    const weight = post.time === undefined ? 1 / undated : DECAY ** index;
    votes.set(traitOf(post), (votes.get(traitOf(post)) ?? 0) + weight);
  }
  return [...votes].sort((one, other) => other[1] - one[1])[0]?.[0];
}

/** The syntax is judged among the posts of the given extension, so that the two always go together. */
export function writingConventions(
  site: Site,
  given?: string,
  posts = postsOf(site),
): { extension: string; syntax: FrontmatterSyntax } {
  const extensionOfPost = ({ path }: Page) =>
    site.summary(path)?.format.name === "html" ? undefined : extensionOf(path).toLowerCase();
  const extension = given?.toLowerCase() ?? prevailing(posts, extensionOfPost) ?? ".md";
  const alike = posts.filter((post) => extensionOfPost(post) === extension);
  const syntax = prevailing(alike, ({ path }) => site.summary(path)?.frontmatter.syntax);
  return {
    extension,
    syntax: syntax ?? (extension === ".org" ? "org" : (site.model.publishing.syntax ?? "yaml")),
  };
}
