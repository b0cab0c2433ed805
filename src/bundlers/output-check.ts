// esbuild and Bun do not show what became of each module. They list their inputs, and give their outputs.
import path from "node:path";
import { SCRIPT } from "../../transformer/compiler/disk.js";
import { isInstalled } from "../../transformer/compiler/packages.js";
import type { Problem } from "../../transformer/errors.js";
import { PACKAGE_NAME } from "../../transformer/find/marker-names.js";
import { isJavaScript } from "../../transformer/find/requires.js";
import { COMPONENT, type Session } from "./session.js";

export interface Metafile {
  readonly inputs: Readonly<Record<string, { readonly imports: readonly { readonly path: string }[] }>>;
}

/** `readOutputs` gives the text of the JavaScript that was built. */
export async function markersLeft(
  session: Session,
  { inputs }: Metafile,
  folder: string,
  readOutputs: () => string[] | Promise<string[]>,
): Promise<Problem[]> {
  const suspected = Object.entries(inputs).flatMap(([input, { imports }]) => {
    // A plugin's namespace comes before the path.
    const fileName = path.resolve(folder, input.replace(/^[\w-]{2,}:/, ""));
    const mayHold =
      isInstalled(fileName) && isJavaScript(fileName)
        ? imports.some((each) => each.path.includes(PACKAGE_NAME))
        : SCRIPT.test(fileName) || COMPONENT.test(fileName);
    return (mayHold && session.markerLeftIn(fileName, undefined)) || [];
  });
  if (suspected.length === 0) return [];
  // Another plugin may have compiled them.
  const outputs = await readOutputs();
  return suspected.filter(({ lineText, column, start, end }) => {
    const name = /[\w$]*$/.exec(lineText.slice(column - 1, column - 1 + end - start))![0];
    const sign = new RegExp(String.raw`\(not-compiled\)|["']${PACKAGE_NAME}["']|\b${name.replaceAll("$", "\\$")}\b`);
    return outputs.some((text) => sign.test(text));
  });
}
