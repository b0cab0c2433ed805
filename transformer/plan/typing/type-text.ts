// The compiler's text for types and signatures, taken apart, without what would not mean the same in the user's file.
import type { Checker, Type } from "../../compiler/checker.js";
import { PACKAGE_NAME } from "../../find/marker-names.js";
import { remember } from "../../remember.js";
import { withoutIndentation } from "../../syntax/comments.js";
import type { Node } from "../../syntax/node.js";
import { declarationOf } from "../../syntax/scope.js";
import type { ParameterText, SignatureText, TypeText } from "./types-plan.js";

const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\.)*`/;
const TOKEN = new RegExp(String.raw`${STRING.source}|=>|[<>()[\]{},: ]`, "g");
const PRIVATE_PATH = /\bimport\("(?:\/|[A-Za-z]:|[^"]*\bnode_modules\/)/;
/** Past this, the compiler has most likely spelt out a type that has a name elsewhere. */
const READABLE_LENGTH = 160;

/** A result that speaks of a parameter by its name. */
export const PREDICATE = /^(asserts |[\p{ID_Continue}$]+ is )/u;

export function helperType(name: string, argument: string): string {
  return `import("${PACKAGE_NAME}").${name}<${argument}>`;
}

/** The offsets at which a token stands outside all brackets. An opening or a closing bracket of the top level counts. */
function topLevel(text: string, wanted: string): number[] {
  const found: number[] = [];
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (/^[>)\]}]$/.test(token)) depth--;
    if (depth === 0 && token === wanted) found.push(index);
    if (/^[<([{]$/.test(token)) depth++;
  }
  return found;
}

/** A type, safe to put before `[…]` or beside `&`. */
export function asOperand(type: string): string {
  return topLevel(type.replaceAll("\n", " "), " ").length > 0 || /[|&]|=>/.test(type.replace(/[<{[][^]*[>}\]]/, ""))
    ? `(${type})`
    : type;
}

function splitList(text: string): string[] {
  const ends = [...topLevel(text, ","), text.length];
  return ends.map((end, index) => text.slice(index === 0 ? 0 : ends[index - 1]! + 1, end).trim()).filter(Boolean);
}

/** `{ a: 1; }` becomes `{ a: 1 }`. */
function tidied(text: string): string {
  return text.replace(new RegExp(`${STRING.source}|;(?= })`, "g"), (found) => (found === ";" ? "" : found));
}

/** The doc comment above a declaration, without its indentation. */
export function commentOf(declaration: Node | undefined): string | undefined {
  const holder = declaration?.is("FunctionType", "ArrowFunction") ? declaration.parent : declaration;
  const trivia = holder?.file.source.slice(holder.native.pos, holder.start) ?? "";
  const comments = [...trivia.matchAll(/\/\/.*|\/\*[^]*?\*\//g)].filter(([text]) => /^\/\*\*[^/]/.test(text));
  const last = comments.at(-1)?.[0];
  return last && withoutIndentation(last);
}

/** Writes types for one place. */
export class TypeWriter {
  readonly #privateTypes = new Map<Node, readonly string[]>();

  constructor(
    readonly at: Node,
    readonly checker: Checker,
  ) {}

  /** `declaration` is where the type was written. One that can be derived is not written at great length. */
  type(type: Type, declaration?: Node, isDerivable = true): TypeText {
    return this.#ifSound(tidied(this.checker.writeType(type, this.at)), declaration, isDerivable);
  }

  /** None unless every one can be written, or, for a single one with no type parameters, derived. */
  signatures(type: Type, comment: string | undefined, hasComments: boolean): SignatureText[] {
    const declarations = this.checker.signaturesOf(type).map(({ declaration }) => declaration);
    const texts = this.checker.writeSignatures(type, this.at).map(tidied);
    const signatures = texts.map((text, index) => {
      const declaration = declarations[index];
      const own = texts.length > 1 && hasComments ? commentOf(declaration) : undefined;
      return {
        ...this.#signature(text, declaration, texts.length === 1),
        comment: own ?? (index === 0 ? comment : undefined),
      };
    });
    const isWhole = ({ parameters, result }: SignatureText): boolean =>
      result !== undefined && parameters.every((each) => each.type !== undefined);
    // `ReturnType` would make a mere `boolean` of `value is T`.
    const isDerivable =
      signatures.length === 1 &&
      signatures[0]!.typeParameters === "" &&
      !PREDICATE.test(texts[0]!.slice(topLevel(texts[0]!, ")")[0]! + 3));
    const hasSoundHeads = signatures.every(({ typeParameters }) => !PRIVATE_PATH.test(typeParameters));
    return isDerivable || (hasSoundHeads && signatures.every(isWhole)) ? signatures : [];
  }

  #signature(text: string, declaration: Node | undefined, isAlone: boolean): Omit<SignatureText, "comment"> {
    const [open, close] = [topLevel(text, "(")[0]!, topLevel(text, ")")[0]!];
    const sound = (part: string): TypeText => this.#ifSound(part.trim(), declaration, isAlone && open === 0);
    const all = splitList(text.slice(open + 1, close)).map((part, index): ParameterText => {
      const colon = topLevel(part, ":")[0] ?? part.length;
      const [, dots, name, mark] = /^(\.\.\.)?([^]*?)(\?)?$/.exec(part.slice(0, colon))!;
      const type = sound(part.slice(colon + 1) || "unknown");
      return {
        name: /^[[{]/.test(name!) ? `argument${index + 1}` : name!,
        optional: mark !== undefined,
        rest: dots !== undefined,
        type: mark && !this.checker.settings.hasExactOptionals ? type?.replace(/^([^()?]*) \| undefined$/, "$1") : type,
      };
    });
    const receiver = all[0]?.name === "this" ? all.shift()!.type : undefined;
    return { typeParameters: text.slice(0, open), receiver, parameters: all, result: sound(text.slice(close + 2)) };
  }

  #ifSound(text: string, declaration: Node | undefined, isDerivable: boolean): TypeText {
    // The compiler writes `any` where a type with no name comes back to itself.
    const isCut = /\bany\b/.test(text) && text.includes("{") && !/\bany\b/.test(declaration?.source ?? "");
    if (PRIVATE_PATH.test(text) || this.#namesPrivateType(text, declaration)) return undefined;
    return isDerivable && (isCut || (text.length > READABLE_LENGTH && text.includes("{"))) ? undefined : text;
  }

  /** A type that its file does not export is written by its bare name, which may mean another type here. */
  #namesPrivateType(text: string, declaration: Node | undefined): boolean {
    const file = declaration?.file;
    if (!file || file === this.at.file || !/^(import|export)\b/m.test(file.source)) return false;
    const words = new Set(text.match(/(?<![.\w$])[\p{ID_Continue}$]+/gu));
    return remember(this.#privateTypes, file, () => this.#privateTypesOf(file)).some((name) => words.has(name));
  }

  #privateTypesOf(file: Node): string[] {
    return file.list("statements").flatMap((each) => {
      const isType = each.is("InterfaceDeclaration", "ClassDeclaration", "EnumDeclaration", "TypeAliasDeclaration");
      const name = isType && !each.modifier("ExportKeyword") ? each.child("name")?.value : undefined;
      const here = name && declarationOf(name, this.at);
      return !name || (here && this.checker.resolve(here)?.declarations.includes(each)) ? [] : [name];
    });
  }
}
