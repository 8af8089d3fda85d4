import { BlogError, messageOf } from "../../base/errors.ts";
import { applyEdits, composeEdit } from "../../markup/edit.ts";
import { type Fields, setFields } from "../../markup/frontmatter/write.ts";
import type { Edit } from "../../markup/types.ts";
import type { Site, View } from "../../site/site.ts";
import { writingConventions } from "../siblings/writing-conventions.ts";
import { requireReadable } from "./readable.ts";

/** `earlier`, and then the edits that set these fields. */
export function withFields(site: Site, view: View, fields: Fields, earlier: Edit[] = []): Edit[] {
  if (Object.keys(fields).length === 0) return earlier;
  requireReadable(view);
  const { page, document, lines } = view;
  const fallback = document.frontmatter.syntax ?? writingConventions(site, document.format.extensions[0]).syntax;
  let text = applyEdits(lines.text, earlier);
  let edits = earlier;
  try {
    for (const edit of setFields(text, document.format.name, fields, fallback).toReversed()) {
      edits = composeEdit(edits, text, edit);
      text = applyEdits(text, [edit]);
    }
  } catch (error) {
    throw new BlogError(`${page.path}: ${messageOf(error)}`);
  }
  return edits;
}
