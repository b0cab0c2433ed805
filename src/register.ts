// `node --import ts-delegate-to/register app.ts`
import { register } from "node:module";
import { pathToFileURL } from "node:url";
import { installRequireHooks } from "./runners/require-hooks.js";

process.setSourceMapsEnabled(true);
installRequireHooks();
register("./runners/import-hooks.js", pathToFileURL(__filename));
