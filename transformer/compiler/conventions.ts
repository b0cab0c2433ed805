// What the classic and the native compiler encode in the same way.
import type { Node } from "../syntax/node.js";
import { idOfName, type Parameter, type Property, type Settings, type Type, type TypeKind } from "./checker.js";

type Flags<Name extends string> = Readonly<Record<Name, number>>;

const KINDS = [
  ["Any", "any"],
  ["Unknown", "unknown"],
  ["Never", "never"],
  ["Void", "void"],
  ["Undefined", "undefined"],
  ["Null", "null"],
  ["StringLike", "string"],
  ["NumberLike", "number"],
  ["Union", "union"],
  ["Intersection", "intersection"],
  ["Object", "object"],
  ["Instantiable", "generic"],
] as const;

export function kindFromFlags(type: Type, typeFlags: Flags<(typeof KINDS)[number][0]>): TypeKind {
  // By far the most common, and asked several times for each member.
  if (type.flags === typeFlags.Object) return "object";
  return KINDS.find(([flag]) => type.flags & typeFlags[flag])?.[1] ?? "other";
}

/** Compilers escape a key: `__@` starts a symbol, `__#` a private name, and a name that starts with `__` gains a `_`. */
export function keyFromEscapedName(escaped: string): Pick<Property, "id" | "name" | "keyKind"> {
  if (escaped.startsWith("__@")) return { id: escaped, name: `[${escaped.split("@")[1]}]`, keyKind: "symbol" };
  if (escaped.startsWith("__#"))
    return { id: escaped, name: escaped.slice(escaped.indexOf("@") + 1), keyKind: "private" };
  const name = escaped.startsWith("___") ? escaped.slice(1) : escaped;
  return { id: idOfName(name), name, keyKind: "string" };
}

export function tupleElement(
  type: Type,
  flags: number,
  label: Node | undefined,
  elementFlags: Flags<"Optional" | "Variable">,
): Parameter {
  const name = label?.child("name");
  return {
    name: name?.is("Identifier") ? name.value : "",
    type,
    optional: (flags & elementFlags.Optional) !== 0,
    rest: (flags & elementFlags.Variable) !== 0,
  };
}

/** `NoTruncation` and `GenerateNamesForShadowedTypeParams`. */
export const WHOLE_TYPE = 1 | 4;

export interface SettingsSource {
  readonly target?: number | undefined;
  readonly module?: number | undefined;
  readonly verbatimModuleSyntax?: boolean | undefined;
  readonly preserveValueImports?: boolean | undefined;
  readonly moduleDetection?: number | undefined;
  readonly declaration?: boolean | undefined;
  readonly composite?: boolean | undefined;
  readonly isolatedDeclarations?: boolean | undefined;
  readonly emitDecoratorMetadata?: boolean | undefined;
  readonly exactOptionalPropertyTypes?: boolean | undefined;
  readonly jsxFactory?: string | undefined;
  readonly jsxFragmentFactory?: string | undefined;
  readonly reactNamespace?: string | undefined;
}

const ES2015 = 2;
const ESNEXT = 99;
const FORCE = 3;
const NODE16 = 100;
const NODENEXT = 199;

export function settingsFromOptions(options: SettingsSource, defaultTarget: number): Settings {
  const { target = defaultTarget, module = 0, moduleDetection } = options;
  const isOfNode = module >= NODE16 && module <= NODENEXT;
  return {
    targetYear: target >= ESNEXT ? Infinity : target < ES2015 ? 2009 : 2015 + target - ES2015,
    keepsUnusedImports: Boolean(options.verbatimModuleSyntax ?? options.preserveValueImports),
    needsImportExtensions: isOfNode,
    hasOnlyModules: moduleDetection ? moduleDetection === FORCE : isOfNode,
    declarations: options.isolatedDeclarations
      ? "isolated"
      : (options.declaration ?? options.composite)
        ? "inferred"
        : "none",
    emitsMetadata: options.emitDecoratorMetadata === true,
    hasExactOptionals: options.exactOptionalPropertyTypes === true,
    jsxFactories: [options.jsxFactory, options.jsxFragmentFactory, options.reactNamespace].flatMap(
      (name) => name ?? [],
    ),
  };
}
