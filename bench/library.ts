import { createRequire } from "node:module";

// The built files, loaded by Node itself: the TypeScript loader that runs the benchmarks would slow every closure.
const built = createRequire(import.meta.url);

export const library = built("../dist/node/index.js") as typeof import("../src/index.ts");
export const importer = built(
  "../dist/node/formats/import/import-plan.js",
) as typeof import("../src/formats/import/import-plan.ts");
export const differ = built("../dist/node/core/plan/diff.js") as typeof import("../src/core/plan/diff.ts");
