import type { Prefix } from "../../ip/prefix.ts";
import type { Key } from "../plan.ts";

/** Where a finding is. With neither, it is the whole network. */
export interface Place {
  /** The block or range at fault. */
  readonly prefix?: Prefix;
  /** The part, secondary range or pool that the block belongs to. */
  readonly key?: Key;
}

/** The one clear way to fix a finding, which `applyAutoFix` carries out. Where a range goes is for the user to choose. */
export type AutoFix =
  | { readonly verb: "resize"; readonly length: number }
  | { readonly verb: "move-block"; readonly key: Key }
  | { readonly verb: "forget-deleted" }
  | { readonly verb: "set-zone"; readonly zone: string }
  | { readonly verb: "set-field"; readonly name: string; readonly value: string }
  | { readonly verb: "move-range" | "make-primary" | "take-ipv6" | "detach" };

export interface Finding extends Place {
  /** An error is something the provider does not allow, or that no network can have. */
  readonly severity: "error" | "warning";
  /** Stable across releases, unlike the words. */
  readonly code: string;
  /** What is wrong. */
  readonly message: string;
  /** How to fix it. */
  readonly fix: string;
  readonly autoFix?: AutoFix;
}

export interface PlanFinding extends Finding {
  /** Absent when it is about a pool. */
  readonly network?: Key;
  /** Of an overlap between networks. The first finding of a group holds the one that stands for them all. */
  readonly group?: { readonly id: number; readonly finding?: PlanFinding };
  /** Of the finding that stands for a group: every block that clashes. */
  readonly members?: readonly (Place & { readonly network: Key; readonly prefix: Prefix })[];
}

export function error(code: string, { prefix, key }: Place, message: string, fix: string): Finding {
  return { severity: "error", code, prefix, key, message, fix };
}

export function warning(code: string, place: Place, message: string, fix: string): Finding {
  return { ...error(code, place, message, fix), severity: "warning" };
}
