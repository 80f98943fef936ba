import type { Address, Cidr } from "../ip/address.ts";
import { formatAddress, formatValue } from "../ip/format-address.ts";
import { netmaskOf } from "../ip/mask.ts";
import { knownPrefix } from "../ip/parse-prefix.ts";
import { networkOf, prefixAt, type Prefix } from "../ip/prefix.ts";
import { sizeOf } from "../ip/range.ts";
import { classOf } from "../registry/address-class.ts";
import { Random } from "./random.ts";

export type Level = 1 | 2 | 3;

/** What sort of thing is asked for. With `compressed` and `expanded`, how an IPv6 address is written is the question. */
export type AnswerKind =
  | "number"
  | "octet"
  | "binary"
  | "address"
  | "mask"
  | "wildcard"
  | "length"
  | "mask-or-length"
  | "block"
  | "blocks"
  | "range"
  | "choice"
  | "compressed"
  | "expanded";

/** A wrong answer that people often give, and what went wrong. */
export type Mistake = readonly [answer: string, explanation: string];

export interface Route {
  readonly destination: string;
  readonly nextHop: string;
  readonly port: string;
}

export interface Question {
  /** The whole question, in words. */
  readonly prompt: string;
  /** The same question as an exam sets it: a routing table, and a prompt that refers to it. */
  readonly table?: { readonly prompt: string; readonly routes: readonly Route[] };
  readonly kind: AnswerKind;
  readonly choices?: readonly string[];
  /** In the usual spelling of its kind, as are the mistakes. */
  readonly answer: string;
  /** The solution steps, with this question's numbers. All but the last step serve as hints. */
  readonly steps: readonly string[];
  readonly mistakes: readonly Mistake[];
  /** The prefix length that goes with the answer. An answer need not state it, and must not state another. */
  readonly length?: number;
  /** The block that the question is set in. An answer may leave out the octets that it fixes, as in `.161`. */
  readonly within?: Prefix;
  /** How many of a subnet's addresses no host can have, if not two. */
  readonly reserved?: number;
  /** The address to show in binary beside the solution steps. */
  readonly subject?: Cidr;
  /** The lesson that teaches it, where that is not its topic's. */
  readonly lesson?: string;
}

export type Generator = (random: Random, level: Level) => Question;

/** The last octet, then any in the third, then anywhere. */
export function anyLength(random: Random, level: Level): number {
  return level === 1 ? random.between(24, 28) : level === 2 ? random.between(17, 30) : random.between(9, 29);
}

/** A private address that is neither the first nor the last of its block. */
export function anyHost(random: Random, level: Level, length = anyLength(random, level)): Cidr {
  const space = knownPrefix(
    length < 16
      ? "10.0.0.0/8"
      : level === 1
        ? "192.168.0.0/16"
        : random.pick(["10.0.0.0/8", "172.16.0.0/12"]),
  );
  const block = prefixAt(4, space.first + BigInt(random.between(0, Number(sizeOf(space)) - 1)), length);
  return { version: 4, value: block.first + BigInt(random.between(1, Number(sizeOf(block)) - 2)), length };
}

export function sizeOfBlock(cidr: Cidr): bigint {
  return sizeOf(networkOf(cidr));
}

export const dotted = (value: bigint): string => formatValue(4, value);
export const maskOf = (length: number): string => formatAddress(netmaskOf(4, length));
export const between = (first: bigint, last: bigint): string => `${dotted(first)} - ${dotted(last)}`;

/** The length that the address's class would give it. */
export function classLength(address: Address): number {
  return classOf(address)?.networks?.length ?? 32;
}

/** For a mistake that only some questions can invite. */
export const mistakeIf = (isPossible: boolean, answer: string, explanation: string): Mistake[] =>
  isPossible ? [[answer, explanation]] : [];
