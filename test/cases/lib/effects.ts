((globalThis as any).loaded ??= []).push("effects");
export function audit() {}
