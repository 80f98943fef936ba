import { placeValuesOf, toBytes } from "../ip/address-forms.ts";
import { formatAddress } from "../ip/format-address.ts";
import { netmaskOf, wildcardOf } from "../ip/mask.ts";
import { anyLength, mistakeIf, type Generator, type Question } from "./question.ts";
import { WRONG_OCTET } from "./wrong-blocks.ts";

const bitsOf = (octet: number) => octet.toString(2).padStart(8, "0");
const sumOf = (octet: number) => placeValuesOf(octet).join(" + ") || "0";
const PLACES = `The places are worth ${placeValuesOf(255).join(", ")}, from left to right.`;

export const binary: Generator = (random, level) => {
  const octet =
    level === 1
      ? (1 << random.between(4, 7)) | (1 << random.between(0, 3))
      : random.between(level === 2 ? 3 : 129, level === 2 ? 200 : 254);
  const bits = bitsOf(octet);
  const backwards = [...bits].reverse().join("");
  const mistake = "You read the places backwards: 128 is on the left.";
  if (random.pick([true, false])) {
    return {
      prompt: `What is ${bits} in decimal?`,
      kind: "number",
      answer: String(octet),
      steps: [
        PLACES,
        `The ones stand in the places ${placeValuesOf(octet).join(", ")}. Add those.`,
        `${sumOf(octet)} = ${octet}.`,
      ],
      mistakes: [[String(parseInt(backwards, 2)), mistake]],
    };
  }
  return {
    prompt: `Write ${octet} in binary.`,
    kind: "binary",
    answer: bits,
    steps: [
      PLACES,
      `Take the largest place that fits, and repeat with what is left: ${octet} = ${sumOf(octet)}.`,
      `Write 1 in those places and 0 in the rest: ${bits}.`,
    ],
    mistakes: [[backwards, mistake]],
  };
};

export function maskQuestion(length: number, asked: "mask" | "length" | "wildcard"): Question {
  const mask = formatAddress(netmaskOf(4, length));
  const wildcard = formatAddress(wildcardOf(4, length));
  const whole = Math.floor(length / 8);
  const rest = length % 8;
  const partial = toBytes(netmaskOf(4, length))[whole] ?? 0;
  const toMask = [
    `/${length} means ${length} ones from the left, then zeros. Each full octet of ones is 255.`,
    `${length} = ${whole} × 8 + ${rest}, so the octet after the 255s is ${bitsOf(partial)}, which is ${partial}.`,
  ];
  if (asked === "length") {
    return {
      prompt: `What prefix length is the netmask ${mask}?`,
      kind: "length",
      answer: `/${length}`,
      steps: [
        "The length is the number of ones in the mask. Each 255 has 8.",
        `${partial} is ${bitsOf(partial)}, which has ${rest}.`,
        `${whole} × 8 + ${rest} = ${length}, so it is /${length}.`,
      ],
      mistakes: [
        [`/${32 - length}`, "You counted the zeros, which are the host bits. The length counts the ones."],
        ...[-8, 8].flatMap((by) =>
          mistakeIf(
            length + by <= 32,
            `/${length + by}`,
            `You worked in the wrong octet: the mask has ${whole} octets of 255.`,
          ),
        ),
      ],
    };
  }
  const near = (of: typeof netmaskOf) =>
    [-1, 1, -8, 8].flatMap((by) =>
      mistakeIf(
        length + by > 0 && length + by <= 32,
        formatAddress(of(4, Math.min(length + by, 32))),
        Math.abs(by) === 1 ? `That is for /${length + by}: one bit off.` : WRONG_OCTET(length),
      ),
    );
  return asked === "mask"
    ? {
        prompt: `What is the netmask of a /${length}?`,
        kind: "mask",
        answer: mask,
        length,
        steps: [...toMask, `The netmask is ${mask}.`],
        mistakes: [
          [wildcard, "You gave the wildcard for the mask. A netmask has its ones on the left."],
          ...near(netmaskOf),
        ],
      }
    : {
        prompt: `What is the wildcard of a /${length}?`,
        kind: "wildcard",
        answer: wildcard,
        length,
        lesson: "wildcards",
        steps: [
          ...toMask,
          `The netmask is ${mask}. Subtract each of its octets from 255.`,
          `The wildcard is ${wildcard}.`,
        ],
        mistakes: [
          [mask, "You gave the mask for the wildcard. A wildcard is the mask with every bit flipped."],
          ...near(wildcardOf),
        ],
      };
}

export const masks: Generator = (random, level) =>
  maskQuestion(
    anyLength(random, level),
    random.pick(level === 1 ? (["mask", "length"] as const) : (["mask", "length", "wildcard"] as const)),
  );
