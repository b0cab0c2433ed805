// Apart from the code that makes maps, so that a build that the cache serves loads no library for them.
import type { SourceMap } from "../compiler/compiler.js";

export function inlineMapComment(map: SourceMap): string {
  return `//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}`;
}
