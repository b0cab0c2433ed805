import type { Property } from "../compiler/checker.js";
import { quoted, refuse } from "../errors.js";
import type { Node } from "../syntax/node.js";
import { contextUses, isOmissible, parametersOf } from "../syntax/walk.js";
import type { ClassMembers } from "./class-members.js";
import { formOf } from "./forms.js";
import { keyOf } from "./keys.js";
import type { CallShape, Form, Hooks, Member } from "./plan.js";
import type { Request } from "./request.js";

function applies(hooks: Hooks, form: Form): boolean {
  if (form.kind === "property") return Boolean((form.readable && hooks.onGet) || (form.writable && hooks.onSet));
  return Boolean(hooks.before ?? hooks.around ?? hooks.after ?? hooks.onError ?? hooks.finally);
}

/** An own method is called through its implementation's parameters, whatever `T` or its overloads say. */
function ownShape(method: Node, isOverloaded: boolean, promise: CallShape["promise"]): CallShape {
  const parameters = parametersOf(method);
  const end = parameters.findIndex(isOmissible);
  const isAsync = method.modifier("AsyncKeyword") !== undefined;
  return {
    parameters: (end < 0 ? parameters : parameters.slice(0, end)).map((each) =>
      each.get("name").is("Identifier") ? each.get("name").value : "",
    ),
    open: end >= 0 || isOverloaded || contextUses(method).some((use) => use.is("Identifier")),
    promise: method.child("asteriskToken") ? "never" : isAsync ? "always" : promise,
  };
}

type Takeover = Pick<Member, "form" | "action">;

function takeOverOwn(declarations: readonly Node[], form: Form): Takeover[] | string {
  const bodies = declarations.filter((declaration) => declaration.child("body"));
  if (bodies.length === 0) {
    const isAbstract = declarations.some(
      (each) => each.modifier("AbstractKeyword", "AccessorKeyword") ?? each.is("MethodDeclaration"),
    );
    return isAbstract ? "has no body here" : "is a field of each instance";
  }
  return bodies.map((declaration) => ({
    action: { kind: "own", declaration },
    form: declaration.is("MethodDeclaration")
      ? {
          kind: "method",
          shape: ownShape(
            declaration,
            declarations.length > 1,
            form.kind === "property" ? "maybe" : form.shape.promise,
          ),
        }
      : { kind: "property", readable: declaration.is("GetAccessor"), writable: declaration.is("SetAccessor") },
  }));
}

function takeOverInherited(inherited: Property, form: Form, members: ClassMembers): Takeover[] | string {
  const residence = members.residenceOf(inherited);
  if (residence === "field") return "is a field of each instance";
  if (residence === "abstract") return "has no body here";
  if (residence === "unknown") return "may be a field of each instance";
  if (form.kind === "property" && members.checker.settings.targetYear < 2015)
    return "is an inherited accessor, which ES5 cannot reach";
  return [{ form, action: { kind: "inherited" } }];
}

/** An accessor stays an accessor, even where its value is a function. */
function formInClass(property: Property, members: ClassMembers): Form {
  const isAccessor = property.declarations.some(
    (each) => each.is("GetAccessor", "SetAccessor") && each.parent?.is("ClassDeclaration", "ClassExpression"),
  );
  return isAccessor
    ? { kind: "property", readable: true, writable: !property.readonly }
    : formOf(property, members.checker);
}

/** The hooks of a class's `intercept(this, …)` markers, by member. */
export class Interception {
  readonly #layers = new Map<string, Hooks[]>();
  readonly #takenOver = new Set<string>();

  constructor(
    readonly members: ClassMembers,
    /** What the class's other markers give. */
    readonly generated: ReadonlyMap<string, Member>,
  ) {}

  /** Adds one marker's hooks. Gives the own and inherited members that no earlier marker has taken over. */
  add({ marker, properties, hooks }: Request): Member[] {
    const { members } = this;
    const taken: Member[] = [];
    const obstacles = new Map<string, string[]>();
    const missing = properties.filter(
      ({ id }) => !this.generated.has(id) && !members.declares(id) && !members.inherited(id),
    );
    const required = missing.filter(({ optional }) => !optional).map(({ name }) => name);
    if (required.length > 0)
      refuse("missing-member", marker.call, `The class has no ${quoted(required)}.`, "Leave it out with `Omit`.");

    for (const { id, name } of properties.filter((property) => !missing.includes(property))) {
      const isOwn = members.declares(id);
      const property = isOwn ? members.all.get(id) : members.inherited(id);
      const form = this.generated.get(id)?.form ?? formInClass(property!, members);
      if (!applies(hooks, form)) continue;
      this.#layers.set(id, [...(this.#layers.get(id) ?? []), hooks]);
      if (this.generated.has(id) || this.#takenOver.has(id)) continue;
      const takeovers = isOwn
        ? takeOverOwn(members.declarationsOf(id), form)
        : takeOverInherited(property!, form, members);
      if (typeof takeovers === "string") {
        obstacles.set(takeovers, [...(obstacles.get(takeovers) ?? []), name]);
        continue;
      }
      this.#takenOver.add(id);
      const key = keyOf(property!, marker.call, members.checker);
      taken.push(...takeovers.map((takeover) => ({ key, layers: [], ...takeover })));
    }
    const reasons = [...obstacles].map(([reason, names]) => `${quoted(names)}, which ${reason}`);
    if (reasons.length > 0) refuse("not-interceptable", marker.call, `A hook applies to ${reasons.join(", and to ")}.`);
    return taken;
  }

  /** The member inside all the hooks that apply to it. */
  apply(member: Member): Member {
    const layers = this.#layers.get(member.key.id)?.filter((hooks) => applies(hooks, member.form)) ?? [];
    return { ...member, layers: [...layers, ...member.layers] };
  }
}
