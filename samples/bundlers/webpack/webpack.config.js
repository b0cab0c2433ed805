import delegate from "ts-delegate-to/webpack";

export default {
  mode: "production",
  target: "node",
  entry: "./src/main.ts",
  output: { path: `${process.cwd()}/out`, filename: "main.cjs" },
  module: { rules: [{ test: /\.ts$/, loader: "ts-loader" }] },
  plugins: [delegate()],
};
