import { delegateTo, delegateToEach, implement, type Each, type Maybe } from "ts-delegate-to";

interface Gauge { read(): number; reset(): void; load(): Promise<number>; level: number }
export interface Panel extends Gauge {}
export class Panel { constructor(private gauges: Gauge[]) { delegateToEach<Gauge>(this.gauges); } } // warning: interface-mismatch "read", "load", "level"
export interface Collected extends Each<Gauge> {}
export class Collected { constructor(private gauges: Gauge[]) { delegateToEach<Gauge>(this.gauges); } }
export interface ByHand { read(): readonly number[]; reset(): void; load(): Promise<unknown>; level: number[] }
export class ByHand { constructor(private gauges: Gauge[]) { delegateToEach<Gauge>(this.gauges); } } // warning: interface-mismatch "level" be written

export interface Sure extends Pick<Gauge, "read"> {}
export class Sure { gauge?: Gauge; constructor() { delegateTo<Maybe<Pick<Gauge, "read">>>(this.gauge, { optional: true }); } } // warning: interface-mismatch "read"
export interface Thawed extends Pick<Gauge, "level"> {}
export class Thawed { constructor(private gauge: Gauge) { delegateTo<Readonly<Pick<Gauge, "level">>>(this.gauge); } } // warning: interface-mismatch "level" be written
export interface Frozen extends Readonly<Gauge> {}
export class Frozen { constructor(private gauge: Gauge) { delegateTo<Gauge>(this.gauge); } }
export interface Texts extends Pick<Array<string>, "pop"> {}
export class Texts { list = [1]; constructor() { delegateTo<Pick<Array<number>, "pop">>(this.list); } } // warning: interface-mismatch "pop"
export interface Longer { read(unit?: string): number }
export class Longer { constructor(private gauge: Gauge) { delegateTo<Pick<Gauge, "read">>(this.gauge); } } // warning: interface-mismatch "read"
export interface Narrower { id: string }
export class Narrower { inner = { id: "" }; constructor() { delegateTo<{ id: unknown }>(this.inner); } }
export interface Chained { add(value: number): this }
export class Chained { set = new Set<number>(); constructor() { delegateTo<Pick<Set<number>, "add">>(this.set); } } // warning: interface-mismatch "add"
export interface Whole extends Set<number> {}
export class Whole { set = new Set<number>(); constructor() { delegateTo<Set<number>>(this.set); } }
export interface Served { ping(): string }
export class Served { constructor() { implement<{ ping?(): string }>({ call: () => "" }); } }

class Base { read() { return "text"; } }
export class Heir extends Base { constructor(private gauge: Gauge) { super(); delegateTo<Gauge>(this.gauge); } } // warning: interface-mismatch "read"

abstract class Channel { abstract read(): number; abstract close(): void }
export interface Pipe { read(): number; close(): void }
export class Pipe extends Channel { constructor(private gauge: Gauge) { super(); delegateTo<Pick<Gauge, "read">>(this.gauge); } } // warning: interface-mismatch "close", which is only abstract
export interface Half { read(): number }
export abstract class Half extends Channel { constructor(private gauge: Gauge) { super(); delegateTo<Pick<Gauge, "read">>(this.gauge); } }

interface Shelf { name: string; put(item: string): void; count?(): number }
export interface Nullable { name: string | null }
export class Nullable { constructor(private shelf: Shelf) { delegateTo<Pick<Shelf, "name">>(this.shelf); } } // warning: interface-mismatch "name"
export interface Viewed { readonly name: string | null }
export class Viewed { constructor(private shelf: Shelf) { delegateTo<Pick<Shelf, "name">>(this.shelf); } }
export interface Wider { put(item: string | number): void }
export class Wider { constructor(private shelf: Shelf) { delegateTo<Pick<Shelf, "put">>(this.shelf); } } // warning: interface-mismatch "put"
export interface Fewer { put(item?: string): void }
export class Fewer { constructor(private shelf: Shelf) { delegateTo<Pick<Shelf, "put">>(this.shelf); } } // warning: interface-mismatch "put"
export interface Books { put(item: "book"): void }
export class Books { constructor(private shelf: Shelf) { delegateTo<Pick<Shelf, "put">>(this.shelf); } }
export interface Numbers { put(item: number): void }
export class Numbers { constructor(private all: Shelf[]) { delegateToEach<Pick<Shelf, "put">>(this.all); } } // warning: interface-mismatch "put"
export interface Counts { count(): number[] }
export class Counts { constructor(private all: Shelf[]) { delegateToEach<Pick<Shelf, "count">>(this.all); } } // warning: interface-mismatch "count"
type Debounced = (() => number) & { cancel(): void };
export interface Saver { save: Debounced }
export class Saver { constructor(private inner: { save: Debounced }) { delegateTo<{ save: () => number }>(this.inner); } } // warning: interface-mismatch "save"
interface Picker<T> { pick(other?: this): T }
export interface Picking extends Picker<string> {}
export class Picking { constructor(private inner: Picker<number>) { delegateTo<Picker<number>>(this.inner); } } // warning: interface-mismatch "pick"
