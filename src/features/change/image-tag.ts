/** Showing a picture with the shortcode or include that the site mostly uses for one. */
import { commonest } from "../../generators/common/post-conventions.ts";
import type { SitePath } from "../../generators/paths.ts";
import type { Linkable } from "../../generators/types.ts";
import { CODE_SLOT, MARKUP_SLOT } from "../../markup/slots.ts";
import type { Link } from "../../markup/types.ts";
import { writeInSlot } from "../../site/links/retarget.ts";
import type { Site, View } from "../../site/site.ts";

const SAMPLE = 30;
const ARGUMENT = /([ \t\n,]*)(?:([\w-]+)(\s*=\s*))?("(?:[^"\\]|\\.)*"|'[^']*'|(?<==)[^\s"',)]+)/g;
const PICTURE = "\uE000";

/** Each tag that shows a picture in this slot, with `PICTURE` in place of its value. A tag with a body is none. */
function tagsOf(site: Site, paths: SitePath[], slot: string): string[] {
  return paths.flatMap((path) => {
    const { document, lines } = site.view(path) ?? {};
    const [name] = slot.split(" ");
    if (
      !document ||
      !lines ||
      lines.text.includes(`/${name} `) ||
      /\{%-?\s*end(?!if|for|raw|highlight|capture|comment|unless)/.test(lines.text)
    )
      return [];
    return document.links
      .filter((link) => link.slot === slot && link.image)
      .map(
        ({ span, targetSpan }) =>
          lines.text.slice(span.start, targetSpan.start) + PICTURE + lines.text.slice(targetSpan.end, span.end),
      );
  });
}

/** Undefined where the site mostly uses the format's own syntax. */
export function imageTag(site: Site, { page, document }: View, to: Linkable, alt: string): string | undefined {
  const isShown = ({ image, syntax, slot }: Link): boolean =>
    image && syntax !== "field" && slot !== CODE_SLOT && slot !== MARKUP_SLOT;
  const uses = site
    .pages()
    .slice(0, SAMPLE)
    .filter(({ path }) => site.summary(path)?.format === document.format)
    .flatMap(({ path }) =>
      (site.document(path)?.links ?? [])
        .filter(isShown)
        .map(({ slot, syntax }) => ({ path, slot: syntax === "template" ? slot : undefined })),
    );
  const slot = commonest(uses.map((use) => use.slot));
  const target = slot && writeInSlot(site, slot, to, page);
  const paths = [...new Set(uses.filter((use) => use.slot === slot).map(({ path }) => path))];
  const [tag, ...others] = slot && target ? tagsOf(site, paths, slot) : [];
  if (!tag || !target) return undefined;

  // Its words give way to the new picture's, and of the rest it keeps what the other uses agree on.
  let isDescribed = false;
  const kept = tag.replace(ARGUMENT, (whole, lead: string, key = "", sign = "", value: string) => {
    if (value.includes(PICTURE)) return whole;
    const isWords =
      /^(alt|caption|title)$/.test(key) ||
      (key === "" && tag.indexOf(whole) > tag.indexOf(PICTURE) && /\s/.test(value));
    if (!isWords)
      return (others.every((other) => other.includes(key + sign + value)) && !/\.\w{3,4}["']?$/.test(value)) ||
        (key === "" && !value.includes("/"))
        ? whole
        : "";
    if (isDescribed || (key !== "alt" && /\balt\s*=/.test(tag))) return key === "" ? `${lead}""` : "";
    isDescribed = true;
    return `${lead}${key}${sign}"${alt.replace(/["\\{}%<>]/g, "")}"`;
  });
  return kept.replace(PICTURE, () => target);
}
