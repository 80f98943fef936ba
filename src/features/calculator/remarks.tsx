import { useState, type ReactNode } from "react";
import { formatCidr, formatPrefix } from "../../core/ip/format-address.ts";
import { networkOf } from "../../core/ip/prefix.ts";
import { sizeOf } from "../../core/ip/range.ts";
import { classOf } from "../../core/registry/address-class.ts";
import { plural } from "../../core/wording.ts";
import { readInput } from "../../formats/input/read-input.ts";
import type { Choice } from "../../formats/input/read-output.ts";
import type { Operand, Question } from "../../formats/input/read-question.ts";
import type { AddressReading, Reading } from "../../formats/input/reading.ts";
import { maskInput, writeInput } from "../../formats/input/write-input.ts";
import { goTo } from "../../store/address-bar.ts";
import { choose, setCidr, setInput, useCalculator } from "../../store/calculator.ts";
import { Button } from "../../ui/button.tsx";
import { Bar } from "../../ui/layout.tsx";
import { breakable } from "../../ui/values.tsx";

function operandsOf(question: Question): readonly Operand[] {
  switch (question.kind) {
    case "contains":
      return [question.inner, question.outer];
    case "summary":
      return question.operands;
    case "hosts":
      return question.block ? [question.block] : [];
    case "subnets":
      return typeof question.outer === "number" ? [] : [question.outer];
  }
}

const COMMON_LENGTHS = { 4: [8, 16, 24, 28, 30], 6: [32, 48, 56, 64] };
const EIGHT_PAIRS = /^([\da-f]{2}:){7}[\da-f]{2}$/i;
const MOST_OFFERED = 2;
const MOST_CHOICES = 6;

type Offer = readonly [label: string, run: () => void];

interface Remarks {
  /** What was assumed or skipped. */
  readonly warnings?: readonly string[];
  readonly note?: string;
  /** The other things that the text may have meant. */
  readonly offers: readonly Offer[];
}

function offerSets(inputs: readonly string[]): Offer {
  async function open(): Promise<void> {
    const { packRecipe, stepOf } = await import("../../formats/links/sets-link.ts");
    goTo(`sets/${packRecipe({ max: "", steps: [stepOf("add", inputs.join("\n"))] }).payload}`);
  }
  return [inputs.length > 2 ? "Open all in Sets" : "Open both in Sets", () => void open()];
}

function offersOfOthers({ leftOut = [] }: Reading, own: string): Offer[] {
  const values = leftOut.flatMap((text) => {
    const other = readInput(text);
    return other.ok ? writeInput(other.value, text) : [];
  });
  const others = [...new Set(values)].filter((other) => other !== own);
  if (others.length === 0) return [];
  const compare: Offer = ["Compare the two", () => setInput([own, ...others].join(", "))];
  return [
    ...others.slice(0, MOST_OFFERED).map((other): Offer => [`Open ${other}`, () => setInput(other)]),
    ...(others.length === 1 ? [compare] : []),
    offerSets([own, ...others]),
  ];
}

function remarksOnCall(
  { cidr, warnings }: AddressReading,
  { from, blocks }: NonNullable<AddressReading["call"]>,
): Remarks {
  if (blocks.length > 1) return { note: warnings.join(" "), offers: [offerSets(blocks.map(formatPrefix))] };
  const block = networkOf(cidr);
  const bits = plural(block.length - from.length, "bit");
  return {
    note: `${bits} added to the /${from.length}, set to ${(block.first - from.first) / sizeOf(block)}.`,
    offers: [],
  };
}

function remarksOnAddress(reading: AddressReading, input: string, typed: string): Remarks {
  const { cidr, mask, call, warnings, spareLengths = [] } = reading;
  if (call) return remarksOnCall(reading, call);
  if (mask?.isLikely) return { offers: [["Read as an address", () => setCidr(cidr)]] };
  const withLength = (length: number) => () => setCidr({ ...cidr, length });
  const needsLength = !reading.hasLength && !reading.leftOut && spareLengths.length === 0;
  const classful = classOf(cidr)?.networks?.length;
  const offers: Offer[] = needsLength
    ? COMMON_LENGTHS[cidr.version].map((length) => [
        `/${length}${length === classful ? " classful" : ""}`,
        withLength(length),
      ])
    : spareLengths.slice(0, MOST_OFFERED).map((length) => [`Use /${length}`, withLength(length)]);
  offers.push(...offersOfOthers(reading, input));
  if (mask && mask.length > 0)
    offers.push([
      `Read as the ${mask.kind} of a /${mask.length}`,
      () => setInput(maskInput(cidr.version, mask.length)),
    ]);
  if (EIGHT_PAIRS.test(typed)) offers.push(["Read as an EUI-64", () => setInput(typed.replaceAll(":", "-"))]);
  return { warnings, note: needsLength ? "Add a length:" : undefined, offers };
}

function remarksOnQuestion(question: Question): Remarks {
  const operands = operandsOf(question);
  return {
    warnings: [...new Set(operands.flatMap((operand) => operand.warnings))],
    offers:
      question.kind === "summary" ? [offerSets(operands.map((operand) => writeInput(operand, "")))] : [],
  };
}

function Choices({
  choices,
  shown,
}: {
  readonly choices: readonly Choice[];
  readonly shown?: string;
}): ReactNode {
  const [expanded, expand] = useState<readonly Choice[]>();
  const listed =
    expanded === choices || choices.length <= MOST_CHOICES ? choices : choices.slice(0, MOST_CHOICES - 1);
  return (
    <Bar role="group" aria-label="In the pasted output" className="w-full gap-1.5">
      {listed.map((choice, index) => (
        <Button
          key={index}
          small
          aria-pressed={formatCidr(choice.reading.cidr) === shown}
          className="h-auto! min-h-7 max-w-full flex-wrap justify-start! gap-y-0 text-left whitespace-normal! aria-pressed:border-network aria-pressed:bg-network-soft"
          onClick={() => choose(choice)}
        >
          {choice.name}{" "}
          <span className="font-mono font-normal">{breakable(writeInput(choice.reading, ""))}</span>
        </Button>
      ))}
      {listed !== choices && (
        <Button small look="quiet" onClick={() => expand(choices)}>
          Show all {choices.length}
        </Button>
      )}
    </Bar>
  );
}

/** What was assumed about the text, and what else it may have meant, each a click away. */
export default function RemarksBar(): ReactNode {
  const { subject, choices, calculation, text } = useCalculator();
  if (choices.length > 1)
    return (
      <Choices choices={choices} shown={subject.kind === "address" ? formatCidr(subject.cidr) : undefined} />
    );
  const {
    warnings = [],
    note,
    offers,
  }: Remarks = subject.kind === "question"
    ? remarksOnQuestion(subject.question)
    : subject.kind === "address"
      ? remarksOnAddress(subject, calculation.input, text.trim())
      : { warnings: subject.warnings, offers: offersOfOthers(subject, calculation.input) };
  return (
    <Bar className="gap-1.5 empty:hidden">
      {warnings.length > 0 && (
        <p role="status" className="mr-1 wrap-anywhere text-borrowed">
          {warnings.join(" ")}
        </p>
      )}
      {note && <span className="text-muted">{note}</span>}
      {offers.map(([label, run]) => (
        <Button key={label} small onClick={run}>
          {label}
        </Button>
      ))}
    </Bar>
  );
}
