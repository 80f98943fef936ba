import { itemAt } from "../arrays.ts";
import { formatPrefix } from "../ip/format-address.ts";
import { networkOf, prefixAt, sizeOfLength, wholeSpace } from "../ip/prefix.ts";
import { listOf } from "../wording.ts";
import { blockSizeOf, ORDINALS } from "./block-size.ts";
import { anyHost, between, dotted, mistakeIf, type Generator } from "./question.ts";

/** Three routes that hold a destination, and a longer one that just misses it. */
export const routeTaken: Generator = (random, level) => {
  const { value, length } = anyHost(
    random,
    level,
    level === 1 ? random.between(25, 27) : random.between(19, 27),
  );
  const best = prefixAt(4, value, length);
  const miss = prefixAt(4, value ^ sizeOfLength(4, length + 1), length + 1);
  const routes = random.shuffled([
    wholeSpace(4),
    prefixAt(4, value, length - random.between(2, 6)),
    best,
    miss,
  ]);
  const holding = routes.filter((route) => route !== miss);
  const named = holding.filter((route) => route.length > 0);
  return {
    prompt: `A router has the routes ${listOf(routes.map(formatPrefix))}. Which does a packet for ${dotted(value)} take?`,
    table: {
      prompt: `A router has this routing table. Which route does a packet for ${dotted(value)} take?`,
      routes: routes.map((route, index) => ({
        destination: formatPrefix(route),
        nextHop: `192.0.2.${4 * index + 1}`,
        port: `Gi0/${index}`,
      })),
    },
    kind: "block",
    choices: routes.map(formatPrefix),
    answer: formatPrefix(best),
    steps: [
      "Find every route that matches the address, and take the longest of those.",
      `${formatPrefix(miss)} runs from ${dotted(miss.first)} to ${dotted(miss.last)}, so it does not match. The others do.`,
      `The longest of them is ${formatPrefix(best)}.`,
    ],
    mistakes: [
      [formatPrefix(miss), "That is the longest route, but it does not match the address."],
      [
        formatPrefix(itemAt(holding, 0)),
        "You took the first route that matches. Their order does not matter, only their length.",
      ],
      [
        formatPrefix(
          itemAt(
            named.toSorted((a, b) => a.length - b.length),
            0,
          ),
        ),
        "You took the largest block. The longest prefix is the smallest block.",
      ],
    ],
  };
};

export const wildcardMatch: Generator = (random, level) => {
  const subject = anyHost(
    random,
    level,
    level === 1 ? random.between(25, 29) : random.between(level === 2 ? 18 : 11, 28),
  );
  const { first, last } = networkOf(subject);
  const { place, size, start } = blockSizeOf(subject);
  const unit = 1n << BigInt(8 * (3 - place));
  const wildcard = dotted(last - first);
  return {
    prompt: `Which addresses does the access list entry ${dotted(first)} ${wildcard} match?`,
    kind: "range",
    answer: between(first, last),
    length: subject.length,
    within: networkOf(subject),
    steps: [
      "The entry's address is the first that matches. Add the wildcard to it, octet by octet, for the last.",
      `In the ${ORDINALS[place]} octet, ${start} + ${size - 1} = ${start + size - 1}.${place < 3 ? " Every later octet may be anything up to 255." : ""}`,
      `It matches ${between(first, last)}.`,
    ],
    mistakes: [
      [
        between(first + 1n, last - 1n),
        "You excluded the network address and the broadcast. An access list matches those too.",
      ],
      [
        between(first, last - unit),
        `You took the wildcard's value, ${size - 1}, for the block size. The block size is one more.`,
      ],
      ...mistakeIf(
        place < 3,
        between(first, last - unit + 1n),
        "You left the octets after the boundary at 0. At the end of a block they are all 255.",
      ),
    ],
  };
};
