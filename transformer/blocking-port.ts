import { receiveMessageOnPort, type MessageChannel, type MessagePort } from "node:worker_threads";

/** What the answering thread is given. The port must be transferred. */
export interface AnsweringEnd {
  readonly port: MessagePort;
  readonly signal: Int32Array;
}

/** Asks another thread, and waits for its answer without giving way to the event loop. */
export class BlockingPort<Request, Reply> {
  readonly otherEnd: AnsweringEnd;
  readonly #port: MessagePort;

  constructor({ port1, port2 }: MessageChannel) {
    this.#port = port1;
    this.otherEnd = { port: port2, signal: new Int32Array(new SharedArrayBuffer(4)) };
  }

  ask(request: Request): Reply {
    const { signal } = this.otherEnd;
    Atomics.store(signal, 0, 0);
    this.#port.postMessage(request);
    Atomics.wait(signal, 0, 0);
    return receiveMessageOnPort(this.#port)!.message as Reply;
  }

  close(): void {
    this.#port.close();
  }
}

/** `reply` must not throw, since the other thread would wait for ever. */
export function answer<Request, Reply>(
  { port, signal }: AnsweringEnd,
  reply: (request: Request) => Promise<Reply>,
): void {
  port.on("message", (request: Request) => {
    void reply(request).then((result) => {
      port.postMessage(result);
      Atomics.store(signal, 0, 1);
      Atomics.notify(signal, 0);
    });
  });
}
