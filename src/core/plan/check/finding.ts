import type { Prefix } from "../../ip/prefix.ts";

export interface Finding {
  /** An error is something the provider refuses, or that no network can have. */
  readonly severity: "error" | "warning";
  /** Stable across releases, unlike the words. */
  readonly code: string;
  /** What is wrong. */
  readonly message: string;
  /** How to mend it. */
  readonly fix: string;
  /** The block or range at fault; absent when it is the whole network. */
  readonly prefix?: Prefix;
}

export function finding(
  severity: Finding["severity"],
  code: string,
  prefix: Prefix | undefined,
  message: string,
  fix: string,
): Finding {
  return { severity, code, prefix, message, fix };
}
