// Each use is made of the real object and of a wrapper of its twin, and both must give the same.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { PassThrough, Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { promisify } from "node:util";
import axios, { type AxiosInstance } from "axios";
import OpenAI from "openai";
import { pino, type Logger } from "pino";
import "reflect-metadata";
import { delegateTo, intercept } from "ts-delegate-to";

export interface Trial<T> {
  make(): T;
  wrap(target: T, seen: (name: PropertyKey) => void): T;
  use(subject: T): Promise<unknown>;
  /** Names that the hooks must have seen. */
  names: string[];
}
const trial = <T>(each: Trial<T>) => each;
const rethrow = (_: unknown, error: unknown): never => { throw error; };

export const fileSystem = trial<typeof fs>({
  make: () => fs,
  wrap: (target, seen) => intercept(target, { before: (call) => seen(call.name), around: (call) => call.proceed(), after() {}, onError: rethrow, finally() {} }),
  async use(subject) {
    const folder = subject.mkdtempSync(path.join(os.tmpdir(), "real-"));
    const file = path.join(folder, "a.txt");
    try {
      await promisify(subject.writeFile)(file, "text");
      const handle = subject.openSync(file, "r");
      const { bytesRead } = await promisify(subject.read)(handle, Buffer.alloc(8), 0, 8, 0);
      subject.closeSync(handle);
      const missing = await promisify(subject.stat)(`${file}.none`).catch((error) => error.code);
      const isReal = subject.realpathSync.native(file) === subject.realpathSync(file);
      return [await subject.promises.readFile(file, "utf8"), bytesRead, missing, isReal, subject.statSync(file) instanceof subject.Stats, subject.constants.R_OK];
    } finally {
      subject.rmSync(folder, { recursive: true });
    }
  },
  names: ["writeFile", "read", "stat", "realpathSync", "statSync"],
});

export const stream = trial<Readable>({
  make: () => Readable.from(["a", "b", "c"]),
  wrap: (target, seen) => intercept(target, { before: (call) => seen(call.name), around: (call) => call.proceed(), after() {}, finally() {} }),
  async use(subject) {
    const chunks = [];
    const isFluent = subject.on("error", () => {}).pause() === subject;
    for await (const chunk of subject) chunks.push(chunk);
    return [chunks, isFluent, subject.readableEnded, subject.destroyed];
  },
  names: ["on", "pause"],
});

export const streamInClass = trial<PassThrough>({
  make: () => new PassThrough({ encoding: "utf8" }),
  wrap(target, seen) {
    class Wrapper extends delegateTo<PassThrough>("inner") {
      inner = target;
      constructor() { super(); intercept<PassThrough>(this, { before: (call) => seen(call.name) }); }
    }
    return new Wrapper();
  },
  async use(subject) {
    const [, text] = await Promise.all([pipeline(Readable.from(["a", "b"]), subject), subject.toArray()]);
    return [text.join(""), subject.writableFinished];
  },
  names: ["write", "end", "toArray"],
});

export const httpClient = trial<AxiosInstance>({
  make: () => axios.create({ adapter: async (config) => ({ data: [config.method, config.url, config.data, config.timeout, config.headers.get("x-id")], status: 200, statusText: "", headers: {}, config }) }),
  wrap: (target, seen) => intercept(target, { before: (call) => seen(call.name), around: (call) => call.proceed(), after() {}, onError: rethrow, finally() {} }, { wait: true }),
  async use(subject) {
    subject.defaults.timeout = 7;
    subject.interceptors.request.use((config) => (config.headers.set("x-id", "1"), config));
    const replies = await Promise.all([subject("/a"), subject({ url: "/b", method: "put" }), subject.post("/c", { n: 1 })]);
    return [typeof subject, replies.map(({ data }) => data), subject.getUri({ url: "/d", params: { q: 1 } })];
  },
  names: ["call", "post", "getUri"],
});

const lines: string[] = [];
export const logger = trial<Logger>({
  make: () => pino({ base: null, timestamp: false }, { write: (line) => void lines.push(line) }),
  wrap: (target, seen) => intercept(target, { before: (call) => seen(call.name), around: (call) => call.proceed(), after() {}, onGet() {}, onSet() {} }),
  async use(subject) {
    subject.onChild = (child) => void lines.push(JSON.stringify(child.bindings()));
    subject.debug("hidden");
    subject.level = "debug";
    subject.debug({ n: 1 }, "shown %s", "now");
    subject.child({ part: "a" }).info("from the child");
    return [lines.splice(0), subject.isLevelEnabled("trace"), subject.levelVal];
  },
  names: ["debug", "child"],
});

function sdk(): OpenAI {
  const fetch = async (url: unknown, init?: { body?: unknown }) =>
    Response.json({ id: String(url), echo: init?.body }, { status: String(url).endsWith("missing") ? 404 : 200 });
  return new OpenAI({ apiKey: "none", baseURL: "http://sdk.invalid", maxRetries: 0, fetch });
}

export const sdkClient = trial<OpenAI>({
  make: sdk,
  wrap: (target, seen) => intercept(target, { after: (call) => seen(call.name), onError: (call, error) => (seen(`${String(call.name)} failed`), rethrow(call, error)), finally() {} }, { wait: true }),
  async use(subject) {
    const { data, response } = await subject.get("/models").withResponse();
    const failure = await subject.post("/missing").catch((error) => error.status);
    return [data, response.status, failure, await subject.chat.completions.create({ model: "m", messages: [] }), subject.baseURL];
  },
  names: ["get", "post failed"],
});

export const sdkResource = trial<OpenAI["chat"]["completions"]>({
  make: () => sdk().chat.completions,
  wrap: (target, seen) => intercept(target, { after: (call, result) => seen(`${call.name} ${"id" in result && result.id}`) }, { wait: true }),
  use: async (subject) => (await subject.create({ model: "m", messages: [] }).withResponse()).data,
  names: ["create http://sdk.invalid/chat/completions"],
});

export const sdkAtEveryDepth = trial<OpenAI>({
  make: sdk,
  wrap: (target, seen) => intercept(target, { before: (call) => seen(call.name === "chat.completions.create" ? call.args[0].model : call.name), after() {}, onError: rethrow }, { deep: true, wait: true }),
  async use(subject) {
    const { data } = await subject.chat.completions.create({ model: "small", messages: [] }).withResponse();
    return [data, await subject.beta.threads.runs.steps.retrieve("s", { thread_id: "t", run_id: "r" }), subject.chat === subject.chat];
  },
  names: ["small", "beta.threads.runs.steps.retrieve"],
});

// As NestJS keeps a route.
const Get = (route: string): MethodDecorator => (_, __, { value }) => Reflect.defineMetadata("path", route, value as object);
class Listing { @Get("/list") list() { return "rows"; } }
export const metadata = trial<Listing>({
  make: () => new Listing(),
  wrap(_, seen) {
    class Traced extends Listing { constructor() { super(); intercept<Listing>(this, { before: (call) => seen(call.name) }); } }
    return new Traced();
  },
  use: async (subject) => [Reflect.getMetadata("path", Object.getPrototypeOf(subject).list), subject.list()],
  names: ["list"],
});
