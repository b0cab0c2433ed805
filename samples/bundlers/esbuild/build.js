import { build } from "esbuild";
import delegate from "ts-delegate-to/esbuild";

await build({ entryPoints: ["src/main.ts"], bundle: true, format: "esm", outdir: "out", plugins: [delegate()] });
