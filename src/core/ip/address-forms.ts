import { widthOf, type Address, type Cidr } from "./address.ts";
import { formatAddress, formatCidr } from "./format-address.ts";
import { parseCidr } from "./parse-prefix.ts";
import { fail, ok, type Result } from "../result.ts";

/** 8 or 32 lower-case digits, without `0x`. */
export function toHex({ version, value }: Address): string {
  return value.toString(16).padStart(widthOf(version) / 4, "0");
}

/** 32 or 128 binary digits. */
export function toBits({ version, value }: Address): string {
  return value.toString(2).padStart(widthOf(version), "0");
}

/** Binary digits with a dot between octets or a colon between groups. */
export function toGroupedBits(address: Address): string {
  return toBits(address).replace(
    address.version === 4 ? /.{8}(?!$)/g : /.{16}(?!$)/g,
    address.version === 4 ? "$&." : "$&:",
  );
}

function toFields({ version, value }: Address, bits: number): number[] {
  const count = widthOf(version) / bits;
  return Array.from({ length: count }, (_, index) =>
    Number(BigInt.asUintN(bits, value >> BigInt((count - 1 - index) * bits))),
  );
}

/** The 4 or 16 octets, in network order. */
export function toBytes(address: Address): number[] {
  return toFields(address, 8);
}

/** The 2 or 8 groups of 16 bits. */
export function toGroups(address: Address): number[] {
  return toFields(address, 16);
}

function fromFields(fields: ArrayLike<number>, bits: number, noun: string): Result<Address> {
  const width = fields.length * bits;
  if (width !== 32 && width !== 128) {
    return fail(
      "wrong-size",
      `An address has ${32 / bits} or ${128 / bits} ${noun}; this has ${fields.length}.`,
    );
  }
  const list = Array.from(fields);
  if (!list.every((field) => Number.isInteger(field) && field >= 0 && field < 2 ** bits)) {
    return fail("field-out-of-range", `Each of the ${noun} must be from 0 to ${2 ** bits - 1}.`);
  }
  const value = list.reduce((sum, field) => (sum << BigInt(bits)) | BigInt(field), 0n);
  return ok({ version: width === 32 ? 4 : 6, value });
}

export function fromBytes(bytes: ArrayLike<number>): Result<Address> {
  return fromFields(bytes, 8, "bytes");
}

export function fromGroups(groups: ArrayLike<number>): Result<Address> {
  return fromFields(groups, 16, "groups");
}

/** 8 or 32 hex digits, with or without `0x`. */
export function fromHex(text: string): Result<Address> {
  return fromFields(
    [...text.replace(/^0x/i, "")].map((digit) => parseInt(digit, 16)),
    4,
    "hex digits",
  );
}

/** 32 or 128 binary digits. Dots, colons and spaces between them are ignored. */
export function fromBits(text: string): Result<Address> {
  return fromFields(
    [...text.replace(/[.: ]/g, "")].map((digit) => parseInt(digit, 2)),
    1,
    "bits",
  );
}

/** A JSON string of the canonical text, since JSON cannot hold a bigint. */
export function toJson(address: Address | Cidr): string {
  return JSON.stringify("length" in address ? formatCidr(address) : formatAddress(address));
}

export function fromJson(json: string): Result<Cidr> {
  let text: unknown;
  try {
    text = JSON.parse(json);
  } catch {
    return fail("bad-json", "This is not JSON.");
  }
  return typeof text === "string" ? parseCidr(text) : fail("bad-json", "In JSON an address is a string.");
}

/** The place values that add up to an octet: 128 and 64 for 192. */
export function placeValuesOf(octet: number): number[] {
  return [128, 64, 32, 16, 8, 4, 2, 1].filter((place) => octet & place);
}
