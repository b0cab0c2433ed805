// `--build` makes no program for a project that is up to date. After the stock `tsc`, that would leave its markers in.
import type ts from "typescript";
import type { Classic } from "../../transformer/compiler/classic-checker.js";
import { PACKAGE_NAME } from "../../transformer/find/marker-names.js";
import { isJavaScript } from "../../transformer/find/requires.js";
import { markersLeftIn } from "./output-files.js";

type BuildHost = Pick<ts.SolutionBuilderHostBase<ts.BuilderProgram>, "readFile" | "writeFile" | "getModifiedTime">;

const SIGNED = `{"builtWith":"${PACKAGE_NAME}",`;

/** Signs the build info that a host writes, and hides from it any other. */
export function trustingOnlyOurBuilds<Host extends BuildHost>(host: Host, { version }: Classic): Host {
  const isBuildInfo = (text: string): boolean =>
    /^\{"(program|bundle|root|fileNames)":/.test(text) && text.endsWith(`"version":"${version}"}`);
  const { readFile, writeFile, getModifiedTime } = host;
  host.readFile = (fileName, encoding) => {
    const text = readFile(fileName, encoding);
    return text && isBuildInfo(text) ? undefined : text;
  };
  host.writeFile = (fileName, text, ...rest) =>
    writeFile!(fileName, isBuildInfo(text) ? SIGNED + text.slice(1) : text, ...rest);
  // Before 5.6, a project that is not incremental has no build info, and goes by the times of its outputs.
  if (/^(4\.|5\.[0-5]\.)/.test(version))
    host.getModifiedTime = (fileName) =>
      isJavaScript(fileName) && markersLeftIn([fileName]).length > 0 ? undefined : getModifiedTime(fileName);
  return host;
}
