export function isDeclarationFile(fileName: string): boolean {
  return /\.d\.([^./]+\.)?[cm]?ts$/.test(fileName);
}

/** One of the compiler's own, such as `lib.dom.d.ts`. */
export function isLibraryFile(fileName: string): boolean {
  return /^bundled:|\/node_modules\/(typescript(-\d+)?|@typescript\/typescript-[^/]+)\/lib\/lib\.([^/]+\.)?d\.ts$/.test(
    fileName,
  );
}
