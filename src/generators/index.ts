import { astro } from "./astro/index.ts";
import { eleventy } from "./eleventy/index.ts";
import type { Generator } from "./generator.ts";
import { hexo } from "./hexo/index.ts";
import { hugo } from "./hugo/index.ts";
import { jekyll } from "./jekyll/index.ts";
import { plain } from "./plain/index.ts";
import { zola } from "./zola/index.ts";

/** In the order in which they are tried: of two that share a marker, the one that looks closer comes first. */
export const generators: Generator[] = [astro, eleventy, zola, hugo, hexo, jekyll, plain];
