import type { Checker, Type } from "../../compiler/checker.js";
import { refuse } from "../../errors.js";
import type { Marker } from "../../find/placement.js";
import { innermost } from "../../syntax/expressions.js";
import type { Node } from "../../syntax/node.js";
import { isClass } from "../../syntax/walk.js";
import type { Options } from "./options.js";

/** The options under which a wrapper has the type of its target. */
const SAME_TYPE = ["lazy", "live", "instanceOf", "unlisted", "wait", "deep"];

/** `T`, where it is written. */
export function writtenTypeOf({ call, placement }: Marker): Node | undefined {
  return (
    call.list("typeArguments")[0] ??
    (placement.kind === "extends" ? placement.base.list("typeArguments")[0] : undefined)
  );
}

/** Whether the options leave the wrapper with the type of its target. */
export function keepsTargetType(options: Options): boolean {
  return Object.keys(options).every((each) => SAME_TYPE.includes(each));
}

/** `T`, as it is written or inferred. */
function typeArgumentOf(
  marker: Marker,
  targetType: Type | undefined,
  options: Options,
  checker: Checker,
): Type | undefined {
  const { name, call, placement } = marker;
  const written = writtenTypeOf(marker);
  if (written) return checker.typeAt(written);
  if (placement.kind === "extends" || name === "membersOf" || name === "methodsOf") return undefined;
  if (name === "delegateToEach") {
    const iterable = checker.firstParameterTypeAt(call);
    return iterable && checker.typeArgumentsOf(iterable)[0];
  }
  const [target, second] = call.list("arguments");
  const owner = target && innermost(target).is("ThisKeyword") && name === "intercept" && call.closest(isClass);
  if (owner && placement.kind === "statement") return checker.instanceTypeOf(owner);
  const keepsType = keepsTargetType(options) && (name === "intercept" || !second || Object.keys(options).length > 0);
  return targetType && checker.kindOf(targetType) !== "any" && keepsType ? targetType : checker.typeAt(call);
}

/** Whether the set of names changes with a type parameter. */
function hasOpenNames(type: Type, checker: Checker): boolean {
  const kind = checker.kindOf(type);
  if (kind === "union" || kind === "intersection")
    return checker.partsOf(type).some((part) => hasOpenNames(part, checker));
  const keys = checker.mappedKeysOf(type);
  return kind === "generic" || (keys !== undefined && hasOpenNames(keys, checker));
}

/** A host that does not check types would otherwise leave out the members of a base that was not found. */
function hasUnresolvedPart(type: Type, checker: Checker, seen: Set<Type>): boolean {
  if (seen.has(type)) return false;
  seen.add(type);
  if (checker.isUnresolved(type)) return true;
  const sources =
    checker.kindOf(type) !== "object"
      ? checker.partsOf(type)
      : checker.mappedKeysOf(type)
        ? checker.aliasArgumentsOf(type)
        : (checker.symbolOf(type)?.declarations ?? [])
            .flatMap((declaration) => declaration.list("heritageClauses"))
            .flatMap((clause) => (clause.operator === "ExtendsKeyword" ? clause.list("types") : []))
            .map((base) => checker.typeAt(base));
  return sources.some((source) => hasUnresolvedPart(source, checker, seen));
}

/** The type whose members the wrapper gains. It is refused unless all their names are known. */
export function faceOf(marker: Marker, targetType: Type | undefined, options: Options, checker: Checker): Type {
  const unknown = (detail: string, fix?: string): never => refuse("unknown-members", marker.call, detail, fix);
  const type = typeArgumentOf(marker, targetType, options, checker) ?? unknown(`${marker.name} has no type argument.`);
  if (hasUnresolvedPart(type, checker, new Set())) {
    unknown(
      `The type \`${checker.print(type)}\`, or a type that it extends, could not be resolved.`,
      "Mend its import or its name.",
    );
  }
  if (["any", "unknown", "never"].includes(checker.kindOf(type)))
    unknown(`The members of \`${checker.print(type)}\` are not known.`);
  if (hasOpenNames(type, checker)) {
    unknown(
      `The members of \`${checker.print(type)}\` depend on a type parameter, and the code is generated once for all its values.`,
      "Name the parameter's constraint, or choose members with `Pick`.",
    );
  }
  return checker.nonNullable(type);
}
