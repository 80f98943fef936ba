import { parseCidr } from "../../../core/ip/parse-prefix.ts";
import { coveringPrefix, isNetworkAddress } from "../../../core/ip/prefix.ts";
import { sameRange, sizeOf } from "../../../core/ip/range.ts";
import { addressIn, holdsAddress, isLoneMask, isVariable } from "../../input/address-words.ts";
import { readAddresses } from "../../input/read-as.ts";
import { isRecord } from "../../json.ts";
import {
  actionIn,
  ANY_ADDRESS,
  ignoreReasonOf,
  NAMES_ADDRESSES,
  remembered,
  sideIn,
  wordsOf,
} from "../vocabulary.ts";

// The values of JSON, YAML and HCL, with the ways of writing one thing made alike.

export const isScalar = (value: unknown): value is string | number | boolean =>
  typeof value === "string" || typeof value === "number" || typeof value === "boolean";

const isBare = (value: unknown): value is string =>
  typeof value === "string" && /^[\da-f.:]+$/i.test(value) && holdsAddress(value);

/** It starts with an address or a near miss. ARNs, type names, URLs, MACs and version numbers do not. */
export function startsWithAddress(value: string, key: string): boolean {
  if (ANY_ADDRESS.test(value)) return sideIn(wordsOf(key)) !== undefined && !/port|proto|zone|int/i.test(key);
  if (!/[.:$]|\{\{/.test(value)) return false;
  const isUnderAddresses = () => NAMES_ADDRESSES.test(wordsOf(key)) && !ignoreReasonOf(wordsOf(key));
  if (isVariable(value))
    return /cidr(subnets?|host)\(/.test(value) || holdsAddress(value) || isUnderAddresses();
  const word = /^\s*!?([^\s,;%]*)/.exec(value.slice(0, 100))?.[1] ?? "";
  if (!holdsAddress(word) || /^\d+\.\d+$/.test(word)) return false;
  if (/^\d+\.\d+\.\d+([-+].*)?$/.test(word)) return isUnderAddresses();
  return /^\d+\.\d+\.\d+\.\d/.test(word) || (word.match(/[g-z]/gi)?.length ?? 0) <= 1;
}

/** There is an address somewhere in it, even within a longer text. */
export function holdsAddresses(value: unknown, key: string): boolean {
  if (typeof value === "string")
    return startsWithAddress(value, key) || (value.length > 8 && addressIn(value) !== undefined);
  if (Array.isArray(value)) return value.some((item) => holdsAddresses(item, key));
  const keyOf = (own: string) => (own === "value" || own === "default" ? key : own);
  return (
    isRecord(value) &&
    Object.keys(value).some((own) => startsWithAddress(own, "") || holdsAddresses(value[own], keyOf(own)))
  );
}

/** A key or a word somewhere in it is an action. */
export function holdsActions(value: unknown): boolean {
  if (typeof value === "string")
    return /^action$/i.test(value) || (/^[a-z]+$/i.test(value) && actionIn(wordsOf(value)) !== "none");
  if (Array.isArray(value)) return value.some(holdsActions);
  return isRecord(value) && Object.keys(value).some((key) => holdsActions(key) || holdsActions(value[key]));
}

const PEER_WORD =
  "(ip)?addr(ess(es)?)?|ips?|prefix(es)?|cidrs?|blocks?|ranges?|hosts?|networks?|tags?|groups?|accounts?|ids?|names?|application|security|service";
const NAMES_PEER = new RegExp(
  `^(sources?|src|destinations?|dest|dst|remote|cidrs?|ips?)( (${PEER_WORD}))*$|\\b(security groups|group pairs|prefix list ids)$`,
);
const namesPeer = remembered((key) => NAMES_PEER.test(wordsOf(key)));
const isOfRule = (key: string) =>
  /\b(ports?|proto(col)?|action|access|direction|allow(ed)?|den(y|ied))\b/.test(wordsOf(key));

/** Finds where a rule gives its source or destination only by name, as a service tag or a group. */
export function visitNamedPeers(value: unknown, visit: (key: string, name: string) => void): void {
  if (Array.isArray(value)) for (const item of value) visitNamedPeers(item, visit);
  if (!isRecord(value)) return;
  const keys = Object.keys(value);
  for (const key of keys) {
    const item = value[key];
    if (!namesPeer(key) || holdsAddresses(item, key) || !keys.some(isOfRule)) visitNamedPeers(item, visit);
    else
      for (const own of [item].flat()) {
        const name = isRecord(own) ? Object.values(own).flat().find(isScalar) : own;
        if (typeof name === "string" && /\p{L}/u.test(name) && !/^(null|none)$/i.test(name)) visit(key, name);
      }
  }
}

/** `["10.0.0.0", 16]`. The number may as well be a port, so the block must start at the address. */
export function asBlock(address: unknown, mask: unknown): string | undefined {
  const text =
    isBare(address) && isScalar(mask) && (/^\/?\d{1,3}$/.test(String(mask)) || isLoneMask(String(mask)))
      ? `${address}/${String(mask).replace("/", "")}`
      : "";
  const cidr = parseCidr(text);
  return cidr.ok && isNetworkAddress(cidr.value) ? text : undefined;
}

/** Two addresses are a range only under a key that says so, or as an inner list that is exactly one block. */
function asRange(pair: readonly unknown[], key: string, isInner: boolean): string | undefined {
  const range = pair.every(isBare) ? readAddresses(pair.join("-")) : undefined;
  if (!range?.ok) return undefined;
  const isBlock = sameRange(coveringPrefix(range.value), range.value) && sizeOf(range.value) >= 16n;
  return (isInner && isBlock) || /\b(range|pool)$/.test(wordsOf(key)) ? pair.join("-") : undefined;
}

/** `{Key, Value}` or `"NAME=value"`. */
function asProperty(item: unknown): readonly [string, unknown] | undefined {
  if (typeof item === "string")
    return /^([\w.-]{1,200})=(.*)$/s.exec(item)?.slice(1) as [string, string] | undefined;
  const [name, value, more] = isRecord(item) ? Object.entries(item) : [];
  return name &&
    value &&
    !more &&
    /^(name|(parameter)?key)$/i.test(name[0]) &&
    /^((parameter)?values?|data)$/i.test(value[0])
    ? [String(name[1]), value[1]]
    : undefined;
}

/** Unwraps `{value: …}`, makes an object of a list of named values or of a row, and joins a pair that is one entry. */
export function simplified(value: unknown, key: string, isInner = false): unknown {
  if (isRecord(value)) {
    const [only, another] = Object.keys(value).filter(
      (own) => !/^(type|description|metadata|sensitive|nullable)$/i.test(own),
    );
    const isWrapper =
      only &&
      !another &&
      /^(value|default(value)?)$/i.test(only) &&
      (!isInner || Object.keys(value).length === 1);
    return isWrapper ? simplified(value[only], key, isInner) : value;
  }
  if (!Array.isArray(value)) return value;
  const joined =
    value.length === 2 ? (asBlock(value[0], value[1]) ?? asRange(value, key, isInner)) : undefined;
  if (joined) return joined;
  // An address and its port.
  if (value.length === 2 && isBare(value[0]) && typeof value[1] === "number") return [value[0]];
  const properties = asProperty(value[0]) ? value.map(asProperty) : [];
  const names = new Set(properties.map((property) => property?.[0]));
  if (properties.length > 0 && names.size === value.length && !names.has(undefined))
    return Object.fromEntries(properties.filter((property) => property !== undefined));
  if (isInner && value.every(isScalar) && !value.every((item) => holdsAddresses(item, key)))
    return Object.fromEntries(value.map((item, index) => [index + 1, item]));
  return value.every(isScalar) ? value : value.flatMap((item) => simplified(item, key, true) ?? []);
}
