// The worker of `WorkerTransport`. Each message to or from the server is a MessagePack array: kind, method, payload.
import { spawn } from "node:child_process";
import { workerData } from "node:worker_threads";
import { answer } from "../blocking-port.js";
import type { ServerReply, ServerRequest, ServerStart } from "./worker-transport.js";

const [ARRAY_OF_THREE, UINT8, BIN8, BIN32] = [0x93, 0xcc, 0xc4, 0xc6];
const [REQUEST, RESPONSE] = [1, 4];

function encode({ method, payload }: ServerRequest): Buffer {
  const fields = [Buffer.from(method), payload].flatMap((bytes) => {
    const head = Buffer.from([BIN32, 0, 0, 0, 0]);
    head.writeUInt32BE(bytes.length, 1);
    return [head, bytes];
  });
  return Buffer.concat([Buffer.from([ARRAY_OF_THREE, REQUEST]), ...fields]);
}

async function* bytesOf(stream: AsyncIterable<Buffer>): AsyncGenerator<Buffer, undefined, number> {
  let wanted = yield Buffer.alloc(0);
  let [chunks, length]: [Buffer[], number] = [[], 0];
  for await (const chunk of stream) {
    chunks.push(chunk);
    length += chunk.length;
    while (length >= wanted) {
      const all = chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks);
      [chunks, length] = [[all.subarray(wanted)], length - wanted];
      wanted = yield all.subarray(0, wanted);
    }
  }
}

function serve({ command: [executable, ...args], end }: ServerStart): void {
  const server = spawn(executable, args, { stdio: ["pipe", "pipe", "inherit"], windowsHide: true });
  // Either failure also ends the output, and that is reported.
  server.on("error", () => server.stdout.destroy());
  server.stdin.on("error", () => {});
  end.port.on("close", () => server.kill());

  const output = bytesOf(server.stdout);
  void output.next();
  const read = async (count: number): Promise<Buffer> => {
    const { value } = await output.next(count);
    if (!value) throw new Error("The compiler's process has ended.");
    return value;
  };
  const readByte = async (): Promise<number> => (await read(1))[0]!;
  const readField = async (): Promise<Buffer> => {
    const width = 2 ** ((await readByte()) - BIN8);
    return read((await read(width)).readUIntBE(0, width));
  };

  answer<ServerRequest, ServerReply>(end, async (request) => {
    try {
      server.stdin.write(encode(request));
      const [, first] = await read(2);
      const kind = first === UINT8 ? await readByte() : first;
      await readField();
      const payload = await readField();
      return kind === RESPONSE ? { payload: new Uint8Array(payload) } : { error: payload.toString() };
    } catch (error) {
      return { error: (error as Error).message };
    }
  });
}

serve(workerData as ServerStart);
