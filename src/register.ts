// `node --import ts-delegate-to/register app.ts`
import module from "node:module";
import { isMainThread, parentPort } from "node:worker_threads";
import { installHooksInThread, type RegisterHooks } from "./runners/hooks-in-thread.js";
import { installHooksOffThread } from "./runners/hooks-off-thread.js";
import { installRequireHooks } from "./runners/require-hooks.js";
import { NodeSources } from "./runners/sources.js";

const { registerHooks } = module as { registerHooks?: RegisterHooks };

// Node runs a `--require` on the thread of the hooks too, which has no port to its parent.
if (isMainThread || parentPort) {
  const sources = new NodeSources();
  process.setSourceMapsEnabled(true);
  installRequireHooks(sources, registerHooks ? installHooksInThread(registerHooks, sources) : installHooksOffThread());
}
