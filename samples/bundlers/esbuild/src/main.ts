import { intercept } from "ts-delegate-to";

const seen = intercept(new Set<string>(), { before: (call) => console.log(String(call.name), ...call.args) });
seen.add("esbuild").has("esbuild");
// → add esbuild
// → has esbuild
