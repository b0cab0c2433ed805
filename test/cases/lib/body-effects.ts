((globalThis as any).alsoLoaded ??= []).push("body");
export function send() {}
