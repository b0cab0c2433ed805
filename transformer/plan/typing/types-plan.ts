// What emit needs beside a plan to write TypeScript that passes the checker. A type is text; none is given for one that cannot be named.
import type { Node } from "../../syntax/node.js";
import type { ClassPlan, Contribution, Member, ObjectPlan } from "../plan.js";

export type TypeText = string | undefined;

export interface ParameterText {
  readonly name: string;
  readonly optional: boolean;
  readonly rest: boolean;
  readonly type: TypeText;
}

export interface SignatureText {
  readonly comment: string | undefined;
  /** With their brackets, or empty. */
  readonly typeParameters: string;
  /** The type of a `this` parameter. */
  readonly receiver: string | undefined;
  readonly parameters: readonly ParameterText[];
  readonly result: TypeText;
}

export interface MemberTypes {
  readonly comment: string | undefined;
  readonly type: TypeText;
  /** What a setter takes, where that is declared apart. */
  readonly writeType?: TypeText;
  /** None where some part of them can be neither named nor derived. */
  readonly signatures: readonly SignatureText[];
  readonly optional: boolean;
  readonly isProtected: boolean;
  readonly overrides: boolean;
  /** Whether no method or accessor can have this member's type. */
  readonly staysUndeclared: boolean;
  /** Whether the base class says all that there is to say of its type. */
  readonly isTypedByBase: boolean;
  /** Of an own method: whether its annotations are recorded for a decorator. */
  readonly isReflected?: boolean;
  /** Of an own method: its parameters that have a default and no annotation. */
  readonly inferred?: ReadonlyMap<Node, TypeText>;
}

export interface MarkerTypes {
  /** `T`. */
  readonly face: TypeText;
  readonly isInferred: boolean;
  /** The helper types around `T` that make the wrapper's type, innermost first. */
  readonly helpers: readonly ("Named" | "Each")[];
  /** Whether the target is to be declared as a `T`. */
  readonly typesTarget: boolean;
  /** Whether a spread of a `T` would lose members. */
  readonly hasClassMembers: boolean;
}

export interface MergedInterface {
  readonly node: Node;
  /** Its members that the class now declares. */
  readonly spent: readonly Node[];
  readonly isSpent: boolean;
}

export interface ClassTypes {
  readonly interfaces: readonly MergedInterface[];
  /** The `T` of an `extends` clause, if the class can say that it implements it. */
  readonly implemented: string | undefined;
  /** That `T`, where only an interface can make the class one, as when it has private members. */
  readonly nominal: string | undefined;
  /** Whether its type has private members of another class. */
  readonly hasPrivates: boolean;
  /** Whether users of its declarations, whom the checker does not see, may pass it for that class. */
  readonly isPublishedAsOne: boolean;
  readonly indexSignatures: readonly string[];
}

/** The type of a literal that spreads markers. */
export interface LiteralTypes {
  /** Whether it is just the `T` of its one marker. */
  readonly isFace: boolean;
  /** The whole of it, where it is a union, which `Omit` cannot take apart. */
  readonly union: { readonly type: TypeText } | undefined;
  /** The keys that each marker's `T` has and does not decide. */
  readonly omitted: ReadonlyMap<Contribution, readonly string[]>;
  /** Its other members, each with a head such as `name?`. */
  readonly others: readonly { readonly head: string; readonly type: TypeText }[];
  /** The type parameters that it spreads. */
  readonly generics: readonly string[];
}

export interface TypesPlan {
  readonly members: ReadonlyMap<Member, MemberTypes>;
  /** By the marker's call. */
  readonly markers: ReadonlyMap<Node, MarkerTypes>;
  readonly classes: ReadonlyMap<ClassPlan, ClassTypes>;
  readonly literals: ReadonlyMap<ObjectPlan, LiteralTypes>;
  /** The type of the literal in which hooks or handlers are written. */
  readonly hookHolders: ReadonlyMap<Node, string>;
}
