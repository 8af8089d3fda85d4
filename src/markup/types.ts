/**
 * What the parsers find in a file.
 *
 * Text here has `\n` line ends and no byte-order mark (see encoding.ts). Offsets count UTF-16 units from the start of
 * the whole file. A Document's strings may keep that text alive, so what is to be kept is packed first: see packed.ts.
 */

/** Half-open: `text.slice(start, end)`. */
export interface Span {
  start: number;
  end: number;
}

/** Replaces a span with `text`. */
export interface Edit extends Span {
  text: string;
}

/** Scalars stay as they were written, so that `1.10`, `No` and `13:34:38` survive. fields.ts interprets them. */
export type Value = string | null | Value[] | Data;
export interface Data {
  [key: string]: Value;
}

/** `toml` sits between `+++`; `fenced-toml` opens with `---toml`; `org` is the leading `#+key:` lines, and `header` the leading `Key: value` lines. */
export type FrontmatterSyntax = "yaml" | "toml" | "fenced-toml" | "json" | "org" | "header";

export interface Flaw {
  message: string;
  span: Span;
}

/** Something that the generator fails on, or reads otherwise than it was meant. */
export interface Slip extends Flaw {
  kind?: "date" | "repeat";
  /** The value as written. */
  value?: string;
  /** A failure in reading the file stops the build even for a draft; one in rendering it does not. */
  stops?: "reading" | "rendering";
  /** Older releases of the generator let it pass. */
  recent?: boolean;
  fix?: Edit;
}

/** Where the frontmatter lies, and in what language. */
export interface Block {
  syntax: FrontmatterSyntax;
  language: "yaml" | "toml" | "json" | "org" | "header" | "script";
  /** What lies between the fences. */
  content: Span;
  end: number;
  /** Set if the block is never closed. It then stops at the first blank line. */
  unclosed?: Flaw;
  /** JSON members with no `{}` around them, as Hexo writes them between `;;;`. */
  braceless?: boolean;
}

export interface Frontmatter {
  /** Undefined if the file has none. */
  syntax: FrontmatterSyntax | undefined;
  /** Keys keep their letter case. If the block is malformed, this holds the fields that could still be read. */
  data: Data;
  /** The scalars that are text only because they are quoted: `key=value`, or `=value` in a list. */
  quoted?: string[];
  /** Where the body starts. */
  end: number;
  flaw?: Flaw;
  /** The first YAML key that stands a second time in its table. */
  repeated?: Named;
  /** The block is JavaScript, which is never run: its fields are unknown or read in part, but it is not malformed. */
  script?: boolean;
  /** Why the generator takes what looks like frontmatter for text. */
  ignored?: string;
}

export interface Heading {
  level: number;
  /** What a reader sees: markup dropped, entities decoded. */
  text: string;
  /** The source of `text`, for generators that derive ids from it. */
  raw: string;
  /** An id that the author gave: `{#id}`, `{:#id}`, `CUSTOM_ID`. */
  id?: string;
  /** Org only: its number among all headlines, from 1, as go-org counts them. */
  ordinal?: number;
  /** It holds template syntax, so the text that gets published is unknown. */
  templated?: boolean;
  span: Span;
  /** The span of `raw`. */
  textSpan: Span;
}

/** A place where an address is written. A reference link has none: its Definition does. */
export interface Link {
  syntax: "inline" | "definition" | "autolink" | "html" | "org" | "template" | "bare" | "field";
  /** Where a value that may be no address at all stands: `field cover.image`, `figure src`. See slots.ts. */
  slot?: string;
  /** For a definition: some image refers to it. */
  image: boolean;
  /** As written, template syntax included, without any `<>`, quotes or Org's `file:`. */
  target: string;
  /** `target` with the format's own escapes undone (backslashes, entities). Percent-encoding stays. */
  href: string;
  /** The target holds template syntax. */
  templated?: boolean;
  /** An image whose syntax has room for alt text, and which has none. */
  noAlt?: boolean;
  span: Span;
  targetSpan: Span;
  textSpan?: Span;
}

interface Labelled {
  kind: "link" | "footnote";
  /** As written, without `^` or `fn:`. */
  label: string;
  /** The label as the format compares it. */
  key: string;
  span: Span;
  labelSpan: Span;
}

/** `[text][label]`, `[label][]` or `[^note]`, defined or not; a bare `[label]` only if it is defined. */
export interface Reference extends Labelled {
  image: boolean;
  noAlt?: boolean;
  textSpan?: Span;
  /** The format resolves it to this heading (an index into `headings`) with no definition. */
  heading?: number;
}

export interface Definition extends Labelled {
  /** The address that it defines, also found in `links`. Footnotes have none. */
  link?: Link;
}

export interface Named {
  name: string;
  span: Span;
}

export interface Body {
  headings: Heading[];
  /** In order of position, as are the other lists. */
  links: Link[];
  references: Reference[];
  definitions: Definition[];
  /** Ids on anything but `headings`: HTML `id` and `<a name>`, attribute lists, Org targets. */
  ids: Named[];
  /** `TODO` and `FIXME`, in prose and comments but not in code. */
  marks: Named[];
  /** The classes of Djot divs, each once. */
  classes: string[];
  /** Code blocks, comments and raw regions: nothing in them is a link. */
  verbatim: Span[];
}

export interface Document extends Body {
  format: Format;
  frontmatter: Frontmatter;
  /** The names of the template tags that the body uses, each once. */
  templates: string[];
  /** What they are given: see given.ts. */
  given: string[];
  slips: Slip[];
}

/** Syntax that the generator expands before it reads the markup: a shortcode, a Liquid tag. */
export interface TemplateTag extends Span {
  name: string;
  /** `value` stands for some text; `silent` for none; `verbatim` covers a whole region that holds no links. */
  role: "value" | "silent" | "verbatim";
  /** The tags that are addresses as a whole: this one, or those in its region. */
  addresses?: { span: Span; image: boolean }[];
  /** The arguments that may be. */
  links?: Link[];
}

/** How one generator's reading of a format differs from the common one. */
export interface Dialect {
  /** Finds the tags in `text` from `start` on, in order and not overlapping. */
  templates?(text: string, start: number, host?: string): TemplateTag[];
  /** The generator does not run them in code. */
  inertInCode?: boolean;
  /** The site's own, without `www.`. */
  host?: string;
  /** `{:#id}` attribute lists, `markdown="1"`, spaces in link targets. */
  kramdown?: boolean;
  /** `{#id}` after a heading is plain text. */
  noHeadingAttributes?: boolean;
  /** MDX: `import` and `export` lines, JSX, `{expressions}`, no indented code. */
  mdx?: boolean;
  /** gray-matter decides what is frontmatter; `Key: value` lines with no fence count too; or tabs may indent YAML. */
  frontmatter?: "gray-matter" | "header" | "tabs";
  /** The block that the generator finds, where `usual` is the one that we would. */
  block?(text: string, usual: Block | undefined): Block | undefined;
  /** It fails on malformed frontmatter, and on these keys if they are given twice. */
  refusesFlaws?: boolean;
  refusesRepeats?: RegExp;
  audit?(text: string, frontmatter: Frontmatter, body: Body): Slip[];
  /** What lies between these is passed through as it is. */
  math?: { open: string; close: string }[];
  /** The ids that its options give to other things than headings. */
  ids?(text: string, start: number, body: Body): Named[];
}

/** What the writer is in the middle of. `typed` is the part of it that lies before the cursor. */
export type Typing =
  | { kind: "target"; typed: string; image: boolean; syntax: Link["syntax"] }
  | { kind: "label"; typed: string; footnote: boolean; atLineStart: boolean }
  | { kind: "class"; typed: string };

export interface Format {
  name: "markdown" | "djot" | "org" | "html";
  /** In lower case, with the dot; the usual one first. */
  extensions: string[];
  /** Reads `text` from `start` on. Template syntax is already masked by filler of the same length. */
  parse(text: string, start: number, dialect: Dialect): Body;
  /** `before` is the line up to the cursor. Undefined in a code span. */
  typing(before: string): Typing | undefined;
  /** A whole link. `text` is plain text, which this escapes; `target` is ready to use. */
  writeLink(text: string, target: string, image: boolean): string;
}
