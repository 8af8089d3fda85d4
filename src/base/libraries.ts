/** Libraries that many blogs never need. The build makes each a bundle of its own, which is read on first use. */

import { once } from "./memoize.ts";

export const yamlLibrary = once<typeof import("yaml")>(() => require("yaml"));
export const iconvLibrary = once<typeof import("iconv-lite")>(() => require("iconv-lite"));
export const unidecodeLibrary = once<typeof import("unidecode")>(() => require("unidecode"));
export const djotLibrary = once<typeof import("@djot/djot")>(() => require("@djot/djot"));
export const slugifyLibrary = once<typeof import("@sindresorhus/slugify")>(() => require("@sindresorhus/slugify"));
export const grayMatterLibrary = once<typeof import("gray-matter")>(() => require("gray-matter"));
export const babelLibrary = once<typeof import("@babel/parser")>(() => require("@babel/parser"));
export const chronoLibrary = once<typeof import("chrono-node")>(() => require("chrono-node"));
export const schemaLibrary = once<typeof import("@cfworker/json-schema")>(() => require("@cfworker/json-schema"));
export const undiciLibrary = once<typeof import("undici")>(() => require("undici"));
/** Node's own, but slow to load. */
export const cryptoLibrary = once(() => process.getBuiltinModule("node:crypto"));
