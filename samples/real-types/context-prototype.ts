// As in Koa, each request's context is made from one prototype object, which forwards to the context's own fields.
import { delegateTo } from "ts-delegate-to";

const prototype = {
  ...delegateTo<Pick<URL, "pathname" | "search">>("url", { receiver: true }),
  ...delegateTo<Pick<URLSearchParams, "get">>("url.searchParams", { receiver: true }),
};

const contextOf = (url: URL): typeof prototype => Object.assign(Object.create(prototype), { url });

const context = contextOf(new URL("http://localhost/users?page=2"));
console.log(context.pathname, context.get("page"), Object.keys(context));
// → /users 2 [ 'url' ]
