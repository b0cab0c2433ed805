export function isSolutionBuild(args: readonly string[]): boolean {
  return /^--?(b|build)$/i.test(args[0] ?? "");
}
