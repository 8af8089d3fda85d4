/** A page's links to other sites, and what the known answers mean for them. */

import { counted } from "../../base/counted.ts";
import { bareAddresses } from "../../markup/bare-addresses.ts";
import type { Edit, Link } from "../../markup/types.ts";
import { resolveReference } from "../../site/links/references.ts";
import type { Site, View } from "../../site/site.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { Answer, Answers } from "./outcome.ts";

const DAY = 24 * 3600_000;

/** As it is asked for: with no fragment, and no name or password. */
function addressOf(href: string): string | undefined {
  const url = URL.parse(href.startsWith("//") ? `https:${href}` : href);
  if (!url || !/^https?:$/.test(url.protocol)) return undefined;
  return `${url.origin}${url.pathname}${url.search}`;
}

export function outsideLinks(site: Site, { page, document, lines }: View): { link: Link; address: string }[] {
  const bare = bareAddresses(lines.text, document.frontmatter.end, document).filter(
    // One in an attribute, such as `xmlns`, is no link.
    ({ span }) => !/=["']?$/.test(lines.text.slice(Math.max(0, span.start - 2), span.start)),
  );
  return [...document.links, ...bare].flatMap((link) => {
    const isOutside = !link.templated && !link.slot && resolveReference(site, link, page).kind === "outside";
    const address = isOutside ? addressOf(link.href.trim()) : undefined;
    return address ? { link, address } : [];
  });
}

/** It has to stand in a link of any format. */
function replacing({ targetSpan }: Link, address: string): Edit {
  const text = address.replace(/[()[\]<>"'`{}\\ ]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
  return { ...targetSpan, text };
}

function problemOf(link: Link, answer: Answer, { date }: View["page"], now: number): Problem | undefined {
  const days = Math.floor((now - answer.at) / DAY);
  const age = days > 0 ? ` (${counted(days, "day")} ago)` : "";
  const at = { span: link.span, target: link.target };
  // The Wayback Machine leads to its copy that is nearest to the day, or with none to its latest.
  const archived = `https://web.archive.org/web/${date ? `${date.replaceAll("-", "")}/` : ""}${link.href.trim()}`;
  const fix = link.href.includes("//web.archive.org/") ? undefined : replacing(link, archived);
  switch (answer.kind) {
    case "dead":
      return {
        code: "dead-outside-link",
        message: `${link.target} is gone: status ${answer.status}${age}`,
        fix,
        ...at,
      };
    case "unsure": {
      const message = `Could not tell whether ${link.target} works: ${answer.why}${age}`;
      return { code: "unchecked-outside-link", message, fix, unsure: true, ...at };
    }
    case "moved": {
      const fragment = answer.to.includes("#") ? "" : (/#.*/.exec(link.href)?.[0] ?? "");
      const message = `This has moved for good to ${answer.to}${age}`;
      return { code: "moved-outside-link", message, fix: replacing(link, answer.to + fragment), ...at };
    }
    case "fine":
      return undefined;
  }
}

export function outsideProblems(site: Site, view: View, answers: Answers, now = Date.now()): Problem[] {
  return (answers.size > 0 ? outsideLinks(site, view) : []).flatMap(({ link, address }) => {
    const answer = answers.get(address);
    return (answer && problemOf(link, answer, view.page, now)) ?? [];
  });
}
