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
