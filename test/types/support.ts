export interface Store {
  get(key: string): number | undefined;
  put(key: string, value: number): void;
  load(): Promise<string>;
  readonly count: number;
  label: string;
}

export declare const store: Store;

type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
export declare function exactly<Actual, Expected>(proof: Same<Actual, Expected>): void;

/** The same members, with the same types and modifiers. */
export declare function alike<Actual, Expected>(proof: Same<{ [K in keyof Actual]: Actual[K] }, { [K in keyof Expected]: Expected[K] }>): void;
