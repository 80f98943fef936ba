import { formatAddress, formatPrefix } from "../../../core/ip/format-address.ts";
import { parsePrefix } from "../../../core/ip/parse-prefix.ts";
import type { Prefix } from "../../../core/ip/prefix.ts";
import { cidrHost, cidrSubnet, cidrSubnets } from "../../../core/ip/terraform.ts";
import type { Result } from "../../../core/result.ts";
import { excerpt } from "../../../core/wording.ts";
import { COLLECTION_FUNCTIONS } from "./collection-functions.ts";
import { TEXT_FUNCTIONS } from "./text-functions.ts";
import {
  asBoolean,
  asInteger,
  asNumber,
  asText,
  invalid,
  unsupported,
  type Functions,
  type Value,
} from "./values.ts";

function orInvalid<T>(result: Result<T>): T {
  return result.ok ? result.value : invalid(result.error.message.replace(/\.$/, ""));
}

function asPrefix(value: Value): Prefix {
  const text = asText(value);
  const prefix = parsePrefix(text);
  return prefix.ok && /^[\da-f.:]+\/\d+$/i.test(text)
    ? prefix.value
    : invalid(`“${excerpt(text)}” is not a CIDR`);
}

const asBig = (value: Value) => BigInt(asInteger(value));

/** Terraform takes a negative one, and gives a block outside the parent. */
const asNatural = (value: Value) =>
  asInteger(value) < 0 ? unsupported("cidrsubnet with a negative number") : asBig(value);

const NETWORK_FUNCTIONS: Functions = {
  cidrsubnet: (parent, bits, number) =>
    formatPrefix(orInvalid(cidrSubnet(asPrefix(parent), asNatural(bits), asNatural(number)))),
  cidrsubnets: (parent, ...bits) =>
    orInvalid(cidrSubnets(asPrefix(parent), bits.map(asBig))).map(formatPrefix),
  cidrhost: (parent, number) => formatAddress(orInvalid(cidrHost(asPrefix(parent), asBig(number)))),
};

function parseInteger(text: string, base: number): number {
  if (base > 36) unsupported("parseint in a base over 36");
  const isValid = [...text.replace(/^[+-]/, "")].every((digit) => parseInt(digit, base) >= 0);
  return isValid && /\w/.test(text)
    ? parseInt(text, base)
    : invalid(`“${excerpt(text)}” is not a number in base ${base}`);
}

const NUMBER_FUNCTIONS: Functions = {
  abs: (value) => Math.abs(asNumber(value)),
  ceil: (value) => Math.ceil(asNumber(value)),
  floor: (value) => Math.floor(asNumber(value)),
  log: (value, base) => Math.log(asNumber(value)) / Math.log(asNumber(base)),
  max: (first, ...rest) =>
    rest.reduce<number>((most, value) => Math.max(most, asNumber(value)), asNumber(first)),
  min: (first, ...rest) =>
    rest.reduce<number>((least, value) => Math.min(least, asNumber(value)), asNumber(first)),
  parseint: (text, base) => parseInteger(asText(text), asInteger(base)),
  pow: (value, power) => asNumber(value) ** asNumber(power),
  signum: (value) => Math.sign(asNumber(value)),
};

const CONVERSIONS: Functions = {
  tobool: (value) => (value === null ? null : asBoolean(value)),
  tonumber: (value) => (value === null ? null : asNumber(value)),
  tostring: (value) => (value === null ? null : asText(value)),
  nonsensitive: (value) => value,
  sensitive: (value) => value,
};

const FUNCTIONS = new Map(
  Object.entries({
    ...NETWORK_FUNCTIONS,
    ...NUMBER_FUNCTIONS,
    ...CONVERSIONS,
    ...TEXT_FUNCTIONS,
    ...COLLECTION_FUNCTIONS,
  }),
);

export function callFunction(name: string, argumentsOf: () => readonly Value[]): Value {
  const apply = FUNCTIONS.get(name) ?? unsupported(`the function ${name}`);
  const values = argumentsOf();
  return values.length < apply.length ? invalid(`${name} is given too few arguments`) : apply(...values);
}
