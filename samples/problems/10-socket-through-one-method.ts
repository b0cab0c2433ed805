// Twenty inherited methods of a real socket go through one method, and none is written out.
// `write` is not among them, because `connect` puts Node's own `write` back on the instance.
import { once } from "node:events";
import { createServer, Socket, type AddressInfo } from "node:net";
import { intercept } from "ts-delegate-to";

type Connecting = "connect" | "address" | "end" | "destroySoon" | "resetAndDestroy" | "ref" | "unref";
type Tuning = "setEncoding" | "setDefaultEncoding" | "setKeepAlive" | "setNoDelay" | "setTimeout";
type Streaming = "resume" | "cork" | "uncork" | "pause" | "isPaused" | "pipe" | "unpipe" | "unshift";

class CountingSocket extends Socket {
  readonly used = new Set<string>();

  constructor() {
    super();
    intercept<Pick<Socket, Connecting | Tuning | Streaming>>(this, {
      around: (call) => this.through(call.name, () => call.proceed()),
    });
  }

  through(name: string, proceed: () => unknown) {
    this.used.add(name);
    return proceed();
  }
}

const server = createServer((peer) => peer.pipe(peer));
await once(server.listen(0, "127.0.0.1"), "listening");

const socket = new CountingSocket();
socket.setEncoding("utf8").connect((server.address() as AddressInfo).port, "127.0.0.1");
socket.write("ping");
const [echo] = await once(socket, "data");
socket.end();
server.close();
console.log(echo, socket.used.has("connect"), socket.used.has("end"), socket.used.has("pipe"));
// → ping true true false
