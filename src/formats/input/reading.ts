import type { Cidr } from "../../core/ip/address.ts";
import type { Mac } from "../../core/ip/mac.ts";
import { parseCidr } from "../../core/ip/parse-prefix.ts";
import type { Prefix } from "../../core/ip/prefix.ts";
import type { AddressRange } from "../../core/ip/range.ts";
import { mapResult, type Result } from "../../core/result.ts";

interface Remarks {
  readonly warnings: readonly string[];
  /** The other addresses in the text, if it had any, each with its mask. */
  readonly leftOut?: readonly string[];
}

export interface AddressReading extends Remarks {
  readonly kind: "address";
  readonly cidr: Cidr;
  /** False when no length or mask was written, and the full length stands in. */
  readonly hasLength: boolean;
  /** Numbers in the text that were not read, and could be its length. */
  readonly spareLengths?: readonly number[];
  /** Written alone, it has the shape of a mask. Unless that `isLikely`, it is also an address in use. */
  readonly mask?: {
    readonly length: number;
    readonly kind: "netmask" | "wildcard";
    readonly isLikely: boolean;
  };
  /** It is what a Terraform function gives: the block that the call starts from, and every block that results. */
  readonly call?: { readonly from: Prefix; readonly blocks: readonly Prefix[] };
}

export interface RangeReading extends Remarks {
  readonly kind: "range";
  readonly range: AddressRange;
}

export interface MacReading extends Remarks {
  readonly kind: "mac";
  readonly mac: Mac;
}

/** What some typed text stands for. The warnings say which reading was chosen where there was a choice. */
export type Reading = AddressReading | RangeReading | MacReading;

export function addressReading(
  cidr: Cidr,
  hasLength: boolean,
  warnings: readonly string[] = [],
): AddressReading {
  return { kind: "address", cidr, hasLength, warnings };
}

/** Standard syntax only. */
export function readStrictly(text: string): Result<Reading> {
  return mapResult(parseCidr(text), (cidr) => addressReading(cidr, text.includes("/")));
}
