import type { StateBlock } from "markdown-it";
import type { Dialect } from "../types.ts";
import { type BlockRule, BlockState } from "./block-state.ts";
import { addDefinition, footnote, spacedDefinition } from "./definitions.ts";
import { attributeLine, indentedBlocks, moduleStatement, region, templateLine } from "./extensions.ts";
import { addHashHeading, addUnderlinedHeading } from "./headings.ts";
import { addHtml, htmlBlock } from "./html-blocks.ts";
import { parser } from "./library.ts";

type Recorder = (state: BlockState, line: number) => void;

const { ruler } = parser.block;

/** The parser only ever runs on our state. */
function asLibraryRule(rule: BlockRule) {
  return rule as (state: StateBlock, line: number, endLine: number, silent: boolean) => boolean;
}

function wrap(name: string, wrapper: (rule: BlockRule) => BlockRule): void {
  const entry = ruler.__rules__[ruler.__find__(name)];
  if (!entry) throw new Error(`markdown-it has no block rule "${name}"`);
  ruler.at(name, asLibraryRule(wrapper(entry.fn)), { alt: entry.alt });
}

/** Lets `record` see each block that the library's rule accepts, while its containers are still open. */
function observe(name: string, record: Recorder): void {
  wrap(name, (rule) => (state, line, endLine, silent) => {
    if (!rule(state, line, endLine, silent)) return false;
    if (!silent) record(state, line);
    return true;
  });
}

const addCode: Recorder = (state, line) => state.body.verbatim.push(state.spanOf(line, state.line));
const addParagraph: Recorder = (state, line) => state.leaves.push(state.leafOf(line, state.line));

/** kramdown reads raw HTML up to the closing tag, so an indent in there makes no code. */
const addIndented: Recorder = (state, line) => (state.openElements > 0 ? addHtml : addCode)(state, line);

const addCells: Recorder = (state, first) => {
  for (let line = first; line < state.line; line++) {
    let start = state.startOf(line);
    for (const content of state.textOf(line).split(/(?<!\\)\|/)) {
      state.leaves.push({ start, content });
      start += content.length + 1;
    }
  }
};

observe("table", addCells);
observe("code", addIndented);
observe("fence", addCode);
observe("reference", addDefinition);
observe("heading", addHashHeading);
observe("lheading", addUnderlinedHeading);
observe("paragraph", addParagraph);
wrap("html_block", htmlBlock);
const interrupts = { alt: ["paragraph", "reference"] };
ruler.before("table", "module", asLibraryRule(moduleStatement));
ruler.before("code", "indented", asLibraryRule(indentedBlocks));
ruler.before("reference", "footnote", asLibraryRule(footnote), interrupts);
ruler.after("reference", "spaced", asLibraryRule(spacedDefinition), { alt: ["paragraph"] });
ruler.before("lheading", "region", asLibraryRule(region));
ruler.before("lheading", "attributes", asLibraryRule(attributeLine), interrupts);
ruler.before("lheading", "template", asLibraryRule(templateLine));

/** The block pass: finds headings, definitions, code and HTML, and the leaves that hold inline markup. */
export function readBlocks(text: string, start: number, dialect: Dialect): BlockState {
  const state = new BlockState(text, start, dialect);
  parser.block.tokenize(state, 0, state.lineMax);
  return state;
}
