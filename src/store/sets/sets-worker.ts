import { expose } from "comlink";
import type { AddressRange } from "../../core/ip/range.ts";
import { EMPTY_SET } from "../../core/sets/set-steps.ts";
import type { ListFormat } from "../../formats/export/lists/list-formats.ts";
import { writeDifferences, writeList } from "../../formats/export/lists/write-list.ts";
import { evaluate, type Evaluation } from "./evaluate-steps.ts";
import { lookUp, lookUpAll, deduplicate } from "./queries.ts";

let latest: Evaluation | undefined;

/** Every call but the first is about the latest evaluation. */
const api = {
  async evaluate(...args: Parameters<typeof evaluate>) {
    latest = await evaluate(...args);
    return latest.summary;
  },
  lookUp: (text: string, range: AddressRange) =>
    latest?.summary.isComplete ? lookUp(latest, text, range) : undefined,
  lookUpAll: (source: string | Blob) => (latest?.summary.isComplete ? lookUpAll(latest, source) : undefined),
  forms: async () =>
    Object.entries((await import("../../formats/readers/lists/formats.ts")).LIST_READERS).map(
      ([id, { label }]) => [id, label] as const,
    ),
  deduplicate(step: number) {
    const list = latest?.lists[step];
    return list && deduplicate(list);
  },
  write: (format: ListFormat, mostCharacters?: number) =>
    (latest?.comparison
      ? writeDifferences(latest.comparison.removed, latest.comparison.added)
      : writeList(latest?.result ?? EMPTY_SET, format)
    ).slice(0, mostCharacters),
};

export type SetsApi = typeof api;

expose(api);
