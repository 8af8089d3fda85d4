/** Shortcodes, includes, tags and components as a writer calls them: reading such calls, and writing one as a snippet. */

/** `{{< a >}}`, `{{% a %}}`, `{% include a %}`, `{% a %}`, `{{ a() }}`, `{% a() %}` and `<A />`. */
export type Notation = "angle" | "percent" | "include" | "tag" | "function" | "block" | "component";

export interface Call {
  notation: Notation;
  name: string;
  /** The names of its arguments; one that goes by its place has an empty name. */
  keys: string[];
  /** It has content and a closing tag. */
  paired: boolean;
  /** What stands between its arguments, if more than a space. */
  comma?: boolean;
}

const OPENERS: [Notation, RegExp][] = [
  ["angle", /\{\{<\s*([\w][\w./-]*)([^{}]{0,600}?)(\/?)>\}\}/g],
  ["percent", /\{\{%\s*([\w][\w./-]*)([^{}]{0,600}?)(\/?)%\}\}/g],
  ["include", /\{%-?\s*include\s+([\w./-]+)([^{}]{0,600}?)-?%\}/g],
  ["function", /\{\{\s*(\w+)\(([^{}]{0,600})\)\s*\}\}/g],
  ["block", /\{%\s*(\w+)\(([^{}]{0,600})\)\s*%\}/g],
  ["tag", /(?<!\{)\{%-?\s*(\w[\w-]*)(\s[^{}]{0,600}?)-?%\}/g],
  ["component", /<([A-Z][\w.]{0,60})((?:\s(?:[^<>{}]|\{[^{}]{0,200}\}){0,600}?)?)(\/?)>/g],
];
const ARGUMENT = /(?:([\w-]{1,60})\s?=\s?)?(?:"[^"]*"|'[^']*'|`[^`]*`|\{[^{}]*\}|\[[^[\]]*\]|[^\s,"'`]+)/g;
/** The languages' own statements, and what completes as a link. */
const NO_CALL =
  /^(end\w*|if|unless|els(e|if)|elif|for|case|when|assign|set|capture|include\w*|break|continue|(rel)?ref|link|post_url)$/;

function isClosed(text: string, notation: Notation, name: string): boolean {
  if (notation === "tag") return text.includes(`end${name}`);
  if (notation === "component") return text.includes(`</${name}>`);
  const isShortcode = notation === "angle" || notation === "percent";
  return isShortcode
    ? ["< /", "</", "% /", "%/"].some((lead) => text.includes(`{{${lead}${name}`))
    : notation === "block";
}

/** `accepts` is asked about each call's offset. */
export function callsIn(text: string, accepts: (offset: number) => boolean): Call[] {
  return OPENERS.flatMap(([notation, pattern]) => {
    const closed = new Map<string, boolean>();
    return [...text.matchAll(pattern)].flatMap(({ 1: name = "", 2: given = "", 3: slash, index }): Call[] => {
      if (NO_CALL.test(name) || !accepts(index)) return [];
      const keys = [...given.matchAll(ARGUMENT)].map(([, key = ""]) => key);
      closed.set(name, closed.get(name) ?? isClosed(text, notation, name));
      const paired = !slash && closed.get(name) === true;
      // A component's bare word is a flag, and no argument by place.
      const named = notation === "component" ? keys.filter(Boolean) : keys;
      return [{ notation, name, keys: named, paired, comma: /["'],/.test(given) }];
    });
  });
}

/** The first group of each match, once, in order. */
export function namesIn(template: string, pattern: RegExp): string[] {
  return [...new Set([...template.matchAll(pattern)].map(([, name = ""]) => name))];
}

/** What follows the call's opening sign, in the snippet syntax of the Language Server Protocol. */
export function snippetOf({ notation, name, keys, paired, comma }: Call): string {
  const isCall = notation === "function" || notation === "block";
  // Liquid's tags take bare words.
  const quote = notation === "tag" && !comma ? "" : '"';
  const values = keys.map((key, at) => (key ? `${key}="$${at + 1}"` : `${quote}$${at + 1}${quote}`));
  const given = values.join(isCall || comma ? ", " : " ");
  const head = isCall ? `${name}(${given})` : `${name} ${given}`.trim();
  const inside = `\n$${keys.length + 1}\n`;
  const [end, closer] = {
    angle: [" >}}", `{{< /${name} >}}`],
    percent: [" %}}", `{{% /${name} %}}`],
    include: [" %}", ""],
    tag: [" %}", `{% end${name} %}`],
    function: [" }}", ""],
    block: [" %}", "{% end %}"],
    component: [paired ? ">" : " />", `</${name}>`],
  }[notation];
  return `${head}${end}${paired ? inside + closer : ""}$0`;
}
