import { formatAddress, formatCidr, formatPrefix, formatRange, formatValue } from "../ip/format-address.ts";
import { networkOf, type Prefix } from "../ip/prefix.ts";
import { sameRange, sizeOf } from "../ip/range.ts";
import { blockSizeSteps } from "./block-size.ts";
import { anyHost, sizeOfBlock, type Generator, type Slip } from "./question.ts";

const text = (value: bigint) => formatValue(4, value);
const between = (first: bigint, last: bigint) => formatRange({ version: 4, first, last }, " - ");

/** The answer that a neighbouring block would give. */
function offByOneBlock(block: Prefix, answerAt: (shift: bigint) => string): Slip[] {
  return [-1n, 1n].map((by) => [
    answerAt(by * sizeOf(block)),
    `You are off by one block: that belongs to the one ${by < 0n ? "before" : "after"}.`,
  ]);
}

export const ends: Generator = (random, level) => {
  const subject = anyHost(random, level);
  const block = networkOf(subject);
  const { first, last } = block;
  const toStart = blockSizeSteps(subject);
  const toEnd = [...toStart, `The next block starts at ${text(last + 1n)}. This one ends just before that.`];
  const asked = random.pick(
    level === 1 ? ["network", "broadcast", "last"] : ["network", "broadcast", "first", "last", "range"],
  );
  const address = (what: string, value: bigint, steps: string[], slips: Slip[]) => ({
    prompt: `What is the ${what} of ${formatCidr(subject)}?`,
    kind: "address" as const,
    answer: text(value),
    steps,
    slips: [...slips, ...offByOneBlock(block, (shift) => text(value + shift))],
    subject,
  });

  if (asked === "network")
    return address("network address", first, toStart, [
      [text(first + 1n), "You gave the first host. The network address is the one before it."],
    ]);
  if (asked === "first") {
    return address(
      "first usable address",
      first + 1n,
      [...toStart, `That one names the network, so the first host is ${text(first + 1n)}.`],
      [[text(first), "You gave the network address for the first host. Add one."]],
    );
  }
  if (asked === "broadcast") {
    return address(
      "broadcast address",
      last,
      [...toEnd, `The broadcast is the last address: ${text(last)}.`],
      [
        [text(last - 1n), "You gave the last host. The broadcast is the one after it."],
        [text(last + 1n), "That is where the next block starts. The broadcast is the one before it."],
      ],
    );
  }
  if (asked === "last") {
    return address(
      "last usable address",
      last - 1n,
      [...toEnd, `${text(last)} is the broadcast, so the last host is ${text(last - 1n)}.`],
      [[text(last), "You gave the broadcast for the last host. Subtract one."]],
    );
  }
  return {
    prompt: `What is the usable range of ${formatCidr(subject)}?`,
    kind: "range",
    answer: between(first + 1n, last - 1n),
    steps: [...toEnd, `Leave out the network address and the broadcast: ${between(first + 1n, last - 1n)}.`],
    slips: [
      [
        between(first, last),
        "That is the whole range. Its first address names the network and its last is the broadcast.",
      ],
      [between(first + 1n, last), "You gave the broadcast for the last host. Subtract one."],
      [between(first, last - 1n), "You gave the network address for the first host. Add one."],
      ...offByOneBlock(block, (shift) => between(first + 1n + shift, last - 1n + shift)),
    ],
    subject,
  };
};

export const sameSubnet: Generator = (random, level) => {
  const subject = anyHost(random, level, level === 1 ? random.between(25, 28) : undefined);
  const [block, size] = [networkOf(subject), sizeOfBlock(subject)];
  const offset = BigInt(random.between(1, Number(size) - 2));
  const near = block.first + random.pick([0n, 0n, size, -size]) + offset;
  const other = { ...subject, value: near === subject.value ? near + (offset === 1n ? 1n : -1n) : near };
  const isSame = sameRange(networkOf(other), block);
  return {
    prompt: `With a /${subject.length}, are ${formatAddress(subject)} and ${formatAddress(other)} in the same subnet?`,
    kind: "choice",
    choices: ["Yes", "No"],
    answer: isSame ? "Yes" : "No",
    steps: [
      ...blockSizeSteps(subject),
      `${formatAddress(other)} is in ${formatPrefix(networkOf(other))}: ${isSame ? "the same block" : "a different block"}.`,
    ],
    slips: [],
    subject,
  };
};
