import type { Property } from "../../compiler/checker.js";
import { quoted, refuse } from "../../errors.js";
import { remember } from "../../remember.js";
import type { Node } from "../../syntax/node.js";
import { classDeclaring, contextUses, isOmissible, parametersOf } from "../../syntax/walk.js";
import type { ClassMembers } from "./class-members.js";
import type { Context } from "../context.js";
import type { Draft } from "../draft.js";
import { formOf, propertyForm, shapeOf } from "../members/forms.js";
import { isDeclarationOnly } from "../imports.js";
import { keyOf } from "../members/keys.js";
import { hasCallHooks, hooksThatSee, isCall, kindOf, type MemberKind } from "../members/kinds.js";
import { withLayer } from "../hooks/layers.js";
import type { CallShape, Form, Member } from "../plan.js";
import type { Request } from "../marker/request.js";

type Takeover = Pick<Member, "form" | "action">;

function isAccessor(declaration: Node): boolean {
  return (
    classDeclaring(declaration) !== undefined &&
    (declaration.is("GetAccessor", "SetAccessor") || declaration.modifier("AccessorKeyword") !== undefined)
  );
}

/** An own method is called through its implementation's parameters. `shapes` are what its callers may go by. */
function ownShape(method: Node, isOverloaded: boolean, shapes: readonly CallShape[]): CallShape {
  const parameters = parametersOf(method);
  const end = parameters.findIndex(isOmissible);
  const isAsync = method.modifier("AsyncKeyword") !== undefined;
  const mayGetMore = shapes.some((shape) => shape.open || shape.parameters.length > parameters.length);
  return {
    parameters: (end < 0 ? parameters : parameters.slice(0, end)).map((each) =>
      each.get("name").is("Identifier") ? each.get("name").value : "",
    ),
    open: end >= 0 || isOverloaded || mayGetMore || contextUses(method).some((use) => use.is("Identifier")),
    promise: method.child("asteriskToken") ? "never" : isAsync ? "always" : (shapes[0]?.promise ?? "maybe"),
  };
}

/** The hooks of a class's `intercept(this, …)` markers. */
export class Interception {
  readonly #takenOver = new Set<string>();
  readonly #lists = new Map<Request, ReadonlyMap<string, Property>>();

  constructor(
    readonly members: ClassMembers,
    readonly requests: readonly Request[],
    /** The ids of what the class's other markers give. */
    readonly generated: ReadonlySet<string>,
    readonly context: Context,
  ) {}

  /** The own and inherited members that a marker's hooks need, and that no earlier marker has taken over. */
  takeOver({ marker, properties, hooks }: Request): Draft[] {
    const { members, context } = this;
    const taken: Draft[] = [];
    const obstacles = new Map<string, string[]>();
    const others = properties.filter(({ id }) => !this.generated.has(id) && !this.#takenOver.has(id));
    const missing = others.filter(({ id }) => !members.declares(id) && !members.inherited(id));
    const required = missing.filter(({ optional }) => !optional).map(({ name }) => name);
    if (required.length > 0)
      refuse("missing-member", marker.call, `The class has no ${quoted(required)}.`, "Leave it out with `Omit`.");

    for (const { id, name } of others.filter((property) => !missing.includes(property))) {
      const isOwn = members.declares(id);
      const property = (isOwn ? members.all.get(id) : members.inherited(id))!;
      // An accessor stays an accessor, even where its value is a function.
      const kind = property.declarations.some(isAccessor) ? "property" : kindOf(property, context.checker);
      const seeing = hooksThatSee(kind, property.optional, hooks);
      const seesAccess = Boolean(seeing.onGet ?? (!property.readonly && seeing.onSet));
      if (!seesAccess && !hasCallHooks(seeing)) continue;
      const takeovers = isOwn ? this.#own(property) : this.#inherited(property, kind);
      const usesSuper = [seeing.onGet, seeing.onSet].some(
        (hook) => hook && contextUses(hook.node).some((use) => use.is("SuperKeyword")),
      );
      const obstacle =
        typeof takeovers === "string"
          ? takeovers
          : usesSuper &&
            takeovers[0]!.action.kind === "ownAccessor" &&
            "is an `accessor` field, where a hook cannot use `super`";
      // A field that holds a function with members, or may hold none, is often data. The comparison with the type tells of it.
      const isData = (kind === "optionalFunction" || kind === "functionWithMembers") && !seesAccess;
      if (obstacle && !isData) obstacles.set(obstacle, [...(obstacles.get(obstacle) ?? []), name]);
      const key = obstacle ? undefined : keyOf(property, marker.call, context);
      if (!key) continue;
      this.#takenOver.add(id);
      taken.push(...(takeovers as Takeover[]).map((takeover) => ({ key, layers: [], property, kind, ...takeover })));
    }
    const reasons = [...obstacles].map(([reason, names]) => `${quoted(names)}, which ${reason}`);
    if (reasons.length > 0) refuse("not-interceptable", marker.call, `A hook applies to ${reasons.join(", and to ")}.`);
    return taken;
  }

  /** The member inside all the hooks that apply to it. */
  apply(member: Draft): Draft {
    return this.requests
      .filter((request) => this.#listed(request, member.key.id))
      .reduceRight((inner, request) => withLayer(inner, request, this.context), member);
  }

  #listed(request: Request, id: string): Property | undefined {
    return remember(this.#lists, request, () => new Map(request.properties.map((each) => [each.id, each]))).get(id);
  }

  #own(property: Property): Takeover[] | string {
    const { members } = this;
    const { checker } = members;
    const { id } = property;
    const declarations = members.declarationsOf(id);
    const bodies = declarations.filter((declaration) => declaration.child("body"));
    if (bodies.length === 0) {
      if (declarations.some((each) => each.modifier("AbstractKeyword") ?? each.is("MethodDeclaration")))
        return "has no body here";
      return declarations.some(isAccessor)
        ? [{ form: propertyForm(property), action: { kind: "ownAccessor" } }]
        : "is a field of each instance";
    }
    const shapes = (): CallShape[] =>
      [property, ...members.inSupertypes(id), ...this.requests.map((each) => this.#listed(each, id))].flatMap((each) =>
        each && isCall(kindOf(each, checker)) ? [shapeOf(each, checker)] : [],
      );
    // In a mixin, the base that is given may take more than its constraint does.
    const overridesUnknown = members.inherited(id) !== undefined && members.isMixin;
    return bodies.map((declaration) => ({
      action: { kind: "own", declaration },
      form: declaration.is("MethodDeclaration")
        ? { kind: "method", shape: ownShape(declaration, declarations.length > 1 || overridesUnknown, shapes()) }
        : { kind: "property", readable: declaration.is("GetAccessor"), writable: declaration.is("SetAccessor") },
    }));
  }

  #inherited(property: Property, kind: MemberKind): Takeover[] | string {
    const { members } = this;
    const residence = members.residenceOf(property);
    if (residence === "field") return "is a field of each instance";
    if (residence === "abstract") return "has no body here";
    if (residence === "unknown") return "may be a field of each instance";
    const declared = formOf(kind, property, members.checker);
    if (declared.kind === "property" && members.checker.settings.targetYear < 2015)
      return "is an inherited accessor, which ES5 cannot reach";
    const action = {
      kind: "inherited",
      isDecorated: declared.kind === "method" && members.mayBeDecorated(property),
    } as const;
    if (declared.kind === "property") return [{ form: declared, action }];
    // A declaration file does not say `async`. And the base may be a subclass of its type, which takes more arguments.
    const mayBeAsync = (each: Node): boolean =>
      each.modifier("AsyncKeyword") !== undefined || isDeclarationOnly(each) || !classDeclaring(each);
    const rejects = declared.shape.promise === "always" && property.declarations.some(mayBeAsync);
    const form: Form = { ...declared, shape: { ...declared.shape, open: true, rejects } };
    return [{ form, action }];
  }
}
