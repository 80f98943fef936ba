import { itemAt } from "../arrays.ts";
import { bitsToCount } from "../ip/address.ts";
import { toBytes } from "../ip/address-forms.ts";
import { formatPrefix } from "../ip/format-address.ts";
import { cidrOf, commonPrefix, hostBitsOf, networkOf, prefixAt, sizeOfLength } from "../ip/prefix.ts";
import { sizeOf } from "../ip/range.ts";
import { allocate } from "../plan/edit/allocate.ts";
import { newNetwork } from "../plan/plan.ts";
import type { Provider } from "../providers/ids.ts";
import { PROVIDERS } from "../providers/providers.ts";
import { lengthForAddresses, lengthForHosts, usableCount } from "../providers/usable.ts";
import { unwrap } from "../result.ts";
import { formatCount, listOf } from "../wording.ts";
import { blockSizeOf, ORDINALS } from "./block-size.ts";
import {
  anyHost,
  anyLength,
  between,
  dotted,
  mistakeIf,
  type Generator,
  type Level,
  type Question,
  type Mistake,
} from "./question.ts";
import { Random } from "./random.ts";

function anyProvider(random: Random, level: Level): Provider {
  return level === 3 ? random.pick(["none", "aws", "azure", "gcp"] as const) : "none";
}

function rulesOf(provider: Provider): { where: string; reserved: bigint } {
  const block = prefixAt(4, 0n, 24);
  return {
    where: provider === "none" ? "" : ` on ${PROVIDERS[provider].label}`,
    reserved: sizeOf(block) - usableCount(block, PROVIDERS[provider]),
  };
}

export const hostCount: Generator = (random, level) => {
  const provider = anyProvider(random, level);
  return hostsQuestion(provider === "none" ? anyLength(random, level) : random.between(18, 28), provider);
};

export function hostsQuestion(length: number, provider: Provider = "none"): Question {
  const { where, reserved } = rulesOf(provider);
  const block = prefixAt(4, 0n, length);
  const bits = hostBitsOf(block);
  const size = sizeOf(block);
  const usable = usableCount(block, PROVIDERS[provider]);
  return {
    prompt: `How many usable hosts does a /${block.length} have${where}?`,
    kind: "number",
    answer: String(usable),
    length,
    steps: [
      `The host bits are 32 − ${block.length} = ${bits}.`,
      `That gives 2^${bits} = ${formatCount(size)} addresses, of which ${reserved} are reserved${where}.`,
      `${formatCount(size)} − ${reserved} = ${formatCount(usable)}.`,
    ],
    mistakes: [
      [
        String(size),
        where
          ? `You forgot to subtract the ${reserved} reserved addresses.`
          : "You forgot to subtract two: the network address and the broadcast.",
      ],
      [String(size - 2n), `You subtracted two, but ${reserved} are reserved${where}.`],
      [String(size - 1n), "You subtracted only one. Both ends of the block are reserved."],
      [String(size * 2n - reserved), "You used one host bit too many."],
      [String(size / 2n - reserved), "You used one host bit too few."],
      ...mistakeIf(
        bits > 8 && bits % 8 > 2,
        String((1n << BigInt(bits % 8)) - reserved),
        "You counted the host bits of one octet only. The octets after it are all host bits too.",
      ),
    ],
    lesson: where ? "vpc" : undefined,
  };
}

export const sizing: Generator = (random, level) => {
  const provider = anyProvider(random, level);
  const power = 2 ** random.between(4, [7, 10, 13][level - 1] ?? 7);
  // Past the first level, counts often sit at the edge where the reserved addresses matter.
  const hosts = BigInt(
    level > 1 && random.pick([true, false])
      ? power - random.between(0, 5)
      : random.between(power / 2 + 1, power - 6),
  );
  return sizingQuestion(hosts, provider);
};

export function sizingQuestion(hosts: bigint, provider: Provider = "none"): Question {
  const { where, reserved } = rulesOf(provider);
  const length = unwrap(lengthForHosts(4, hosts, { rules: PROVIDERS[provider] }));
  const careless = unwrap(lengthForAddresses(4, hosts));
  return {
    prompt: `What is the longest prefix that holds ${formatCount(hosts)} hosts${where}?`,
    kind: "length",
    answer: `/${length}`,
    reserved: Number(reserved),
    steps: [
      `Add the ${reserved} reserved addresses: ${formatCount(hosts)} + ${reserved} = ${formatCount(hosts + reserved)}.`,
      `The first power of two that is enough is 2^${32 - length} = ${formatCount(sizeOfLength(4, length))}.`,
      `That takes ${32 - length} host bits, and 32 − ${32 - length} = ${length}: a /${length}.`,
    ],
    mistakes: [
      [
        `/${careless}`,
        where
          ? `You forgot the ${reserved} reserved addresses.`
          : "You forgot to subtract two: that size has the addresses, but not the hosts.",
      ],
      ...mistakeIf(
        careless !== length + 1,
        `/${length + 1}`,
        `A /${length + 1} is too small: it has ${formatCount(usableCount(prefixAt(4, 0n, length + 1), PROVIDERS[provider]))} usable hosts.`,
      ),
      [`/${length - 1}`, "That holds them, but so does a block half its size."],
      [`/${32 - length}`, "That is the number of host bits. Subtract it from 32."],
    ],
    lesson: where ? "vpc" : undefined,
  };
}

export const misaligned = (block: string): string =>
  `${block} is misaligned: a block must start at a multiple of its own size.`;

export const summarising: Generator = (random, level) => {
  const length = level === 1 ? 24 : random.between(22, 27);
  const room = networkOf(anyHost(random, level, length - Math.min(level + 1, 4)));
  const size = sizeOfLength(4, length);
  const slots = Number(sizeOf(room) / size);
  const count = level === 1 ? random.pick([2, 4]) : random.between(2, 4);
  const start = level === 1 ? count * random.between(0, slots / count - 1) : random.between(0, slots - count);
  const blocks = Array.from({ length: count }, (_, index) =>
    prefixAt(4, room.first + BigInt(start + index) * size, length),
  );
  const first = itemAt(blocks, 0);
  const last = itemAt(blocks, count - 1);
  const cover = commonPrefix(first, last);
  const byCount = length - bitsToCount(BigInt(count));
  const { place } = blockSizeOf(cidrOf(cover));
  const octetOf = (value: bigint) => itemAt(toBytes({ version: 4, value }), place);
  const around = (by: number) => formatPrefix(prefixAt(4, first.first, cover.length + by));
  return {
    prompt: `What is the smallest single block that covers ${listOf(blocks.map(formatPrefix))}?`,
    kind: "block",
    answer: formatPrefix(cover),
    steps: [
      `The blocks run from ${between(first.first, last.last).replace("-", "to")}: in the ${ORDINALS[place]} octet, from ${octetOf(first.first)} to ${octetOf(last.last)}.`,
      `Try block sizes there, doubling each time, until one block holds that whole stretch. A block starts at a multiple of its size.`,
      `A size of ${octetOf(cover.last) - octetOf(cover.first) + 1} does it, from ${octetOf(cover.first)} to ${octetOf(cover.last)}: ${formatPrefix(cover)}.`,
    ],
    mistakes: [
      ...mistakeIf(
        prefixAt(4, first.first, byCount).first !== first.first,
        `${dotted(first.first)}/${byCount}`,
        misaligned(`${dotted(first.first)}/${byCount}`),
      ),
      [around(1), `That is too small: it does not cover ${formatPrefix(last)}.`],
      [around(-1), "That covers them, but so does a block half its size."],
    ],
  };
};

export const vlsm: Generator = (random, level) => {
  const range = networkOf(anyHost(random, level, level === 3 ? 22 : 24));
  const lengths = [random.between(1, 2), 3, random.between(4, 5), 6]
    .slice(0, level + 1)
    .map((bits) => range.length + bits);
  const needs = lengths.map((length) => {
    const size = Number(sizeOfLength(4, length));
    return { name: "", version: 4 as const, length, hosts: random.between(size / 2 - 1, size - 2) };
  });
  const { made } = unwrap(allocate(newNetwork({ ranges: [range] }), needs));
  const asked = level === 1 ? needs : [...needs.slice(1), itemAt(needs, 0)];
  const answer = made.map(formatPrefix).join(", ");
  /** Each after the one before, moved up to where it may start if `isAligned`. */
  function inTurn(order: readonly number[], isAligned: boolean): string {
    let next = range.first;
    return order
      .map((length) => {
        const size = sizeOfLength(4, length);
        const first = isAligned ? ((next + size - 1n) / size) * size : next;
        next = first + size;
        return `${dotted(first)}/${length}`;
      })
      .join(", ");
  }

  return {
    prompt: `From the start of ${formatPrefix(range)}, allocate the smallest subnets for ${listOf(asked.map(({ hosts }) => String(hosts)))} hosts, largest first. Give the ${needs.length} blocks.`,
    kind: "blocks",
    answer,
    within: range,
    steps: [
      "Add 2 to each host count, and round up to a power of two. That is the size of its block.",
      `${listOf(needs.map(({ hosts, length }) => `${hosts} takes a /${length}`))}.`,
      `The largest goes first, at ${formatPrefix(itemAt(made, 0))}. Each of the others starts where the one before it ends.`,
      `That gives ${answer}.`,
    ],
    mistakes: [
      ...[true, false].map((isAligned): Mistake => [
        inTurn(lengths.toReversed(), isAligned),
        `You allocated the smallest first, which ${isAligned ? "leaves gaps" : "puts the larger blocks where they cannot start"}. Start with the largest.`,
      ]),
      ...mistakeIf(
        level > 1,
        inTurn(
          asked.map(({ length }) => length),
          true,
        ),
        "You took them in the order given. Sort them first, largest to smallest.",
      ),
      [
        inTurn(
          needs.map(({ hosts }) => unwrap(lengthForAddresses(4, BigInt(hosts)))),
          true,
        ),
        "You forgot the network address and the broadcast: each subnet needs two more addresses than it has hosts.",
      ],
    ],
  };
};
