export interface Store {
  get(key: string): number | undefined;
  put(key: string, value: number): void;
  readonly count: number;
  label: string;
}

export class MemoryStore implements Store {
  private readonly values = new Map<string, number>();
  constructor(public label = "memory") {}
  get(key: string) { return this.values.get(key); }
  put(key: string, value: number) { this.values.set(key, value); }
  get count() { return this.values.size; }
}

export const sharedStore = new MemoryStore("shared");
export const journal: string[] = [];
export function note(line: string) { journal.push(line); }

export async function rejection(promise: Promise<unknown>): Promise<unknown> {
  return promise.then(() => { throw new Error("expected a rejection"); }, (error) => error);
}
