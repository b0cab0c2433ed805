export { membersOf as listNames } from "ts-delegate-to";
((globalThis as any).loaded ??= []).push("barrel");
