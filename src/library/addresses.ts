import * as values from "../core/ip/address.ts";
import type { Address, Cidr, Version } from "../core/ip/address.ts";
import * as forms from "../core/ip/address-forms.ts";
import * as arithmetic from "../core/ip/arithmetic.ts";
import * as convert from "../core/ip/convert-family.ts";
import * as embedded from "../core/ip/embedded-ipv4.ts";
import * as formatting from "../core/ip/format-address.ts";
import * as parsing from "../core/ip/parse-address.ts";
import * as dns from "../core/ip/reverse-dns.ts";
import * as classes from "../core/registry/address-class.ts";
import type { AddressClass } from "../core/registry/address-class.ts";
import * as multicast from "../core/registry/multicast-groups.ts";
import type { MulticastGroup } from "../core/registry/multicast-groups.ts";
import * as scopes from "../core/registry/scope.ts";
import type { Scope, SpecialRange } from "../core/registry/special-ranges.ts";
import type { Result } from "../core/result.ts";
import {
  asAddress,
  asAddressOrCidr,
  asChoice,
  asCount,
  asText,
  asVersion,
  wrongArgument,
  type AddressLike,
  type Count,
} from "./arguments.ts";

export const addressesEqual = (a: AddressLike, b: AddressLike): boolean =>
  values.addressesEqual(asAddressOrCidr(a, "a"), asAddressOrCidr(b, "b"));
export const compareAddresses = (a: AddressLike, b: AddressLike): number =>
  values.compareAddresses(asAddressOrCidr(a, "a"), asAddressOrCidr(b, "b"));

export const parseAddress = (text: string): Result<Address> => parsing.parseAddress(asText(text, "text"));

export const expandAddress = (address: AddressLike): string =>
  formatting.expandAddress(asAddressOrCidr(address, "address"));
export const formatAddress = (address: AddressLike): string =>
  formatting.formatAddress(asAddressOrCidr(address, "address"));

export const fromBits = (text: string): Result<Address> => forms.fromBits(asText(text, "text"));
export const fromHex = (text: string): Result<Address> => forms.fromHex(asText(text, "text"));
export const fromJson = (json: string): Result<Cidr> => forms.fromJson(asText(json, "json"));
export const toBits = (address: AddressLike): string => forms.toBits(asAddress(address));
export const toBytes = (address: AddressLike): number[] => forms.toBytes(asAddress(address));
export const toGroups = (address: AddressLike): number[] => forms.toGroups(asAddress(address));
export const toHex = (address: AddressLike): string => forms.toHex(asAddress(address));
export const toJson = (address: AddressLike): string => forms.toJson(asAddressOrCidr(address, "address"));

export const and = (a: AddressLike, b: AddressLike): Result<Address> =>
  arithmetic.and(asAddress(a, "a"), asAddress(b, "b"));
export const or = (a: AddressLike, b: AddressLike): Result<Address> =>
  arithmetic.or(asAddress(a, "a"), asAddress(b, "b"));
export const xor = (a: AddressLike, b: AddressLike): Result<Address> =>
  arithmetic.xor(asAddress(a, "a"), asAddress(b, "b"));
export const not = (address: AddressLike): Address => arithmetic.not(asAddress(address));
export const plus = (address: AddressLike, count: Count): Result<Address> =>
  arithmetic.plus(asAddress(address), asCount(count, "count"));
export const minus = (address: AddressLike, count: Count): Result<Address> =>
  arithmetic.minus(asAddress(address), asCount(count, "count"));
export const nextAddress = (address: AddressLike): Result<Address> =>
  arithmetic.nextAddress(asAddress(address));
export const previousAddress = (address: AddressLike): Result<Address> =>
  arithmetic.previousAddress(asAddress(address));
export const shiftLeft = (address: AddressLike, bits: Count): Address =>
  arithmetic.shiftLeft(asAddress(address), Number(asCount(bits, "bits")));
export const shiftRight = (address: AddressLike, bits: Count): Address =>
  arithmetic.shiftRight(asAddress(address), Number(asCount(bits, "bits")));

export const isCompatible = (address: AddressLike): boolean => embedded.isCompatible(asAddress(address));
export const isMapped = (address: AddressLike): boolean => embedded.isMapped(asAddress(address));
export const toCompatible = (address: AddressLike): Result<Cidr> =>
  convert.toCompatible(asAddressOrCidr(address, "address"));
export const toIpv4 = (address: AddressLike): Result<Cidr> =>
  convert.toIpv4(asAddressOrCidr(address, "address"));
export const toMapped = (address: AddressLike): Result<Cidr> =>
  convert.toMapped(asAddressOrCidr(address, "address"));

export const classOf = (address: AddressLike): AddressClass | undefined =>
  classes.classOf(asAddressOrCidr(address, "address"));

export const multicastGroupOf = (address: AddressLike): MulticastGroup | undefined =>
  multicast.multicastGroupOf(asAddress(address));

export const scopeOf = (address: AddressLike): Scope => scopes.scopeOf(asAddress(address));
export const specialRangeOf = (address: AddressLike): SpecialRange | undefined =>
  scopes.specialRangeOf(asAddress(address));

export const reverseName = (address: AddressLike, ipv6Suffix: "ip6.arpa" | "ip6.int" = "ip6.arpa"): string =>
  dns.reverseName(asAddress(address), asChoice(ipv6Suffix, "ipv6Suffix", ["ip6.arpa", "ip6.int"]));

/** Without a version, it is IPv6 only if it needs more than 32 bits. */
export const fromInteger = (value: Count, version?: Version): Result<Address> =>
  values.fromInteger(asCount(value, "value"), version === undefined ? undefined : asVersion(version));

export const withZone = (address: AddressLike, zone: string | undefined): Result<Address> =>
  parsing.withZone(
    asAddressOrCidr(address, "address"),
    zone === undefined ? undefined : asText(zone, "zone"),
  );

function asNumbers(value: ArrayLike<number>, name: string): ArrayLike<number> {
  if (typeof value !== "object" || typeof value?.length !== "number")
    throw wrongArgument(name, "an array of numbers", value);
  return value;
}

export const fromBytes = (bytes: ArrayLike<number>): Result<Address> =>
  forms.fromBytes(asNumbers(bytes, "bytes"));
export const fromGroups = (groups: ArrayLike<number>): Result<Address> =>
  forms.fromGroups(asNumbers(groups, "groups"));

/** Each 16 bits as four hex digits: eight for IPv6, and two for IPv4. */
export const toHexGroups = (address: AddressLike): string[] => toHex(address).match(/.{4}/g) ?? [];

/** An IPv4 address as it is written inside an IPv6 one: `172.16.10.1` is `ac10:0a01`. */
export function toIpv6Groups(address: AddressLike): string {
  if (asAddress(address).version !== 4) throw wrongArgument("address", "an IPv4 address", address);
  return toHexGroups(address).join(":");
}
