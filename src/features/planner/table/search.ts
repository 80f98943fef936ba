import { formatPrefix } from "../../../core/ip/format-address.ts";
import { overlaps, type AddressRange } from "../../../core/ip/range.ts";
import type { Network, Subnet, Texts } from "../../../core/plan/plan.ts";
import { readAddresses } from "../../../formats/input/read-as.ts";

/** The length in a search such as `/22`. */
export function sizeSought(search: string): number | undefined {
  return /^\s*\/\d+\s*$/.test(search) ? Number(search.replace("/", "")) : undefined;
}

interface Searchable
  extends
    Partial<Pick<Subnet, "prefix" | "ipv6" | "zone" | "note" | "id">>,
    Partial<Pick<Network, "region" | "domains">> {
  readonly name: string;
  readonly fields: Texts;
}

export interface Search {
  /** For `/22`: what is wanted is room for that size. */
  readonly size?: number;
  readonly hasRange: (range: AddressRange) => boolean;
  readonly hasThing: (thing: Searchable) => boolean;
}

/** An address finds what holds it. Anything else is looked for in the text, and `Owner: shop` in that field alone. */
export function searchOf(typed: string): Search {
  const size = sizeSought(typed);
  if (size !== undefined) return { size, hasRange: () => false, hasThing: () => false };
  const addresses = /[.:]/.test(typed) ? readAddresses(typed) : undefined;
  const hasRange = (range: AddressRange | undefined) =>
    range !== undefined && addresses?.ok === true && overlaps(range, addresses.value);
  const wanted = typed.toLowerCase().replace(/\s*[:=]\s+|=/, ": ");
  const mayBeBlock = /^[\da-f]*[.:]/.test(wanted);
  function hasThing({
    name,
    zone,
    note,
    id,
    region,
    domains = [],
    prefix,
    ipv6,
    fields,
  }: Searchable): boolean {
    if (addresses?.ok) return hasRange(prefix) || hasRange(ipv6);
    const cidrs = mayBeBlock ? [prefix, ipv6].map((own) => own && formatPrefix(own)) : [];
    const values = Object.entries(fields).map(([field, value]) =>
      wanted.includes(": ") ? `${field}: ${value}` : value,
    );
    return [name, zone, note, id, region, ...domains, ...cidrs, ...values]
      .join("\n")
      .toLowerCase()
      .includes(wanted);
  }
  return { hasRange, hasThing };
}
