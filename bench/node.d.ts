// The little of Node.js that manifold.mjs uses, so that it can be type-checked without npm.
declare module 'node:fs' {
  export function readFileSync(path: string, encoding: 'utf8'): string;
}
declare module 'node:module' {
  export function createRequire(path: string): { resolve(name: string): string };
}
declare module 'node:process' {
  export function cwd(): string;
}
