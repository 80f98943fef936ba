import { parseLength } from "../../core/ip/parse-prefix.ts";
import type { Prefix } from "../../core/ip/prefix.ts";
import { splitByCount, splitByHosts, splitByLength, type Split } from "../../core/ip/split.ts";
import type { HostRules } from "../../core/providers/usable.ts";
import type { Result } from "../../core/result.ts";
import { readWholeNumber } from "./read-whole-number.ts";

export const SPLIT_MODES = ["prefix", "count", "hosts"] as const;
export type SplitMode = (typeof SPLIT_MODES)[number];

export interface SplitRequest extends HostRules {
  readonly mode: SplitMode;
  /** As typed: a length with or without its slash, or a number. */
  readonly value: string;
  readonly equal?: boolean;
}

export function readSplit(prefix: Prefix, request: SplitRequest): Result<Split> {
  if (request.mode === "prefix") {
    const length = parseLength(request.value.trim().replace(/^\//, ""), prefix.version);
    return length.ok ? splitByLength(prefix, length.value) : length;
  }
  const byCount = request.mode === "count";
  const number = readWholeNumber(request.value, `The number of ${byCount ? "subnets" : "hosts"}`);
  if (!number.ok) return number;
  return byCount ? splitByCount(prefix, number.value, request) : splitByHosts(prefix, number.value, request);
}
