import { intercept } from "ts-delegate-to";

declare const account: { isAdmin(): boolean };
// ts-delegate-to-ignore async-around: the callers await it
export const above = intercept(account, { around: async (call) => call.proceed() });
export const next = intercept(account, { around: async (call) => call.proceed() }); // warning: async-around
/* ts-delegate-to-ignore async-around */
export const inStatement = [
  intercept(account, { around: async (call) => call.proceed() }),
];
export const inList = [
  // ts-delegate-to-ignore async-around
  intercept(account, { around: async (call) => call.proceed() }),
  // ts-delegate-to-ignore unreachable-hook
  intercept(account, { around: async (call) => call.proceed() }), // warning: async-around
];
