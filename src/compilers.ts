import { CompilerPool } from "../transformer/compiler/compiler-pool.js";

/** Tools make a plugin for each test file, environment or child build. They all share this process's compilers. */
export const pool = new CompilerPool();
