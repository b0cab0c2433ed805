export function isDeclarationFile(fileName: string): boolean {
  return /\.d\.([^./]+\.)?[cm]?ts$/.test(fileName);
}
