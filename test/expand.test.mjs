// What `expand` and `eject` write, judged by the stock compiler and by those who use the result.
import { expect } from "chai";
import { build } from "./support/builds.mjs";
import { Project } from "./support/project.mjs";

const LINE = `interface Secret { code: number }
export interface Options { retries?: number }
export default class Tone { pitch = 1 }
export interface Line {
  /** Hangs up. */
  close(code?: number): void;
  send<T>(message: T, options?: Options): T;
  /** Listens for a. */
  on(event: "a", listener: () => void): this;
  /** Listens for b. */
  on(event: "b", listener: (count: number) => void): this;
  ring(tone: Tone): Promise<this>;
  isOpen(value: unknown): value is Options;
  reveal(): Secret;
  pick<K extends keyof Secret>(key: K, from: Secret): Secret[K];
  /** The number. */
  readonly number: string;
  flush?(): void;
}
`;
const LIBRARY = `import { delegateTo } from "ts-delegate-to";
import type { Line } from "./line.js";

interface Secret { other: string }
export interface Options { mine: Secret }

export class Call extends delegateTo<Pick<Line, "close" | "send" | "isOpen" | "number">>("line") {
  constructor(protected line: Line) { super(); }
}
`;
const WHOLE = `import { delegateTo } from "ts-delegate-to";
import type { Line } from "./line.js";

interface Secret { other: string }
export const mine: Secret = { other: "" };

export interface Whole extends Line {}
export class Whole {
  constructor(protected line: Line) {
    delegateTo<Line>(this.line);
  }
}
`;
const USER = `import { Call } from "../out/library.js";
import { Whole } from "../out/whole.js";
export class Heir extends Call {
  override close() {
    const sent: string = this.send("a", { retries: 1 });
    // @ts-expect-error The parameter is typed.
    super.close(sent);
    // @ts-expect-error It is read-only.
    this.number = "";
  }
}
class Longer extends Whole { more = 1 }
export async function use(whole: Longer, value: unknown): Promise<number[]> {
  // @ts-expect-error No overload takes this.
  whole.on("a", (count: number) => count);
  // @ts-expect-error This is the other file's Secret.
  whole.reveal().other;
  const retries = whole.isOpen(value) ? value.retries! : 0;
  return [whole.on("b", (count) => count.toFixed()).more, (await whole.ring({ pitch: 2 })).more, whole.reveal().code, whole.pick("code", { code: 1 }), retries];
}
`;

for (const typescript of [5, 7]) {
  describe(`an ejected library, on TypeScript ${typescript}`, () => {
    let project;
    before(() => {
      const options = {
        declaration: true,
        noUnusedLocals: true,
        noUnusedParameters: true,
        noImplicitOverride: true,
        verbatimModuleSyntax: true,
      };
      project = new Project({
        typescript,
        options,
        files: { "src/line.ts": LINE, "src/library.ts": LIBRARY, "src/whole.ts": WHOLE },
      });
      expect(build(project, "ejected")).to.equal("");
    });

    it("publishes real methods with their comments", () => {
      const squeezed = (name) => project.read(name).replace(/\s+/g, " ");
      expect(squeezed("out/library.d.ts"))
        .to.include("/** Hangs up. */ close(code?: number): void;")
        .and.include("/** The number. */ get number(): string;");
      expect(squeezed("out/whole.d.ts"))
        .to.include(`/** Listens for b. */ on(event: "b", listener: (count: number) => void): this;`)
        .and.not.include("interface Whole");
    });

    it("has no any in a plain forwarder", () =>
      expect(project.read("src/library.ts") + project.read("src/whole.ts")).to.not.match(/\bany\b/));

    it("gives its users the types that it had, and methods that they can override", () => {
      const compilerOptions = { strict: true, module: "nodenext", noEmit: true, types: [], lib: ["es2022"] };
      project.write({ "user/main.ts": USER, "user/tsconfig.json": { compilerOptions } });
      project.must("tsc", "-p", "user");
    });
  });
}

describe("ejected code", () => {
  const ejected = (files, options) => {
    const project = new Project({ typescript: 7, options, files });
    expect(build(project, "ejected")).to.equal("");
    return project;
  };

  it("passes isolatedDeclarations, which the extends clause does not", () => {
    const project = ejected(
      { "src/line.ts": LINE, "src/library.ts": LIBRARY },
      { declaration: true, isolatedDeclarations: true },
    );
    expect(project.read("out/library.d.ts")).to.include("send<T>(message: T");
  });

  it("keeps what other code needs of a wrapper's type", () => {
    const main = `import { delegateTo, intercept } from "ts-delegate-to";
      class Real { private secret = 1; label = "real"; read() { return this.secret; } flush?(): void; }
      type Part = Pick<Real, "read">;
      export interface Named extends Part {}
      export class Named { constructor(readonly real: Real) { delegateTo<Part>(this.real); } }
      export class Extending extends delegateTo<Real>("real") { real = new Real(); }
      export const standIn: Real = new (class Sub extends Extending {})();
      export class Plain extends delegateTo<{ label: string; flush?(): void }>("real") { real = new Real(); }
      export const copy: number = { ...intercept(new Real(), { before() {} }) }.read();
      export const optional: { flush?(): void } = new Plain();`;
    const heir = `import { Plain } from "./main.js";\nexport class Heir extends Plain { label = "field"; }`;
    for (const exactOptionalPropertyTypes of [false, true])
      ejected({ "src/main.ts": main, "src/heir.ts": heir }, { noUnusedLocals: true, exactOptionalPropertyTypes });
  });

  it("gives a literal the type that its spreads gave it", () => {
    ejected({
      "src/main.ts": `import { delegateTo } from "ts-delegate-to";
        declare const base: { port: number; host: string }, env: { port?: string };
        const merged = { ...delegateTo(base), ...env };
        // @ts-expect-error It may be a string.
        export const port: number = merged.port;
        const fixed = { kind: "a", ...delegateTo(base) } as const;
        export const kind: "a" = fixed.kind;
        export interface Record { own: 1 }
        export const cast = { ...delegateTo<{ at: { x: number } }>("row", { flatten: "_", receiver: true }) };`,
    });
  });

  it("keeps comments, each with what it is about", () => {
    const project = ejected({
      "src/main.ts": `import { delegateTo } from "ts-delegate-to";
export const literal = {
  a: 1, // why a
  // about the spread
  ...delegateTo({ f() {} }),
  b: 2, // why b
  // c: 3, left out
};
/** @deprecated */
export interface Clock {
  /** The time. */
  getTime(): number;
  extra?: 1;
}
export class Clock {
  constructor(readonly date: Date) {
    // Why it forwards.
    // eslint-disable-next-line
    delegateTo<Pick<Date, "getTime">>(this.date);
    void date;
  }
}
`,
    });
    expect(project.read("src/main.ts").replace(/\s+/g, " "))
      .to.include("a: 1, // why a // about the spread f()")
      .and.include("b: 2, // why b // c: 3, left out }")
      .and.include("/** @deprecated */ export interface Clock { extra?: 1; }")
      .and.include("// Why it forwards. void date; } /** The time. */ getTime()");
  });

  it("is indented as its file is, with no dead code, needless block or suffix", () => {
    const main = `import { intercept } from "ts-delegate-to"
declare const log: (text: string) => void
export class Account {
  constructor() {
    intercept<Account>(this, {
      before: (call) => {
        // Only for money that leaves.
        if (call.name === "withdraw") {
          const text = \`\${call.name}
  as written\`
          log(text)
        }
        log(\`\${call.name} starts\`) // Always.
      },
      onError: (call, error) => {
        throw new Error(call.name, { cause: error })
      },
    })
  }
  async balance() { return 1 }
  withdraw(amount: number) {
    log("paid " + amount)
  }
}
`;
    const tabbed = (text) => text.replace(/^( {2})+(?!as written| )/gm, (space) => "\t".repeat(space.length / 2));
    const project = new Project({ typescript: 7, files: { "src/main.ts": tabbed(main) } });
    expect(project.must("cli", "expand", "src/main.ts")).to.equal(
      tabbed(`declare const log: (text: string) => void
export class Account {
  constructor() {}
  async balance(): Promise<number> {
    log(\`balance starts\`); // Always.
    let result;
    try {
      result = (async () => { return 1 })();
    } catch (error) {
      throw new Error("balance", { cause: error });
    }
    return Promise.resolve(result).then(undefined, (error) => {
      throw new Error("balance", { cause: error });
    });
  }
  withdraw(amount: number): void {
    // Only for money that leaves.
    const text = \`withdraw
  as written\`;
    log(text);
    log(\`withdraw starts\`); // Always.
    try {
      log("paid " + amount);
    } catch (error) {
      throw new Error("withdraw", { cause: error });
    }
  }
}
`),
    );
  });
});
