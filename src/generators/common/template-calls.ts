/** How to call a site's templates, as far as they show it themselves. */
import { type Call, namesIn } from "../../markup/calls.ts";

/** `.Get "src"`, or else `.Get 0`: Hugo lets no call mix the two. */
export function hugoCall(name: string, template: string): Call {
  const named = namesIn(template, /(?<![\w)])\.Get\s+["`]([\w-]+)["`]/g);
  const places = Math.max(0, ...namesIn(template, /(?<![\w)])\.Get\s+(\d)\b/g).map((place) => Number(place) + 1));
  const keys = named.length > 0 ? named : Array<string>(places).fill("");
  return { notation: "angle", name, keys, paired: /\.Inner(Deindent)?\b/.test(template) };
}

export function includeCall(name: string, template: string): Call {
  return { notation: "include", name, keys: namesIn(template, /\binclude\.([\w-]*\w)/g), paired: false };
}

const TERA_WORDS =
  /^(if|elif|else|end\w*|for|in|set\w*|is|not|and|or|true|false|body|nth|page|section|config|lang|loop|self|defined|undefined|import|as|include|macro|with|break|continue|filter|raw)$/i;

/** Tera declares no arguments: they are the variables that a template reads and never sets. */
export function teraCall(name: string, template: string): Call {
  const code = namesIn(template, /\{[{%]([^{}]*)[}%]\}/g)
    .join(" ; ")
    .replace(/"[^"]*"|'[^']*'|\|\s*\w+|\bis\s+(not\s+)?\w+/g, " ");
  const own = new Set(namesIn(code, /\b(?:set\w*|for|as)\s+(\w+)\b(?![^;]*\b\1\b)/g));
  const read = namesIn(code, /(?<![\w.:])([a-z_]\w*)\b(?![(:]|\s?=[^=])/gi);
  const paired = read.includes("body");
  const keys = read.filter((each) => !own.has(each) && !TERA_WORDS.test(each));
  return { notation: paired ? "block" : "function", name, keys, paired };
}
