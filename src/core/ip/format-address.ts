import type { Address, Cidr } from "./address.ts";
import type { Prefix } from "./prefix.ts";
import type { AddressRange } from "./range.ts";

function dotted(value: number): string {
  return `${value >>> 24}.${(value >>> 16) & 255}.${(value >>> 8) & 255}.${value & 255}`;
}

// Reused between calls: reading groups from a buffer is several times faster than shifting a bigint.
const scratch = new DataView(new ArrayBuffer(16));

function shortened(value: bigint): string {
  const high = value >> 64n;
  scratch.setBigUint64(0, high);
  scratch.setBigUint64(8, value);
  if (high === 0n && scratch.getUint32(8) === 0xffff) return `::ffff:${dotted(scratch.getUint32(12))}`;

  let gapStart = -1;
  let gapLength = 1;
  for (let group = 0, run = 0; group < 8; group++) {
    run = scratch.getUint16(group * 2) === 0 ? run + 1 : 0;
    if (run > gapLength) {
      gapLength = run;
      gapStart = group - run + 1;
    }
  }
  let text = "";
  for (let group = 0; group < 8; group++) {
    if (group === gapStart) {
      text += group === 0 ? "::" : ":";
      group += gapLength - 1;
    } else {
      text += scratch.getUint16(group * 2).toString(16);
      if (group < 7) text += ":";
    }
  }
  return text;
}

/** The text of a bare value of one family. */
export function formatValue(version: Address["version"], value: bigint): string {
  return version === 4 ? dotted(Number(value)) : shortened(value);
}

/** Canonical text (RFC 5952). An IPv4-mapped address ends in dotted form. */
export function formatAddress({ version, value, zone }: Address): string {
  return formatValue(version, value) + (zone ? `%${zone}` : "");
}

/** All 32 hex digits of an IPv6 address. IPv4 has one form only. */
export function expandAddress(address: Address): string {
  if (address.version === 4) return formatAddress(address);
  const digits = address.value.toString(16).padStart(32, "0");
  return digits.replace(/(.{4})(?!$)/g, "$1:") + (address.zone ? `%${address.zone}` : "");
}

export function formatCidr(cidr: Cidr): string {
  return `${formatAddress(cidr)}/${cidr.length}`;
}

export function formatPrefix({ version, first, length }: Prefix): string {
  return `${formatValue(version, first)}/${length}`;
}

export function formatRange({ version, first, last }: AddressRange, separator = "-"): string {
  return formatValue(version, first) + separator + formatValue(version, last);
}
