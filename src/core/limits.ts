const MEGABYTE = 1024 * 1024;

/** Past one of these the answer is a refusal that names it. */
export const LIMITS = {
  inputCharacters: 10_000,
  fileBytes: 64 * MEGABYTE,
  entries: 2_000_000,
  jsonDepth: 64,
  planBlocks: 100_000,
  bulkSplit: 65_536,
  linkBytes: 16 * MEGABYTE,
} as const;
