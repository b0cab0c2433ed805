// What a class has to say of its own type, once its markers and their interfaces are gone.
import type { ClassPlan } from "../../plan/plan.js";
import type { ClassTypes } from "../../plan/typing/types-plan.js";
import { choose, type Code } from "../code.js";
import type { FileScope } from "../file-scope.js";

/** Gives the members that are only types. */
export function emitClassType({ node, erasedBase }: ClassPlan, types: ClassTypes, file: FileScope): Code[] {
  const { replacements, annotations, remedies } = file.edits;
  const name = node.child("name")?.value;
  // An interface is also what makes the class one of a `T` with private members.
  const decision = {};
  remedies.push({ decision, kind: "use", ...(name && { name }) });
  const clauses = types.interfaces.flatMap((each) => each.node.list("heritageClauses").map(({ source }) => source));
  for (const word of [...clauses, types.nominal].join().match(/[\p{ID_Continue}$]+/gu) ?? [])
    remedies.push(
      { decision, kind: "unused", name: word },
      ...(types.hasPrivates ? [{ decision, kind: "use" as const, name: word }] : []),
    );
  for (const { node: merged, spent, isSpent } of types.interfaces) {
    for (const member of spent) replacements.set(member, "");
    if (isSpent && !types.isPublishedAsOne)
      replacements.set(merged, choose(["", { hole: merged, kept: true }], decision));
  }
  if (types.nominal && name) {
    const modifiers = node.list("modifiers").filter((each) => each.is("ExportKeyword", "DefaultKeyword"));
    const parameters = node.list("typeParameters").map(({ source }) => source.replace(/^const\s+/, ""));
    const head = [...modifiers.map(({ source }) => source), "interface", name].join(" ");
    const list = parameters.length > 0 ? `<${parameters.join(", ")}>` : "";
    const merged = `\n${head}${list} extends ${types.nominal} {}`;
    annotations.set(node, types.isPublishedAsOne ? merged : choose(["", merged], decision));
  }
  const body = node
    .list("members")
    .find((each) => each.is("Constructor") && each.child("body"))
    ?.get("body");
  const statements = body?.list("statements") ?? [];
  const left = statements.reduce(
    (text, each) => (replacements.get(each) === "" ? text.replace(each.source, "") : text),
    body?.source ?? "",
  );
  if (statements.length > 0 && /^\{\s*\}$/.test(left)) replacements.set(body!, "{}");
  if (types.implemented && !erasedBase!.staysDerived && name) {
    const clause = choose([`implements ${types.implemented.replace(/\r?\n[ \t]*/g, "\n")}`, ""]);
    replacements.set(erasedBase!.clause, clause);
    remedies.push({ decision: clause.decision, kind: "implements", name });
  }
  return [...types.indexSignatures];
}
