// Evaluates {tree, segments} from job.json with the manifold-3d that is installed in the current folder.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { cwd } from 'node:process';

/** @typedef {{kind: string, operands?: number, sizes: number[], rows: number[][], path: string}} Term */

/** @type {{tree: Term[], segments: number}} */
const { tree, segments } = JSON.parse(readFileSync('job.json', 'utf8'));

/**
 * @param {any} kernel
 * @param {string} path an OFF file of triangles
 */
function readMesh({ Manifold, Mesh }, path) {
  const numbers = readFileSync(path, 'utf8').trim().split(/\s+/).slice(1).map(Number);
  const end = 3 + 3 * numbers[0];
  return new Manifold(new Mesh({
    numProp: 3,
    vertProperties: Float32Array.from(numbers.slice(3, end)),
    triVerts: Uint32Array.from(numbers.slice(end).filter((_, index) => index % 4 > 0)),
  }));
}

/**
 * @param {any} Manifold
 * @param {Term} term
 */
function primitive(Manifold, { kind, sizes }) {
  if (kind === 'block') return Manifold.cube(sizes);
  if (kind === 'frustum') return Manifold.cylinder(sizes[2], sizes[0], sizes[1], segments);
  // Manifold's own sphere has other facets.
  const half = Array.from({ length: segments / 2 + 1 }, (_, step) => {
    const angle = (2 * Math.PI * step) / segments;
    return [2 * step === segments ? 0 : sizes[0] * Math.sin(angle), -sizes[0] * Math.cos(angle)];
  });
  return Manifold.revolve([half], segments);
}

async function main() {
  const library = await import(createRequire(`${cwd()}/`).resolve('manifold-3d/manifold.js'));
  const kernel = await library.default();
  kernel.setup();
  const { Manifold } = kernel;
  const files = tree.filter((term) => term.kind === 'mesh');
  const meshes = new Map(files.map((term) => [term, readMesh(kernel, term.path)]));
  const start = Date.now();
  /** @type {any[]} */
  const stack = [];
  for (const term of tree) {
    if (term.operands) {
      stack.push(Manifold[term.kind](stack.splice(-term.operands)));
    } else if (term.kind === 'mesh') {
      stack.push(meshes.get(term));
    } else {
      const columns = [0, 1, 2, 3].flatMap((column) => [...term.rows.map((row) => row[column]), Number(column === 3)]);
      stack.push(primitive(Manifold, term).transform(columns));
    }
  }
  // Evaluation is lazy. A Boolean on an imported mesh is timed alone, without fetching its triangles.
  if (meshes.size > 0) stack[0].numTri();
  else stack[0].getMesh();
  const seconds = (Date.now() - start) / 1000;
  console.log(JSON.stringify({ seconds, volume: stack[0].volume() }));
}

main();
