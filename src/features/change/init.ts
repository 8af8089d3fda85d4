/** A `blog.toml` that shows what was detected. Its settings are comments, so it changes nothing until it is edited. */

import type { Plan } from "../../edits/plan.ts";
import { planOf } from "../../edits/plan.ts";
import { SETTINGS_FILE } from "../../generators/blog-settings.ts";
import { DATE_PREFIX, homeOf } from "../../generators/common/post-habits.ts";
import { below, folderOf, sitePath } from "../../generators/paths.ts";
import { kindsOf } from "../../generators/plain/kinds.ts";
import type { Page } from "../../generators/types.ts";
import type { Site } from "../../site/site.ts";

const quoted = JSON.stringify;

/** The folder that the posts share, and the pattern that the newest one's address suggests. */
function detectedPosts({ model }: Site, posts: Page[]): { name: string; folder: string; url: string }[] {
  const [newest] = posts;
  if (!newest) return [];
  let folder: string = homeOf(newest.path).folder;
  while (!posts.every(({ path }) => below(folder, path) !== undefined)) folder = folderOf(folder);
  const [year, month, day] = newest.date?.split("-") ?? [];
  const url = newest.url
    .slice(model.base.length - 1)
    .replace(`/${year}/${month}/${day}/`, "/:year/:month/:day/")
    .replace(`/${year}/${month}/`, "/:year/:month/")
    .replace(`/${year}/`, "/:year/")
    .replace(`/${homeOf(newest.path).name.replace(DATE_PREFIX, "")}`, "/:slug");
  return [{ name: "post", folder, url }];
}

export function planInit(site: Site): Plan {
  const { model, setup } = site;
  const posts = site.pages().filter(({ kind, draft }) => kind === "post" && !draft);
  const kinds = setup.generator === "plain" ? Object.values(kindsOf(setup.settings)) : detectedPosts(site, posts);
  const text = [
    "# Settings for blog.nvim, as it detected them. Take the # off a line to change it.",
    ...model.unmodelled.map((sentence) => `# Not modelled: ${sentence.replaceAll("\n", " ")}`),
    "",
    `generator = ${quoted(setup.generator)}`,
    "",
    "## The site's address: its path goes before every other, and links to its host are checked.",
    `# base_url = ${quoted((model.origin ?? "") + model.base)}`,
    "",
    "## Addresses that the generator makes by itself, and files to leave out.",
    '# generated = ["/archive/**"]',
    '# ignore = ["notes/**"]',
    "",
    "## Where pages lie and where they are published. Tokens: :year :month :day :slug :path",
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
