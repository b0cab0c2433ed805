export declare const onlyDeclared: unique symbol;
export interface Declared { [onlyDeclared](): void; name: string }
