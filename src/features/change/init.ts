/** A `blog.toml` that shows what was detected. Its settings are comments, so it changes nothing until it is edited. */

import type { Plan } from "../../edits/plan.ts";
import { planOf } from "../../edits/plan.ts";
import { SETTINGS_FILE } from "../../generators/blog-settings.ts";
import { sitePath } from "../../generators/paths.ts";
import { kindsOf } from "../../generators/plain/kinds.ts";
import type { Site } from "../../site/site.ts";
import { pagesByFolder, patternOf } from "../addresses/patterns.ts";

const quoted = JSON.stringify;

/** The largest folder of posts, and the pattern that its addresses follow. */
function detectedKinds(site: Site): { name: string; folder: string; url: string }[] {
  const folders = [...pagesByFolder(site)].filter(([, pages]) => pages.some(({ kind }) => kind === "post"));
  return folders.slice(0, 1).map(([folder, pages]) => ({
    name: "post",
    folder,
    url: patternOf(site, folder, pages)?.pattern ?? "/:slug/",
  }));
}

export function planInit(site: Site): Plan {
  const { model, setup } = site;
  const isPlainLayout =
    model.kindAt?.(sitePath("posts")) !== undefined && !site.learned.rules.get(sitePath("posts"))?.overturns;
  const kinds = isPlainLayout ? Object.values(kindsOf(setup.settings)) : detectedKinds(site);
  const text = [
    "# Settings for blog.nvim, as it detected them. Take the # off a line to change it.",
    ...model.unmodelled.map((sentence) => `# Not modelled: ${sentence.replaceAll("\n", " ")}`),
    "",
    `${setup.generator === "plain" && !isPlainLayout ? "# " : ""}generator = ${quoted(setup.generator)}`,
    "",
    "## The site's address: its path goes before every other, and links to its host are checked.",
    `# base_url = ${quoted((model.origin ?? "") + model.base)}`,
    "",
    "## Addresses that the generator makes by itself, and files to leave out.",
    '# generated = ["/archive/**"]',
    '# ignore = ["notes/**"]',
    "",
    "## Where pages lie and where they are published. Tokens: :year :month :day :slug :path :name :title, or a field",
    ...kinds.flatMap(({ name, folder, url }) => [
      `# [kinds.${name}]`,
      `# folder = ${quoted(folder)}`,
      `# url = ${quoted(url)}`,
      "",
    ]),
    '## A code can be "error", "warning", "info", "hint" or "off".',
    "# [checks]",
    '# missing-alt = "hint"',
    "",
  ].join("\n");
  const path = sitePath(SETTINGS_FILE);
  return planOf(`Created ${path}`, { creates: [{ path, text }], show: { path, line: 0 } });
}
