/** What a sample or an example says that it prints, in its `// →` comments. */
export function promisedBy(source) {
  return [...source.matchAll(/\/\/ → (.*)/g)].map(([, line]) => `${line}\n`).join("");
}
