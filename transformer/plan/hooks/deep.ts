// Where `deep` descends. `Deep<T>` in `src/index.ts` says the same, but cannot tell that a type is the platform's.
import { idOfName, type Checker, type Property, type Type } from "../../compiler/checker.js";
import { remember } from "../../remember.js";
import { isClass } from "../../syntax/walk.js";
import type { Context } from "../context.js";
import type { Draft } from "../draft.js";
import { planHidden } from "../objects/instance-of.js";
import { isCall, kindOf } from "../members/kinds.js";
import { inDeclarationOrder } from "../members/order.js";
import { checkSize, type Request } from "../marker/request.js";
import { fits, hasSignatures, isLibrary, isObject, presentType, publicMembersOf } from "../members/types.js";
import { isOfSomeParts } from "../members/unions.js";

const DEPTH_LIMIT = 8;

/** A type with all the names of one row is taken for a promise, a collection, a date, an error, a pattern or an event target. */
const SIGNS_OF_DATA = [
  ["then"],
  ["[toStringTag]"],
  ["size", "has", "forEach"],
  ["getTime", "toISOString"],
  ["message", "stack"],
  ["exec", "lastIndex"],
  ["addEventListener", "dispatchEvent"],
];

/** The platform checks that its objects are real, so a wrapper of one would be of no use. */
function isOfPlatform(type: Type, checker: Checker): boolean {
  return (checker.symbolOf(type)?.declarations ?? []).some(
    (each) =>
      each.is("InterfaceDeclaration", "ClassDeclaration") &&
      (isLibrary(each) || /\/(@types\/node|undici-types)\//.test(each.fileName)),
  );
}

/** Plans the members of one nested object, given as a request of its own. */
export type NestedPlanner = (request: Request) => Draft[];

/** The descent of one marker. */
export class Descent {
  readonly #checker: Checker;
  readonly #isData = new Map<Type, boolean>();
  readonly #hasMethods = new Map<Type, boolean>();
  #count: number;

  constructor(
    readonly request: Request,
    readonly planNested: NestedPlanner,
    readonly context: Context,
  ) {
    this.#checker = context.checker;
    this.#count = request.properties.length;
  }

  /** The member as a holder of a nested wrapper, if it holds an object with methods. */
  descend(draft: Draft, path: readonly Type[] = [this.request.face]): Draft {
    const checker = this.#checker;
    const { key, kind, action, property } = draft;
    const isConverted = action.kind === "forward" && Boolean(action.wrap ?? action.unwrap);
    const type =
      kind === "property" && !key.symbol && !isConverted && !isOfSomeParts(property) && this.#objectIn(property);
    if (!type || path.length > DEPTH_LIMIT || !this.#reachesMethod(type) || this.#isOnPath(type, path)) return draft;

    const { marker, target, options } = this.request;
    const properties = inDeclarationOrder(publicMembersOf(type, checker), marker.call);
    checkSize((this.#count += properties.length), marker);
    const nested: Request = {
      ...this.request,
      face: type,
      properties,
      target: target && { ...target, type, identity: undefined },
      options: { wait: options.wait },
    };
    const prefix = (draft.label ?? key).name;
    const members = this.planNested(nested).map((member) => {
      const name = `${prefix}.${member.key.name}`;
      return this.descend(member.key.symbol ? member : { ...member, label: { id: idOfName(name), name } }, [
        ...path,
        type,
      ]);
    });
    if (
      !members.some(
        (each) => each.action.kind === "deep" || (each.label && isCall(each.kind) && !each.property.optional),
      )
    )
      return draft;
    return {
      ...draft,
      action: {
        kind: "deep",
        members: target
          ? [...members, ...planHidden(nested, [...checker.propertiesOf(type).values()], this.context)]
          : members,
        // Reading the prototype would make a lazy target too soon.
        inherits:
          target !== undefined && !options.lazy && (checker.symbolOf(type)?.declarations.some(isClass) ?? false),
        isPinned:
          target !== undefined && (draft.counterpart ?? property).declarations.some((each) => each.is("GetAccessor")),
        key: action.kind === "forward" ? action.key : undefined,
        nullable: property.optional || checker.nonNullable(property.type) !== property.type,
        set: action.kind === "handlers" ? action.handlers.set : undefined,
      },
    };
  }

  #isOnPath(type: Type, path: readonly Type[]): boolean {
    if (path.includes(type)) return true;
    const checker = this.#checker;
    const ids = [...checker.propertiesOf(type).keys()];
    const hasSameKeys = (other: Type): boolean => {
      const properties = checker.propertiesOf(other);
      return properties.size === ids.length && ids.every((id) => properties.has(id));
    };
    return path.some((each) => hasSameKeys(each) && fits(type, each, checker) && fits(each, type, checker));
  }

  #objectIn(property: Property): Type | undefined {
    const checker = this.#checker;
    const type = checker.nonNullable(property.type);
    const isData = (): boolean => {
      const names = new Set(publicMembersOf(presentType(type, checker), checker).map(({ name }) => name));
      return (
        checker.partsOf(type).some((part) => !isObject(part, checker) || isOfPlatform(part, checker)) ||
        SIGNS_OF_DATA.some((signs) => signs.every((name) => names.has(name))) ||
        checker.indexesOf(type).length > 0 ||
        hasSignatures(type, checker)
      );
    };
    return isObject(type, checker) && !remember(this.#isData, type, isData) ? type : undefined;
  }

  /** A search that meets each type once, so that a web of plain data is not walked along each of its paths. */
  #reachesMethod(start: Type): boolean {
    const checker = this.#checker;
    return remember(this.#hasMethods, start, () => {
      const depths = new Map([[start, 0]]);
      for (const [type, depth] of depths) {
        const members = publicMembersOf(type, checker).filter(({ keyKind }) => keyKind === "string");
        checker.prefetch?.properties(members);
        if (members.some((member) => !member.optional && isCall(kindOf(member, checker)))) return true;
        for (const inner of depth < DEPTH_LIMIT ? members.flatMap((member) => this.#objectIn(member) ?? []) : [])
          if (!depths.has(inner)) depths.set(inner, depth + 1);
      }
      return false;
    });
  }
}

/** A member and all those below it. */
export function withNested(draft: Draft): Draft[] {
  return [draft, ...(draft.action.kind === "deep" ? (draft.action.members as Draft[]).flatMap(withNested) : [])];
}
