/** Following names through a site's scripts to the expressions that they stand for. Nothing is run. */
import type * as Babel from "@babel/types";
import { babelLibrary } from "../../base/libraries.ts";
import { memoize } from "../../base/memoize.ts";
import type { SiteFiles } from "../types.ts";
import { skim } from "./layouts.ts";
import { importedFile } from "./script-settings.ts";

/** An expression, and the names that it can see. */
export interface Expression {
  node: Babel.Node;
  scope: Scope;
}

export interface Scope {
  find(name: string): Expression | undefined;
}

/** Ends the reading of scripts whose names lead in a circle, or multiply. */
const MOST_STEPS = 20_000;

function nameOf(node: Babel.Node): string | undefined {
  return node.type === "Identifier" ? node.name : node.type === "StringLiteral" ? node.value : undefined;
}

export class Scripts {
  readonly #files: SiteFiles;
  #steps = 0;
  /** The top-level names of a file; none if it cannot be parsed. */
  readonly scopeOf = memoize((path: string): Scope => {
    try {
      const options = { sourceType: "module" as const, plugins: ["typescript" as const] };
      return this.#scope(babelLibrary().parse(skim(this.#files, path), options).program.body, path);
    } catch (error) {
      if (error instanceof SyntaxError || error instanceof RangeError) return { find: () => undefined };
      throw error;
    }
  });

  constructor(files: SiteFiles) {
    this.#files = files;
  }

  #scope(statements: Babel.Statement[], path: string, outer?: Scope): Scope {
    const names = new Map<string, () => Expression | undefined>();
    const scope: Scope = { find: (name) => (names.has(name) ? names.get(name)?.() : outer?.find(name)) };
    for (const statement of statements) {
      const inner = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
      if (inner?.type === "FunctionDeclaration") names.set(inner.id?.name ?? "", () => ({ node: inner, scope }));
      if (inner?.type === "ExportDefaultDeclaration") names.set("default", () => ({ node: inner.declaration, scope }));
      for (const { id, init } of inner?.type === "VariableDeclaration" ? inner.declarations : [])
        names.set(nameOf(id) ?? "", () => (init ? { node: init, scope } : undefined));
      if (statement.type !== "ImportDeclaration") continue;
      for (const each of statement.specifiers) {
        names.set(each.local.name, () => {
          const file = this.#steps++ < MOST_STEPS ? importedFile(this.#files, path, statement.source.value) : undefined;
          const name = each.type === "ImportSpecifier" ? nameOf(each.imported) : "default";
          return file && file !== path && name ? this.scopeOf(file).find(name) : undefined;
        });
      }
    }
    return scope;
  }

  /** What a function returns, where that is one expression. Its parameters stand for `given`, or for nothing known. */
  returned({ node, scope: outer }: Expression, given: Expression[] = []): Expression | undefined {
    if (!/^(Arrow)?Function(Expression|Declaration)$/.test(node.type)) return undefined;
    const { params, body } = node as Babel.Function;
    const names = params.map(nameOf);
    const scope: Scope = { find: (name) => (names.includes(name) ? given[names.indexOf(name)] : outer.find(name)) };
    if (body.type !== "BlockStatement") return { node: body, scope };
    const last = body.body.at(-1);
    const isStraight = body.body.slice(0, -1).every(({ type }) => type === "VariableDeclaration");
    return isStraight && last?.type === "ReturnStatement" && last.argument
      ? { node: last.argument, scope: this.#scope(body.body, "", scope) }
      : undefined;
  }

  #step({ node, scope }: Expression): Expression | undefined {
    switch (node.type) {
      case "Identifier":
        return scope.find(node.name);
      case "TSAsExpression":
      case "TSSatisfiesExpression":
      case "TSNonNullExpression":
        return { node: node.expression, scope };
      case "MemberExpression":
        return node.computed
          ? undefined
          : this.members({ node: node.object, scope })?.known.get(nameOf(node.property) ?? "");
      case "CallExpression":
        return node.callee.type === "Identifier"
          ? this.returned(
              this.resolve({ node: node.callee, scope }),
              node.arguments.map((each) => ({ node: each, scope })),
            )
          : undefined;
      default:
        return undefined;
    }
  }

  /** As far as names, members and the site's own functions lead. */
  resolve(start: Expression): Expression {
    let at = start;
    while (this.#steps++ < MOST_STEPS) {
      const next = this.#step(at);
      if (!next) break;
      at = next;
    }
    return at;
  }

  /** The members of an object. One that cannot be read may replace any before it, so those are not `known`. */
  members(object: Expression): { known: Map<string, Expression>; isWhole: boolean } | undefined {
    const { node, scope } = this.resolve(object);
    if (node.type !== "ObjectExpression" || this.#steps >= MOST_STEPS) return undefined;
    const found = { known: new Map<string, Expression>(), isWhole: true };
    for (const member of node.properties) {
      const name = member.type === "ObjectProperty" && !member.computed ? nameOf(member.key) : undefined;
      const spread = member.type === "SpreadElement" ? this.members({ node: member.argument, scope }) : undefined;
      if (name !== undefined && member.type === "ObjectProperty") found.known.set(name, { node: member.value, scope });
      else if (!spread?.isWhole) Object.assign(found, { known: new Map(), isWhole: false });
      for (const [key, value] of spread?.known ?? []) found.known.set(key, value);
    }
    return found;
  }

  items(list: Expression | undefined): Expression[] | undefined {
    const { node, scope } = (list && this.resolve(list)) ?? {};
    if (node?.type !== "ArrayExpression" || !scope || this.#steps >= MOST_STEPS) return undefined;
    const items = node.elements.map((item) =>
      item?.type === "SpreadElement" ? this.items({ node: item.argument, scope }) : item && [{ node: item, scope }],
    );
    return items.every((each) => each !== null && each !== undefined) ? items.flat() : undefined;
  }

  literal(value: Expression | undefined): string | number | boolean | undefined {
    const node = value && this.resolve(value).node;
    const isLiteral =
      node?.type === "StringLiteral" || node?.type === "NumericLiteral" || node?.type === "BooleanLiteral";
    return isLiteral ? node.value : undefined;
  }
}
