import { itemAt } from "../arrays.ts";
import { toGroupedBits } from "../ip/address-forms.ts";
import { formatPrefix } from "../ip/format-address.ts";
import { commonPrefix, hostBitsOf, networkOf, prefixAt, sizeOfLength } from "../ip/prefix.ts";
import { sizeOf } from "../ip/range.ts";
import { allocate } from "../plan/edit/allocate.ts";
import { newNetwork } from "../plan/plan.ts";
import { PROVIDERS, type Provider } from "../providers/providers.ts";
import { lengthForAddresses, lengthForHosts, usableCount } from "../providers/usable.ts";
import { unwrap } from "../result.ts";
import { formatCount, listOf } from "../wording.ts";
import { anyHost, anyLength, type Generator, type Level } from "./question.ts";
import { Random } from "./random.ts";

function anyRules(random: Random, level: Level): { provider: Provider; where: string; reserved: bigint } {
  const provider = level === 3 ? random.pick(["none", "aws", "azure", "gcp"] as const) : "none";
  const block = prefixAt(4, 0n, 24);
  return {
    provider,
    where: provider === "none" ? "" : ` on ${PROVIDERS[provider].label}`,
    reserved: sizeOf(block) - usableCount(block, provider),
  };
}

export const hostCount: Generator = (random, level) => {
  const { provider, where, reserved } = anyRules(random, level);
  const block = prefixAt(4, 0n, provider === "none" ? anyLength(random, level) : random.between(18, 28));
  const [bits, size, usable] = [hostBitsOf(block), sizeOf(block), usableCount(block, provider)];
  return {
    prompt: `How many usable hosts does a /${block.length} have${where}?`,
    kind: "number",
    answer: String(usable),
    steps: [
      `The host bits are 32 − ${block.length} = ${bits}.`,
      `That gives 2^${bits} = ${formatCount(size)} addresses, of which ${reserved} are reserved${where}.`,
      `${formatCount(size)} − ${reserved} = ${formatCount(usable)}.`,
    ],
    slips: [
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
    ],
  };
};

export const sizing: Generator = (random, level) => {
  const { provider, where, reserved } = anyRules(random, level);
  const power = 2 ** random.between(4, [7, 10, 13][level - 1] ?? 7);
  // Past the first level, counts often sit at the edge where the reserved addresses matter.
  const hosts = BigInt(
    level > 1 && random.pick([true, false])
      ? power - random.between(0, 5)
      : random.between(power / 2 + 1, power - 6),
  );
  const length = unwrap(lengthForHosts(4, hosts, { provider }));
  const careless = unwrap(lengthForAddresses(4, hosts));
  return {
    prompt: `What is the longest prefix that holds ${formatCount(hosts)} hosts${where}?`,
    kind: "length",
    answer: `/${length}`,
    steps: [
      `Add the ${reserved} reserved addresses: ${formatCount(hosts)} + ${reserved} = ${formatCount(hosts + reserved)}.`,
      `The first power of two that is enough is 2^${32 - length} = ${formatCount(sizeOfLength(4, length))}.`,
      `That takes ${32 - length} host bits, and 32 − ${32 - length} = ${length}: a /${length}.`,
    ],
    slips: [
      [
        `/${careless}`,
        where
          ? `You forgot the ${reserved} reserved addresses.`
          : "You forgot to subtract two: that size has the addresses, but not the hosts.",
      ],
      [
        `/${length + 1}`,
        `A /${length + 1} is too small: it has ${formatCount(usableCount(prefixAt(4, 0n, length + 1), provider))} usable hosts.`,
      ],
      [`/${length - 1}`, "That holds them, but so does a block half its size."],
      [`/${32 - length}`, "That is the number of host bits. Subtract it from 32."],
    ],
  };
};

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
  const [first, last] = [itemAt(blocks, 0), itemAt(blocks, count - 1)];
  const cover = commonPrefix(first, last);
  const bits = (value: bigint) => toGroupedBits({ version: 4, value });
  const around = (by: number) => formatPrefix(prefixAt(4, first.first, cover.length + by));
  return {
    prompt: `What is the smallest single block that covers ${listOf(blocks.map(formatPrefix))}?`,
    kind: "block",
    answer: formatPrefix(cover),
    steps: [
      `Write the lowest and the highest address in binary: ${bits(first.first)} and ${bits(last.last)}.`,
      `From the left, they agree in their first ${cover.length} bits.`,
      `Keep those bits and clear the rest: ${formatPrefix(cover)}.`,
    ],
    slips: [
      [around(1), `That is too small: it leaves out ${formatPrefix(last)}.`],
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

  return {
    prompt: `From the start of ${formatPrefix(range)}, allocate the smallest subnets for ${listOf(asked.map(({ hosts }) => String(hosts)))} hosts, largest first. Give the ${needs.length} blocks.`,
    kind: "blocks",
    answer,
    steps: [
      `Size each need, allowing two reserved addresses: ${listOf(needs.map(({ hosts, length }) => `${hosts} takes a /${length}`))}.`,
      `The largest goes first, at ${formatPrefix(itemAt(made, 0))}. Each of the others starts where the one before it ends.`,
      `That gives ${answer}.`,
    ],
    slips: [],
  };
};
