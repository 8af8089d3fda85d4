import { hugo } from "./hugo/index.ts";
import { plain } from "./plain/index.ts";
import type { Generator } from "./types.ts";

/** In the order in which they are tried. */
export const generators: Generator[] = [hugo, plain];
