import { addresses } from "./addresses.ts";
import { changes } from "./changes.ts";
import { completion } from "./completion.ts";
import { core } from "./core.ts";
import { definition } from "./definition.ts";
import { diagnostics } from "./diagnostics.ts";
import { drafts } from "./drafts.ts";
import { finder } from "./finder.ts";
import { links } from "./links.ts";
import { list } from "./list.ts";
import { lsp } from "./lsp.ts";
import { outside } from "./outside.ts";
import { preview } from "./preview.ts";
import { search } from "./search.ts";
import type { Api } from "./types.ts";

export const apis: Api[] = [
  core,
  diagnostics,
  completion,
  finder,
  definition,
  drafts,
  changes,
  addresses,
  lsp,
  search,
  list,
  preview,
  links,
  outside,
];
