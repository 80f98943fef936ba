import { create } from "zustand";
import type { Cidr, Version } from "../core/ip/address.ts";
import { formatAddress, formatCidr } from "../core/ip/format-address.ts";
import { netmaskOf } from "../core/ip/mask.ts";
import { parseLength } from "../core/ip/parse-prefix.ts";
import { failIncomplete, mapResult, shiftSpan, unwrap, type Problem, type Result } from "../core/result.ts";
import { readInput } from "../formats/input/read-input.ts";
import type { Reading } from "../formats/input/reading.ts";
import {
  EXAMPLE,
  readCalculatorLink,
  writeCalculatorLink,
  type Calculation,
} from "../formats/links/calculator-link.ts";
import { planLinkKind } from "../formats/links/plan-link-kind.ts";
import { beforeSharing, onVisit, useVisit, writeFragment } from "./address-bar.ts";

interface CalculatorState {
  /** Its input is the last text that could be read. */
  readonly calculation: Calculation;
  /** What that input stands for. */
  readonly reading: Reading;
  /** What is in the field. */
  readonly text: string;
  readonly problem?: Problem;
  /** The person has stopped typing, so unfinished text may be called wrong. */
  readonly settled: boolean;
  readonly linkProblem?: string;
}

export const useCalculator = create<CalculatorState>(() => ({
  calculation: EXAMPLE,
  reading: unwrap(readInput(EXAMPLE.input)),
  text: EXAMPLE.input,
  settled: true,
}));

const { getState, setState } = useCalculator;

/** Changes to one control this close together share a history entry. */
const BURST_MS = 1500;
/** Browsers refuse more than about ten writes to the history a second. */
const WRITE_MS = 120;

let burst = { control: "", at: -Infinity };
let lastWrite = -Infinity;
let pendingWrite: ReturnType<typeof setTimeout> | undefined;

function writeLink(how?: "pushState"): void {
  clearTimeout(pendingWrite);
  lastWrite = performance.now();
  writeFragment("calculator", writeCalculatorLink(getState().calculation), how);
}

/** Sets part of the calculation. `control` says what the person is using, to group changes for Back and Forward. */
export function changeCalculation(change: Partial<Calculation>, control = Object.keys(change).join()): void {
  const before = getState().calculation;
  const calculation = { ...before, ...change };
  const now = performance.now();
  const continues = control === burst.control && now - burst.at < BURST_MS;
  const unchanged = writeCalculatorLink(calculation) === writeCalculatorLink(before);
  if (!continues && !unchanged) writeLink();
  setState({ calculation, linkProblem: undefined });
  if (unchanged) return;
  burst = { control, at: now };
  clearTimeout(pendingWrite);
  if (!continues) writeLink("pushState");
  else if (now - lastWrite > WRITE_MS) writeLink();
  else pendingWrite = setTimeout(writeLink, WRITE_MS);
}

/** Text that is read as the mask of a length. A few masks are also addresses in use, and need saying another way. */
export function maskInput(version: Version, length: number): string {
  const mask = formatAddress(netmaskOf(version, length));
  const reading = unwrap(readInput(mask));
  if (reading.kind === "address" && reading.mask?.isLikely) return mask;
  return version === 4 ? `cidrnetmask("0.0.0.0/${length}")` : `::/${length}`;
}

/** The full input that some text stands for: `/26` alone changes the length of the current address. */
function resolve(text: string, settled: boolean): Result<{ input: string; reading: Reading }> {
  // Its host may be an address, but it is the plan that is meant.
  if (planLinkKind(text)) return failIncomplete("plan-link", "", [0, 0]);
  const current = getState().reading;
  const lengthOnly = /^(\s*\/)(\S+)\s*$/.exec(text);
  if (lengthOnly && current.kind === "address") {
    const length = parseLength(lengthOnly[2] ?? "", current.cidr.version);
    const withLength = (own: number) =>
      current.mask?.isLikely
        ? maskInput(current.cidr.version, own)
        : formatCidr({ ...current.cidr, length: own });
    return length.ok
      ? resolve(withLength(length.value), true)
      : shiftSpan(length, lengthOnly[1]?.length ?? 0);
  }
  // "192" is a valid integer, but far more often the start of an address.
  if (!settled && /^\d{1,4}$/.test(text)) return failIncomplete("unfinished", "", [0, 0]);
  return mapResult(readInput(text), (reading) => {
    // The rest of a tool's output, such as a MAC or a host name, has no place in a shared link.
    const isOutput =
      reading.kind === "address" &&
      reading.hasLength &&
      !reading.call &&
      /\S\s+\S/.test(text) &&
      /[g-z]{2}/i.test(text);
    return { input: isOutput ? formatCidr(reading.cidr) : text, reading };
  });
}

/** Puts text in the field and, if it can be read, in the calculation. Without a `control`, history is left alone. */
function show(text: string, settled: boolean, control?: string): void {
  const resolved = resolve(text, settled);
  if (!resolved.ok) return setState({ text, settled, problem: resolved.error });
  const { input, reading } = resolved.value;
  setState({ text, settled, reading, problem: undefined });
  if (control) changeCalculation({ input }, control);
  else setState({ calculation: { ...getState().calculation, input } });
}

export function typeInput(text: string, settled = false): void {
  if (burst.control === "typing") burst.at = performance.now();
  show(text, settled, "typing");
}

/** Enter, or leaving the field: the text is final, and what is typed next is a new history entry. */
export function commitInput(): void {
  typeInput(getState().text, true);
  const { problem, calculation } = getState();
  if (!problem) setState({ text: calculation.input });
  if (burst.control === "typing") burst = { control: "", at: -Infinity };
}

/** Puts a value in the field. Without a `control`, it is a history entry of its own. */
export function setInput(input: string, control = input): void {
  show(input, true, control);
}

export function setCidr(cidr: Cidr, control?: string): void {
  setInput(formatCidr(cidr), control);
}

// A write still waiting belongs to the history entry that was just left.
useVisit.subscribe(() => clearTimeout(pendingWrite));

onVisit("calculator", (fragment) => {
  burst = { control: "", at: -Infinity };
  const link = readCalculatorLink(fragment);
  const calculation = link.ok ? link.value : getState().calculation;
  setState({
    calculation: { ...calculation, input: getState().calculation.input },
    linkProblem: link.ok ? undefined : link.error.message,
  });
  show(calculation.input, true);
  if (fragment === "") writeLink();
});

beforeSharing.calculator = () => {
  writeLink();
  return getState().problem && { warning: "The field has an error, so the link holds the last valid input." };
};
