// Generated code: text, with holes where the user's own nodes go. `apply/` turns it into text or into nodes.
import type { Node } from "../syntax/node.js";

export type Replacements = Map<Node, Code>;

export interface Hole {
  readonly hole: Node;
  /** Replacements inside this one copy of the node. */
  readonly replacements?: Replacements | undefined;
  /** The node itself is not replaced, though what is inside it may be. */
  readonly kept?: boolean;
  /** The comments above a statement, and the one after it on its line, come along. */
  readonly withComments?: boolean;
}

/** Ways to write a type or a declaration, the best first. The checker's verdict on the text picks one. */
export interface Choice {
  /** Choices with the same decision go together. */
  readonly decision: object;
  readonly options: readonly Code[];
  /** Whether its last option is `any`, in a type that the wrapper's users see. */
  readonly isLossy?: boolean;
}

/** A decision whose next option may mend an error in code that uses the wrapper. */
export interface Remedy {
  readonly decision: object;
  /**
   * `heir`: a subclass overrides a member as only its former type allowed. `unused`: only the marker named a type.
   * `implements`: the class does not fit the clause that we gave it.
   */
  readonly kind: "heir" | "implements" | "unused" | "use";
  /** The name that the error's message has. */
  readonly name?: string;
}

export type Code =
  | string
  | Hole
  | Choice
  | { readonly indented: Code }
  /** Matters only to a host that goes on reading the file as TypeScript. */
  | { readonly typesOnly: Code }
  /** Text whose line breaks are data, and get no indentation. */
  | { readonly verbatim: string }
  /** A statement after which control does not go on. `atEnd` gives what is enough as a function's last statement. */
  | { readonly jump: Code; readonly atEnd?: () => Code[] }
  | readonly Code[];

/** All that changes in one file. */
export interface Edits {
  readonly replacements: Replacements;
  /** New members, by class. A source map leads from them to `origin`. */
  readonly members: Map<Node, { readonly code: Code; readonly origin: Node }[]>;
  /** New statements, by the statement that they go before. */
  readonly preludes: Map<Node, Code[]>;
  /** Types that go right after a node, or for a body right before it. Only text has them. */
  readonly annotations: Map<Node, Code>;
  readonly remedies: Remedy[];
}

export function noEdits(): Edits {
  return { replacements: new Map(), members: new Map(), preludes: new Map(), annotations: new Map(), remedies: [] };
}

export function js(text: TemplateStringsArray, ...parts: Code[]): Code {
  const pieces: Code[] = [text[0]!];
  parts.forEach((part, index) => pieces.push(part, text[index + 1]!));
  return pieces;
}

export function hole(node: Node, replacements?: Replacements): Hole {
  return { hole: node, replacements };
}

export function choose(options: readonly (Code | undefined)[], decision: object = {}): Choice {
  return { decision, options: options.filter((option) => option !== undefined) };
}

export function chooseOrAny(options: readonly (Code | undefined)[]): Choice {
  return { ...choose([...options, "any"]), isLossy: !options.includes("any") };
}

export function join(parts: readonly Code[], separator = ", "): Code {
  const pieces: Code[] = [];
  for (const part of parts) pieces.push(separator, part);
  return pieces.slice(1);
}

export function jump(statement: Code): Code {
  return { jump: statement };
}

function isJump(statement: Code | undefined): statement is Extract<Code, { jump: Code }> {
  return typeof statement === "object" && "jump" in statement;
}

/** Whether control never reaches the end of these statements. */
export function ends(statements: readonly Code[]): boolean {
  return statements.some(isJump);
}

export const BARE_RETURN: Code = { jump: "return;", atEnd: () => [] };

/** A function's statements, without a `return` that only ends it. */
export function withoutLastReturn(statements: readonly Code[]): Code[] {
  const last = statements.find(isJump);
  return last?.atEnd ? [...statements.slice(0, statements.indexOf(last)), ...last.atEnd()] : [...statements];
}

/** A statement that holds some lists of statements, of which one runs to its end. */
export function branching(write: (...blocks: Code[]) => Code, ...branches: (readonly Code[])[]): Code {
  const statement = write(...branches.map(block));
  const trimmed = (branch: readonly Code[]): Code => block(branch.length > 1 ? withoutLastReturn(branch) : branch);
  return branches.every(ends) ? { jump: statement, atEnd: () => [write(...branches.map(trimmed))] } : statement;
}

/** The statements that can run, one on each line. */
export function lines(statements: readonly Code[]): Code {
  const last = statements.findIndex(isJump);
  return join(last < 0 ? statements : statements.slice(0, last + 1), "\n");
}

export function block(statements: readonly Code[]): Code {
  return statements.length === 0 ? "{}" : ["{", { indented: ["\n", lines(statements)] }, "\n}"];
}

/** `comments` has what follows the comma of a property. */
export function objectLiteral(properties: readonly Code[], comments?: ReadonlyMap<Code, Code>): Code {
  return block(properties.map((property) => [property, ",", comments?.get(property) ?? ""]));
}

/** A property of a literal, in short where it can be. */
export function field(name: string, value: Code): Code {
  return value === name ? name : js`${name}: ${value}`;
}

export function ifElse(condition: Code, then: readonly Code[], otherwise: readonly Code[]): Code {
  if (then.length === 0) return ifThen(js`!(${condition})`, otherwise);
  if (otherwise.length === 0) return ifThen(condition, then);
  return branching((first, second) => js`if (${condition}) ${first} else ${second}`, then, otherwise);
}

export function ifThen(condition: Code, then: readonly Code[]): Code {
  return js`if (${condition}) ${block(then)}`;
}

export function tryCatch(attempt: readonly Code[], error: string, handler: readonly Code[]): Code {
  return branching((first, second) => js`try ${first} catch (${error}) ${second}`, attempt, handler);
}

/** The user's expression, safe to put before `.name` or `(arguments)`. */
export function operand(node: Node, replacements?: Replacements): Code {
  const isTight =
    node.is("Identifier", "ThisKeyword", "ParenthesizedExpression") ||
    (node.is("PropertyAccessExpression", "ElementAccessExpression", "NonNullExpression") &&
      !node.source.includes("?."));
  return isTight ? hole(node, replacements) : js`(${hole(node, replacements)})`;
}

/** Replaces an expression, and spells out the shorthand in which it may stand. */
export function replaceExpression(replacements: Replacements, node: Node, code: Code): void {
  const parent = node.parent!;
  const isShorthand =
    parent.is("ShorthandPropertyAssignment") ||
    (parent.parent?.is("ObjectBindingPattern") && !parent.child("propertyName") && !parent.child("dotDotDotToken"));
  if (!isShorthand || parent.child("name") !== node) return void replacements.set(node, code);
  const fallback = parent.child("objectAssignmentInitializer") ?? parent.child("initializer");
  const key = node.value === "__proto__" ? '["__proto__"]' : node.value;
  replacements.set(parent, js`${key}: ${code}${fallback ? js` = ${hole(fallback, replacements)}` : ""}`);
}

export function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (separator) => `\\u${separator.charCodeAt(0).toString(16)}`);
}

const PLAIN_NAME = /^[A-Za-z_$][\w$]*$/;
const POSITION = /^(0|[1-9]\d{0,8})$/;

/** Any string as the name in a member's declaration. */
export function propertyName(name: string): string {
  return PLAIN_NAME.test(name) || POSITION.test(name) ? name : stringLiteral(name);
}

/** What follows an object to read the member of any name. */
export function propertyAccess(name: string, optional = false): string {
  return PLAIN_NAME.test(name) ? `${optional ? "?." : "."}${name}` : `${optional ? "?." : ""}[${propertyName(name)}]`;
}
