// What the program sends to the page. `content.cpp` and `server.cpp` write it.

type Value = number | boolean | string | Value[];

/** As `--params --json` lists it. */
interface Parameter {
  name: string;
  description: string;
  value?: Value;
  range?: { min: number; max: number; step?: number; excludes?: number };
  choices?: Value[];
}

/** A line of a script, cut around the call that made a face. */
interface Source {
  place: string;
  before: string;
  call: string;
  after: string;
}

interface Scene {
  centre: number[];
  size: number[];
  /** Base 64. A vertex is a position from the centre, a normal, a colour, a patch and the number of a source. */
  vertices: string;
  /** Base 64 of 32-bit indices. */
  triangles: string;
  sources: Source[];
  parts: { name: string; color: number[] }[];
}

interface Design {
  version: 1;
  title: string;
  /** Changes when one of the design's files does. */
  revision?: string;
  /** Missing if the script could not be read far enough to tell. */
  parameters?: Parameter[];
  error?: string;
  warnings?: string;
  scene?: Scene;
}
