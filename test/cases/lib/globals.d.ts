declare function test(name: string, body: () => unknown): void;
/** chai's. */
declare function expect(value: unknown): any;
