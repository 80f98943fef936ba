import type { Address } from "./address.ts";
import { toBytes, toHex } from "./address-forms.ts";
import { prefixAt, type Prefix } from "./prefix.ts";
import { firstAddress } from "./range.ts";
import { unwrap } from "../result.ts";
import { splitByLength } from "./split.ts";

function nameOf(address: Address, labelCount: number, ipv6Suffix: string): string {
  const labels = address.version === 4 ? toBytes(address) : [...toHex(address)];
  return [...labels.slice(0, labelCount).reverse(), address.version === 4 ? "in-addr.arpa" : ipv6Suffix].join(
    ".",
  );
}

/** The name of the address's PTR record. `ip6.int` was retired by RFC 4159. */
export function reverseName(address: Address, ipv6Suffix: "ip6.arpa" | "ip6.int" = "ip6.arpa"): string {
  return nameOf(address, Infinity, ipv6Suffix);
}

/** The zones that cover a block. An IPv4 block longer than /24 gives its /24's zone, which RFC 2317 delegates. */
export function reverseZones(prefix: Prefix): string[] {
  const labelBits = prefix.version === 4 ? 8 : 4;
  const zoned = prefix.version === 4 && prefix.length > 24 ? prefixAt(4, prefix.first, 24) : prefix;
  const labelCount = Math.ceil(zoned.length / labelBits);
  const zones = unwrap(splitByLength(zoned, labelCount * labelBits));
  return Array.from(zones, (zone) => nameOf(firstAddress(zone), labelCount, "ip6.arpa"));
}
