// A URL keeps its state in private fields, so `new Proxy(url, {})` throws at the first read. Forwarders do not.
import { delegateTo } from "ts-delegate-to";

class Link extends delegateTo<URL>("url") {
  constructor(protected url: URL) {
    super();
  }

  get isSecure() {
    return this.protocol === "https:";
  }
}

const link = new Link(new URL("https://example.com/docs"));
link.searchParams.set("page", "2");
link.hash = "top";
console.log(`${link}`, link.isSecure);
// → https://example.com/docs?page=2#top true
