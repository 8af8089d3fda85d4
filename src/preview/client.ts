/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
/** The browser's side. The server's policy stops a post's scripts; what could still navigate or load is removed here. */
import type { Rendered } from "./page.ts";
import type { Update } from "./server.ts";

const HEADINGS = "h1, h2, h3, h4, h5, h6";
const UNWANTED = "script, iframe, frame, object, embed, meta, base, link, form";

const part = (selector: string): HTMLElement => document.querySelector(selector) as HTMLElement;
const [article, title, facts] = [part("article"), part("header h1"), part("header p")];

/** The editor's page, and the one on show, which differ after a link is followed. */
let editing: Rendered | undefined;
let shown: Rendered | undefined;

/** Changes only what differs, so that pictures do not load again. */
function morph(old: Node, fresh: Node): void {
  const [olds, news] = [[...old.childNodes], [...fresh.childNodes]];
  const shape = (node: Node | undefined): string | null | undefined =>
    node instanceof Element ? node.outerHTML.replace(/ data-line="\d+"/g, "") : node?.textContent;
  let tail = 0;
  while (tail < Math.min(olds.length, news.length) && shape(olds.at(-1 - tail)) === shape(news.at(-1 - tail))) tail++;
  for (const node of olds.splice(news.length - tail, olds.length - news.length)) node.remove();
  for (const [at, node] of news.entries()) {
    const isAdded = at >= olds.length - tail && at < news.length - tail;
    const twin = isAdded ? undefined : olds[at < news.length - tail ? at : at - news.length + olds.length];
    if (!twin) old.insertBefore(node, olds[olds.length - tail] ?? null);
    else if (twin.nodeName !== node.nodeName) twin.replaceWith(node);
    else if (twin instanceof Element && node instanceof Element) {
      for (const name of twin.getAttributeNames()) if (!node.hasAttribute(name)) twin.removeAttribute(name);
      for (const attribute of node.attributes) {
        if (twin.getAttribute(attribute.name) !== attribute.value) twin.setAttributeNode(attribute.cloneNode() as Attr);
      }
      morph(twin, node);
    } else if (twin.textContent !== node.textContent) twin.textContent = node.textContent;
  }
}

function show(page: Rendered): void {
  const template = document.createElement("template");
  template.innerHTML = page.html;
  for (const element of template.content.querySelectorAll(UNWANTED)) element.remove();
  const headings = [...template.content.querySelectorAll<HTMLElement>(HEADINGS)];
  const lined = headings.some(({ dataset }) => dataset.line);
  for (const [at, heading] of headings.entries()) {
    const known = lined ? page.headings.find(({ line }) => String(line) === heading.dataset.line) : page.headings[at];
    if (known?.id) heading.id = known.id;
    if (known) heading.dataset.line = String(known.line);
  }
  morph(article, template.content);
  document.title = page.title;
  title.textContent = page.title;
  facts.textContent = page.facts;
  shown = page;
}

/** Brings a line a third of the way down the window, guessing its place between the blocks whose lines are known. */
function scrollToLine(line: number, lines: number): void {
  const marks = [...article.querySelectorAll<HTMLElement>("[data-line]")]
    .filter((element) => element.getClientRects().length > 0)
    .map((element) => ({ line: Number(element.dataset.line), top: element.getBoundingClientRect().top + scrollY }));
  const before = marks.findLast((mark) => mark.line <= line) ?? { line: 0, top: 0 };
  const after = marks.find((mark) => mark.line > line) ?? {
    line: lines + 1,
    top: article.getBoundingClientRect().bottom + scrollY,
  };
  scrollTo(
    0,
    before.top + ((after.top - before.top) * (line - before.line)) / (after.line - before.line) - innerHeight / 3,
  );
}

new EventSource("events").onmessage = ({ data }: MessageEvent<string>) => {
  const { page, line }: Update = JSON.parse(data);
  editing = page ?? editing;
  if (!editing) return;
  if (shown !== editing) show(editing);
  scrollToLine(line, editing.lines);
};

article.addEventListener("click", async (event) => {
  const link = event.target instanceof Element ? event.target.closest("a[href]") : null;
  if (!link) return;
  event.preventDefault();
  const url = new URL(link.getAttribute("href") ?? "", location.href);
  const route = url.origin === location.origin ? url.pathname.slice(location.pathname.length) : undefined;
  if (route?.startsWith("page/")) {
    show(await (await fetch(url)).json());
    scrollTo(0, 0);
  } else if (route === undefined ? /^(https?|mailto):/.test(url.protocol) : route.startsWith("asset/")) {
    open(url, "_blank", "noopener,noreferrer");
    return;
  }
  document.getElementById(decodeURIComponent(url.hash.slice(1)))?.scrollIntoView();
});
