export const audit = Symbol("audit");
const renamed = Symbol("renamed");
export { renamed as exposed };
export class Protocol { static readonly hello: unique symbol = Symbol("hello") as any; }
export namespace Inner { export const deep = Symbol("deep"); }
