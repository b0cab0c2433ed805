// TypeScript 7's own transport reads the file descriptors behind a child's pipes, which Bun does not give out.
// Here a worker holds the pipes, and this thread waits for it.
import { createRequire } from "node:module";
import path from "node:path";
import { MessageChannel, Worker } from "node:worker_threads";
import { BlockingPort, type AnsweringEnd } from "../blocking-port.js";

export interface ServerStart {
  readonly command: readonly [string, ...string[]];
  readonly end: AnsweringEnd;
}

export interface ServerRequest {
  readonly method: string;
  readonly payload: Uint8Array;
}

export type ServerReply = { readonly payload: Uint8Array } | { readonly error: string };

interface ClientOptions {
  resolveExePath(options: object): string;
  getAPIProcessArgs(options: object, isAsync: boolean): string[];
}

export class WorkerTransport {
  readonly lastBytesSent = 0;
  readonly lastBytesReceived = 0;
  readonly #port = new BlockingPort<ServerRequest, ServerReply>(new MessageChannel());
  #isClosed = false;

  constructor(manifest: string, cwd: string) {
    const options = createRequire(manifest)("./dist/api/options.js") as ClientOptions;
    const { otherEnd: end } = this.#port;
    const command = [options.resolveExePath({}), ...options.getAPIProcessArgs({ cwd }, false)] as const;
    const workerData: ServerStart = { command, end };
    new Worker(path.join(__dirname, "worker-transport-thread.js"), { workerData, transferList: [end.port] }).unref();
  }

  requestSync(method: string, payload: string): string {
    return Buffer.from(this.requestBinarySync(method, Buffer.from(payload ?? ""))).toString();
  }

  requestBinarySync(method: string, payload: Uint8Array): Uint8Array {
    const reply = this.#isClosed ? { error: "The transport is closed." } : this.#port.ask({ method, payload });
    if ("error" in reply) throw new Error(reply.error);
    return reply.payload;
  }

  close(): void {
    this.#isClosed = true;
    this.#port.close();
  }
}
