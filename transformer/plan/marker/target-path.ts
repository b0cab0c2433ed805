// A target that a string names: a field of the class in an `extends` clause, or of each heir under `receiver`.
import { idOfName, type Checker, type Property, type Type } from "../../compiler/checker.js";
import { excerpt, quoted, refuse } from "../../errors.js";
import type { Marker } from "../../find/placement.js";
import { declaredName, innermost, isString } from "../../syntax/expressions.js";
import type { Node } from "../../syntax/node.js";
import { classDeclaring } from "../../syntax/walk.js";
import { didYouMean } from "./literal.js";
import type { Target } from "../plan.js";
import { isNullable, presentType } from "../members/types.js";

/** A target as it is written, before `optional` has been checked against it. */
export interface Reading {
  readonly target: Target;
  readonly type: Type;
  readonly nullable: boolean;
  readonly via?: string | undefined;
}

export function missingField(at: Node, name: string, holder: string, known: Iterable<Property>): never {
  const suggestion = didYouMean(
    name,
    [...known].filter((each) => each.keyKind !== "symbol").map((each) => each.name),
  );
  refuse("bad-target", at, `${holder} has no field ${quoted([name])}.`, suggestion || undefined);
}

/** The fields of a class whose only base is the marker: those that it declares. */
function declaredFields(owner: Node, checker: Checker): Property[] {
  const properties = [...checker.propertiesOf(checker.instanceTypeOf(owner)).values()];
  return properties.filter((property) => property.declarations.some((each) => classDeclaring(each) === owner));
}

export function readPath(argument: Node, owner: Node, optional: boolean, checker: Checker): Reading {
  const literal = innermost(argument);
  if (!isString(literal)) {
    refuse(
      "bad-target",
      argument,
      `In an \`extends\` clause the target cannot be ${excerpt(argument)}.`,
      'Name a field in a string literal, as in `"inner"`.',
    );
  }
  const fields = declaredFields(owner, checker);
  const names = fields.some((field) => field.name === literal.value) ? [literal.value] : literal.value.split(".");
  const steps: { name: string; nullable: boolean }[] = [];
  let type: Type | undefined;
  for (const name of names) {
    if (type && checker.kindOf(type) === "any") {
      steps.push({ name, nullable: optional });
      continue;
    }
    const known: Property[] = type
      ? [...checker.propertiesOf(presentType(type, checker)).values()].filter((each) => each.keyKind !== "private")
      : fields;
    const field =
      known.find((each) => each.name === name) ??
      missingField(argument, name, type ? `\`${checker.print(type)}\`` : "The class", known);
    type = field.type;
    steps.push({ name, nullable: field.optional || isNullable(type, checker) });
  }
  return {
    target: { kind: "path", steps, optional },
    type: type!,
    nullable: steps.some((step) => step.nullable),
    via: idOfName(names[0]!),
  };
}

/** The fields of an heir are not known, unless the literal itself has one that shows their type. */
export function readReceiverPath(argument: Node, { placement }: Marker, optional: boolean, checker: Checker): Reading {
  const literal = innermost(argument);
  if (!isString(literal) || literal.value.split(".").includes("")) {
    refuse(
      "bad-target",
      argument,
      `With \`receiver\` the target cannot be ${excerpt(argument)}.`,
      'Name a field in a string literal, as in `"reply"`.',
    );
  }
  const names = literal.value.split(".");
  const written =
    placement.kind === "spread"
      ? placement.literal.list("properties").find((each) => declaredName(each) === names[0])
      : undefined;
  const value = written?.child("initializer");
  const type = names
    .slice(1)
    .reduce<Type | undefined>(
      (holder, name) => holder && checker.propertiesOf(presentType(holder, checker)).get(idOfName(name))?.type,
      value && checker.typeAt(value),
    );
  const isKnown = type !== undefined && checker.propertiesOf(presentType(type, checker)).size > 0;
  return {
    target: { kind: "path", steps: names.map((name) => ({ name, nullable: optional })), optional },
    type: isKnown ? type : checker.anyType(),
    nullable: false,
    via: idOfName(names[0]!),
  };
}
