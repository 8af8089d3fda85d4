import { detach } from "./detach.ts";
import type { Body } from "./types.ts";

/** Replaces every string of `body` by a copy, so that the file's text can be freed. Equal strings share one. */
export function detachBody(body: Body): void {
  for (const heading of body.headings) {
    const raw = detach(heading.raw);
    heading.text = heading.text === raw ? raw : detach(heading.text);
    heading.raw = raw;
    if (heading.id !== undefined) heading.id = detach(heading.id);
  }
  for (const link of body.links) {
    const target = detach(link.target);
    link.href = link.href === target ? target : detach(link.href);
    link.target = target;
  }
  for (const list of [body.references, body.definitions]) {
    for (const item of list) {
      item.label = detach(item.label);
      item.key = detach(item.key);
    }
  }
  for (const id of body.ids) id.name = detach(id.name);
  if (body.classes.length > 0) body.classes = body.classes.map(detach);
}
