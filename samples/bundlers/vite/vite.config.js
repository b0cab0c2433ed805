import delegate from "ts-delegate-to/vite";

export default { plugins: [delegate()] };
