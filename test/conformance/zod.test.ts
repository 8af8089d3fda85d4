import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { checkSite } from "../../src/features/diagnostics/index.ts";
import { siteOf } from "../support/site.ts";

const GENERATORS = process.env.BLOG_TEST_GENERATORS;

const VALUES = [
  ...[
    "",
    '""',
    "tea",
    "calm",
    "a long enough text",
    "12",
    "-1",
    "1.5",
    '"12"',
    "true",
    '"true"',
    "yes",
    "2024-01-02",
    '"2024-01-02"',
  ],
  ...[
    "2024-01-02T10:00:00+01:00",
    "2024-01-02 10:00",
    "Jul 08 2022",
    "https://example.org/",
    "[]",
    "[a, b]",
    "[a, 2024]",
  ],
  ...['["a", "2024"]', "{ src: a }", "{ src: a, more: 1 }", "{}", ">-\n  12"],
];
/** Each is read whole, so every breach must be found. */
const READ = [
  ...[
    "z.string()",
    "z.string().min(4).max(10)",
    "z.string().url().optional()",
    "z.number().int().positive()",
    "z.boolean().default(false)",
  ],
  ...[
    "z.date()",

    "z.enum(MOODS)",
    'z.literal("tea").or(z.number())',
    "z.array(z.string()).nonempty()",
  ],
  ...[
    "z.string().array().max(1)",
    "z.string().or(z.date()).transform((value) => value)",
    "z.string().nullable()",
    "z.date().nullish()",
  ],
  ...["z.union([z.boolean(), picture])", "picture.strict()", "picture.extend({ more: z.number() })"],
  ...[
    "z.object({ ...shape, more: z.number().optional() })",
    "z.optional(atMost(3))",
    "picture.merge(z.object({ src: z.number() }))",
  ],
];
/** These are read in part, so a breach may be missed, but none made up. */
const UNREAD = [
  "z.preprocess(String, z.string())",
  'z.string().catch("x")',
  "z.string().refine((text) => text.length > 3)",
  "z.coerce.number()",
  "z.coerce.date().optional()",
  "picture.partial()",
  "z.object({ src: z.number(), ...Object.assign({}, shape) })",
  "picture.omit({ src: true })",
];
const PRELUDE = `const MOODS = ["calm", "loud"];
const shape = { src: z.string() };
const picture = z.object(shape);
function atMost(most) { return z.string().max(most); }`;

test.skipIf(!GENERATORS).each([...READ, ...UNREAD])(
  "a value is an error where real zod refuses it: %s",
  async (rule) => {
    const load = createRequire(`${GENERATORS}/node_modules/astro/`);
    const schema = new Function("z", `${PRELUDE}\nreturn z.object({ key: ${rule} });`)(load("zod").z);
    const texts = ["other: 1", ...VALUES.map((value) => `key: ${value}`)];
    const site = await siteOf({
      "astro.config.mjs": "",
      "src/content.config.ts": `${PRELUDE}
export const collections = { blog: defineCollection({ schema: z.object({ key: ${rule} }) }) };`,
      ...Object.fromEntries(texts.map((text, at) => [`src/content/blog/${at}.md`, `---\n${text}\n---\n`])),
    });
    const errors = checkSite(site).filter(({ code }) => code === "invalid-field");
    const reported = texts.filter((_text, at) => errors.some(({ path }) => path === `src/content/blog/${at}.md`));
    const refused = texts.filter((text) => !schema.safeParse(load("js-yaml").load(text)).success);
    if (READ.includes(rule)) expect(reported).toEqual(refused);
    else expect(refused).toEqual(expect.arrayContaining(reported));
  },
);
