const hidden = Symbol("hidden");
export interface Secretive { [hidden](): void }
export declare const brand: unique symbol;
export interface Branded { [brand]: true; id: number }
