// What can be done to a class's members only once the class exists.
import type { Member } from "../../plan/plan.js";
import { isEffect } from "../../syntax/expressions.js";
import type { Node } from "../../syntax/node.js";
import { descendants, isFunction } from "../../syntax/walk.js";
import { block, join, js, objectLiteral, type Code } from "../code.js";
import type { FileScope } from "../file-scope.js";
import { DISCARD, NO_ARGUMENTS, RETURN, simpleOperation } from "../flow.js";
import { Frame } from "../frame.js";
import { withLayers } from "../hooks/layers.js";
import type { Site } from "../site.js";

/**
 * A legacy decorator takes `this` away from a static block, and a standard one may have made the class a subclass.
 * Otherwise it is the name that fails: lowered around a member's standard decorator, it is not yet bound.
 */
function prototypeOf({ at, file }: Site): string {
  const parameters = at.list("members").flatMap((each) => (each.is("Constructor") ? each.list("parameters") : []));
  const needsName = file.targetYear < 2015 || [at, ...parameters].some((each) => each.modifier("Decorator"));
  return `${(needsName && at.is("ClassDeclaration") && at.child("name")?.value) || "this"}.prototype`;
}

/** Adds static blocks before the first static member that may use the class, and gives those that can come last. */
export function placeStaticBlocks(at: Node, blocks: readonly Code[], file: FileScope): readonly Code[] {
  const mayUseClass = (member: Node): boolean =>
    member.is("ClassStaticBlockDeclaration") ||
    (member.is("PropertyDeclaration") &&
      member.modifier("StaticKeyword") !== undefined &&
      descendants(member, (node) => !isFunction(node)).some(isEffect));
  if (blocks.length === 0) return [];
  const first = at.list("members").find(mayUseClass);
  // To lower a static block, TypeScript needs the class to have a name, and makes one up only for a static field.
  const needsName = at.is("ClassDeclaration") && !at.child("name") && file.targetYear < 2022;
  const last = needsName && !file.types ? ["static #tsDelegateTo = 0;"] : [];
  if (!first) return [...blocks, ...last];
  file.edits.replacements.set(first, join([...blocks, { hole: first, kept: true }], "\n\n"));
  return last;
}

/** Reflection looks along a function's prototypes, so each override gets the method that it hides for its own. */
export function emitInheritedLinks(site: Site, members: readonly Member[]): Code[] {
  if (members.length === 0) return [];
  const { file, at } = site;
  const { names } = new Frame(site, members[0]!);
  names.reserve([at.child("name")?.value ?? "", ...members.map(({ key }) => file.rootOf(key, at) ?? "")]);
  const [key, own, holder, found] = ["key", "own", "holder", "found"].map((name) => names.fresh(name)) as [
    string,
    string,
    string,
    string,
  ];
  const object = file.global("Object", at);
  const search = [
    `const ${found} = ${object}.getOwnPropertyDescriptor(${holder}, ${key});`,
    `if (!${found} || ${found}.value === ${own}) continue;`,
    `if (typeof ${found}.value === "function") ${object}.setPrototypeOf(${own}, ${found}.value);`,
    "break;",
  ];
  const link = [
    `const ${own} = ${prototypeOf(site)}[${key}];`,
    js`for (let ${holder} = ${prototypeOf(site)}; ${holder}; ${holder} = ${object}.getPrototypeOf(${holder})) ${block(search)}`,
  ];
  return [
    js`static ${block([js`for (const ${key} of [${join(members.map((each) => file.keyValue(each.key, at)))}]) ${block(link)}`])}`,
  ];
}

/** An `accessor` field keeps its storage and its decorators, and its getter and setter are wrapped. */
export function emitOwnAccessor(site: Site, member: Member): Code {
  const { file, at } = site;
  const [reader, writer] = [new Frame(site, member), new Frame(site, member)];
  reader.names.reserve([at.child("name")?.value ?? ""]);
  const [holder, own] = [reader.names.fresh("holder"), reader.names.fresh("own")];
  writer.names.reserve([own]);
  const value = writer.names.fresh("value");
  const [object, key] = [file.global("Object", at), file.keyValue(member.key, at)];
  const read = withLayers(
    reader,
    "get",
    simpleOperation(() => `${own}.get.call(this)`),
  );
  const write = withLayers(
    writer,
    "set",
    simpleOperation((args) => js`${own}.set.call(this, ${args[0]!})`),
  );
  const accessors = [
    js`get() ${block(read.statements(NO_ARGUMENTS, RETURN))}`,
    js`set(${value}) ${block(write.statements({ fixed: [value] }, DISCARD))}`,
  ];
  return js`static ${block([
    `let ${holder} = ${prototypeOf(site)};`,
    js`while (!${object}.getOwnPropertyDescriptor(${holder}, ${key})) ${holder} = ${object}.getPrototypeOf(${holder});`,
    js`const ${own} = ${object}.getOwnPropertyDescriptor(${holder}, ${key});`,
    js`${object}.defineProperty(${holder}, ${key}, ${objectLiteral(accessors)});`,
  ])}`;
}
