import fc from "fast-check";

fc.configureGlobal({ seed: Number(process.env.SUBNETRY_SEED ?? 1918), numRuns: 300 });
