// Before 22.15, Node runs hooks on a thread of their own. The compiler lives there, and `require` waits for it.
import { register } from "node:module";
import { pathToFileURL } from "node:url";
import { MessageChannel, receiveMessageOnPort, type MessagePort } from "node:worker_threads";
import { BlockingPort, type AnsweringEnd } from "../../transformer/blocking-port.js";
import { isWatched, reportToWatcher, type Compile, type Job } from "./node-compiler.js";

export interface ThreadData {
  readonly jobs: AnsweringEnd;
  readonly watched: MessagePort;
}

export type Reply = { readonly code: string | undefined } | { readonly error: unknown };

/** Only this thread can reach the watcher. */
function relayToWatcher(port: MessagePort): void {
  port.on("message", reportToWatcher).unref();
  process.on("exit", () => {
    for (let next; (next = receiveMessageOnPort(port));) reportToWatcher(next.message as string[]);
  });
}

export function installHooksOffThread(): Compile {
  const jobs = new BlockingPort<Job, Reply>(new MessageChannel());
  const { port1, port2: watched } = new MessageChannel();
  if (isWatched()) relayToWatcher(port1);
  const data: ThreadData = { jobs: jobs.otherEnd, watched };
  register("./hooks-thread.js", pathToFileURL(__filename), { data, transferList: [data.jobs.port, watched] });
  return (job) => {
    const reply = jobs.ask(job);
    if ("error" in reply) throw reply.error;
    return reply.code;
  };
}
