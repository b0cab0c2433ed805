// One context draws on the request and on the response, as Koa's does.
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { delegateTo } from "ts-delegate-to";

type FromRequest = Pick<IncomingMessage, "method" | "url" | "headers">;
type FromResponse = Pick<ServerResponse, "statusCode" | "setHeader" | "end">;

interface Context extends FromRequest, FromResponse {}
class Context {
  constructor(
    readonly request: IncomingMessage,
    readonly response: ServerResponse,
  ) {
    delegateTo<FromRequest>(this.request);
    delegateTo<FromResponse>(this.response);
  }

  json(body: unknown) {
    this.setHeader("content-type", "application/json");
    this.end(JSON.stringify(body));
  }
}

const server = createServer((request, response) => {
  const context = new Context(request, response);
  context.statusCode = 201;
  context.json({ method: context.method, url: context.url });
});
await once(server.listen(0, "127.0.0.1"), "listening");

const reply = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}/orders`, { method: "POST" });
console.log(reply.status, reply.headers.get("content-type"), await reply.text());
server.close().closeAllConnections();
// → 201 application/json {"method":"POST","url":"/orders"}
