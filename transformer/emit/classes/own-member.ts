import type { Member } from "../../plan/plan.js";
import { isInvoked, isWritten } from "../../syntax/expressions.js";
import type { Node } from "../../syntax/node.js";
import { contextUses, parametersOf } from "../../syntax/walk.js";
import {
  block,
  choose,
  chooseOrAny,
  hole,
  join,
  js,
  replaceExpression,
  withoutLastReturn,
  type Code,
  type Replacements,
} from "../code.js";
import { capture, DISCARD, exitWith, listOf, RETURN, type Arguments, type Exit, type Operation } from "../flow.js";
import { Frame } from "../frame.js";
import { withLayers } from "../hooks/layers.js";
import { superKeyOf } from "../objects/literal-super.js";
import type { Site } from "../site.js";
import { placeBody } from "../hooks/substitution/body.js";
import { Branches } from "../../syntax/branches.js";
import { hoists, isReassigned, localsOf } from "../hooks/substitution/shape.js";

/** A method's own body, as the innermost operation of its hooks. */
class OwnBody implements Operation {
  readonly #replacements: Replacements = new Map();
  readonly #async: string;

  constructor(
    readonly frame: Frame,
    readonly declaration: Node,
    /** The arguments for which the method's parameters already stand, if they are all as the user wrote them. */
    readonly asWritten: Arguments | undefined,
  ) {
    this.#async = declaration.modifier("AsyncKeyword") ? "async " : "";
  }

  statements(args: Arguments, exit: Exit): Code[] {
    const { declaration, frame } = this;
    if (declaration.child("asteriskToken")) return this.#asGenerator(args, exit);
    if (args === this.asWritten && this.#canStayInPlace()) {
      return placeBody(
        declaration,
        new Branches(declaration.get("body"), () => undefined),
        this.#replacements,
        exit,
        frame.names,
      );
    }
    // An arrow function keeps `this`, `super` and private names, but has no `arguments` of its own.
    const uses = contextUses(declaration).filter((use) => use.is("Identifier"));
    const all = uses.length > 0 ? frame.names.fresh("args") : undefined;
    for (const use of uses) replaceExpression(this.#replacements, use, all!);
    return [
      ...(all ? [js`const ${all} = (function () { return arguments; })(${join(listOf(args))});`] : []),
      ...exitWith(exit, js`(${this.#async}${this.#parameters()} => ${this.#body()})(${join(listOf(args))})`),
    ];
  }

  #canStayInPlace(): boolean {
    const { declaration, frame } = this;
    const waits = frame.member.layers.some(
      ({ hooks }) => hooks.around ?? hooks.after ?? hooks.onError ?? hooks.finally,
    );
    return (
      !(this.#async && waits) &&
      !hoists(declaration) &&
      localsOf(declaration).every((local) => {
        const isParameter = local.declaration.parent?.parent === declaration;
        // A hook may still read `call.args` after the body has changed a parameter or the rest array.
        return isParameter
          ? !isReassigned(local) && !local.declaration.parent.child("dotDotDotToken")
          : !frame.hookNames.has(local.declaration.value);
      })
    );
  }

  /** A generator has no arrow form, so its `super` is reached through arrow functions beside it. */
  #asGenerator(args: Arguments, exit: Exit): Code[] {
    const { names, site } = this.frame;
    const accesses = contextUses(this.declaration)
      .flatMap((use) => (use.is("SuperKeyword") ? [use.parent!] : []))
      .filter((access) => !site.file.edits.replacements.has(access));
    const [read, write, name, value] = ["readSuper", "writeSuper", "name", "value"].map((each) =>
      names.fresh(each),
    ) as [string, string, string, string];
    for (const access of accesses) {
      const key = superKeyOf(access, this.#replacements);
      const slot = js`((${name}) => ({ get value() { return ${read}(${name}); }, set value(${value}) { ${write}(${name}, ${value}); } }))(${key}).value`;
      this.#replacements.set(
        access,
        isWritten(access) ? slot : isInvoked(access) ? js`(${read}(${key})?.bind(this))` : js`(${read}(${key}))`,
      );
    }
    return [
      ...(accesses.length > 0 ? [`const ${read} = (${name}) => super[${name}];`] : []),
      ...(accesses.some(isWritten) ? [`const ${write} = (${name}, ${value}) => { super[${name}] = ${value}; };`] : []),
      ...exitWith(
        exit,
        js`(${this.#async}function* ${this.#parameters()} ${this.#body()}).call(${join(["this", ...listOf(args)])})`,
      ),
    ];
  }

  #parameters(): Code {
    const parameters = parametersOf(this.declaration).map((parameter) => {
      const fallback = parameter.child("initializer");
      const name = hole(parameter.get("name"), this.#replacements);
      const type = parameter.child("type");
      return [
        parameter.child("dotDotDotToken") ? "..." : "",
        name,
        this.frame.site.file.typed([parameter.child("questionToken") ? "?" : "", type ? js`: ${hole(type)}` : ""]),
        fallback ? js` = ${hole(fallback, this.#replacements)}` : "",
      ];
    });
    const result = this.declaration.child("type");
    return js`(${join(parameters)})${this.frame.site.file.typed(result && !result.is("TypePredicate") ? js`: ${hole(result)}` : "")}`;
  }

  #body(): Code {
    return hole(this.declaration.get("body"), this.#replacements);
  }
}

/**
 * Puts hooks into a method or an accessor that the class declares. Its head stays, with its decorators and `length`,
 * but its parameters only pass arguments on: defaults and destructuring move inward with the body.
 */
export function emitOwnMember(site: Site, member: Member, declaration: Node): Code {
  const frame = new Frame(site, member);
  const head: Replacements = new Map();
  const types = site.file.types?.members.get(member);
  const parameters = parametersOf(declaration);
  const names = parameters.map((parameter) => {
    const name = parameter.get("name");
    const fallback = parameter.child("initializer");
    // The default gave the parameter its type. An annotation would change what `emitDecoratorMetadata` records.
    const inferred = types?.inferred?.has(parameter) && js`unknown as ${chooseOrAny([types.inferred.get(parameter)])}`;
    if (fallback) head.set(fallback, ["void 0", site.file.typed(js` as ${inferred || "never"}`)]);
    if (name.is("Identifier") && !frame.hookNames.has(name.value)) return name.value;
    const given = frame.names.fresh(name.is("Identifier") ? name.value : "");
    head.set(name, given);
    return given;
  });

  const shape = member.form.kind === "property" ? { parameters: names, open: false } : member.form.shape;
  const count = shape.parameters.length;
  const declaredRest = parameters[count]?.child("dotDotDotToken") ? names[count] : undefined;
  const rest = shape.open ? (declaredRest ?? frame.names.fresh("rest")) : undefined;
  const collectRest =
    rest && !declaredRest
      ? [
          js`const ${rest} = ${frame.global("Array")}.prototype.slice.call(arguments, ${String(count)})${site.file.typed(js` as ${frame.signature.arrayOfArguments(count) ?? ""}`)};`,
        ]
      : [];
  const args: Arguments = { fixed: names.slice(0, count), rest };

  const access = declaration.is("GetAccessor") ? "get" : declaration.is("SetAccessor") ? "set" : "call";
  const operation = withLayers(frame, access, new OwnBody(frame, declaration, head.size === 0 ? args : undefined));
  const star = declaration.child("asteriskToken");
  const asyncKeyword = declaration.modifier("AsyncKeyword");
  // A compiler that lowers these functions can lose `arguments`. So the method becomes a plain one around such a function.
  const isLowered = collectRest.length > 0 && site.file.targetYear < (star ? 2015 : asyncKeyword ? 2017 : 0);
  if (isLowered) for (const token of [star, asyncKeyword]) if (token) head.set(token, "");
  const run = (exit: Exit): Code[] => operation.statements(args, exit);
  const iterator = star ? frame.names.fresh("iterator") : "";
  let body: Code[];
  if (star && isLowered) {
    body = [
      js`const ${iterator} = () => ${block(run(RETURN))};`,
      `return (${asyncKeyword ? "async " : ""}function* () { return yield* ${iterator}(); })();`,
    ];
  } else if (star) body = [...capture(iterator, run), `return yield* ${iterator};`];
  else if (isLowered) body = [js`return (async () => ${block(run(RETURN))})();`];
  else body = run(access === "set" ? DISCARD : RETURN);
  head.set(declaration.get("body"), block([...collectRest, ...withoutLastReturn(body)]));
  // Hooks must not change what the result is inferred to be, nor an annotation what a decorator is told.
  const result =
    access === "get" ? types?.type : types?.signatures.length === 1 ? types.signatures[0]!.result : undefined;
  if (result && access !== "set" && !declaration.child("type") && (!types!.isReflected || result === "void"))
    site.file.edits.annotations.set(declaration.get("body"), choose([`: ${result}`, ""]));
  return { hole: declaration, replacements: head, kept: true };
}
