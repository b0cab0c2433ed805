declare module "ghost" {
  export const haunt: unique symbol;
  export interface Ghost { [haunt](): void; name: string }
}
