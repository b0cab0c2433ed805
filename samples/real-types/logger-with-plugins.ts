// A logger gains a method for each custom level, which the plain `Logger` type does not list.
import { pino, type Logger } from "pino";
import { intercept } from "ts-delegate-to";

const options = { base: null, timestamp: false, customLevels: { audit: 35 } };
const real = pino(options, { write: (line) => console.log(line.trim()) });

let errors = 0;
const logger = intercept<Pick<Logger, "error">>(real, { before: () => errors++ }, { unlisted: "forward" });

logger.error("counted");
if ("audit" in logger && typeof logger.audit === "function") logger.audit("not listed, and still there");
console.log(errors);
// → {"level":50,"msg":"counted"}
// → {"level":35,"msg":"not listed, and still there"}
// → 1
