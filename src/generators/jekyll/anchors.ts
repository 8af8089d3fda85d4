import { flagField, tableField, textField } from "../../markup/fields.ts";
import type { Data, Document, Heading } from "../../markup/types.ts";
import { withSmartDashes } from "../common/heading-text.ts";
import { githubId, lowerEach, repeatNumberer } from "../common/slugs.ts";

/** kramdown's own rule, which holds where its input is not GFM. */
function classicId(raw: string): string {
  return (
    raw
      .replace(/^[^a-z]+|[^a-z\d -]/gi, "")
      .replaceAll(" ", "-")
      .toLowerCase() || "section"
  );
}

/** `{{ page.title }}` and the like are known without running anything. */
function withPageValues(heading: Heading, data: Data): Heading {
  const text = heading.text.replace(
    /\{\{\s*page\.(\w+)\s*\}\}/g,
    (whole, key: string) => textField(data, key) ?? whole,
  );
  return /\{[{%]/.test(text) ? { ...heading, id: heading.id ?? "" } : { ...heading, text, raw: text };
}

export function anchorsOf({ format, headings, frontmatter }: Document, settings: Data): string[] {
  const kramdown = tableField(settings, "kramdown");
  const automatic = format.name === "markdown" && flagField(kramdown, "auto_ids") !== false;
  const classic = textField(kramdown, "input")?.toLowerCase() === "kramdown";
  const smart = (textField(settings, "markdown") ?? "kramdown").toLowerCase() === "kramdown";
  const prefix = textField(kramdown, "auto_id_prefix") ?? "";
  const numbered = repeatNumberer(1);
  return headings.map((written) => {
    const heading = written.templated ? withPageValues(written, frontmatter.data) : written;
    if (heading.id !== undefined || !automatic) return heading.id ?? "";
    const id = classic ? classicId(heading.raw) : githubId(lowerEach(smart ? withSmartDashes(heading) : heading.text));
    return prefix + numbered(id);
  });
}
