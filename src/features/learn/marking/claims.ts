import type { Question } from "../../../core/exercises/question.ts";
import { lengthOfNetmask } from "../../../core/ip/mask.ts";
import { parseAddress } from "../../../core/ip/parse-address.ts";

/** All that an answer says. It is right only if all of it is. */
export interface Claims {
  /** Each value that is offered as the answer, in the usual spelling of its kind. */
  readonly candidates: readonly string[];
  /** The prefix lengths stated beside them. */
  readonly lengths?: readonly number[];
  readonly hasFalseStep?: boolean;
}

/**
 * Reads lower-case text, or gives undefined for text of another shape. A test says which answers cannot be read before
 * it is marked, so that must never depend on whether they are right.
 */
export type AnswerReader = (text: string, question: Question) => Claims | undefined;

/** The numbers, addresses, blocks and lengths that a question itself states. */
export function givenIn({ prompt }: Question): string[] {
  const values =
    prompt.replace(/(?<=\d),(?=\d{3})/g, "").match(/[\da-f]*:[\da-f:]+(\/\d+)?|[\d./]*\d/g) ?? [];
  return values.flatMap((value) => [value, ...value.split(/(?=\/)/)]);
}

export function lengthOfMask(text: string): number | undefined {
  const mask = parseAddress(text);
  return mask.ok && text.startsWith("255.") ? lengthOfNetmask(mask.value) : undefined;
}

const HOST_COUNT = /(?<![\d./])(\d+(?:,\d{3})*) (?:usable )?hosts\b/g;

/** Takes remarks such as “62 hosts” out of an answer, to be checked apart. */
export function takeHostCounts(text: string): { rest: string; hostCounts: number[] } {
  return {
    rest: text.replace(HOST_COUNT, ""),
    hostCounts: Array.from(text.matchAll(HOST_COUNT), ([, count = ""]) => Number(count.replaceAll(",", ""))),
  };
}

/** Whether “62 hosts” may stand beside a length: it is what the block holds, or the need that the block is sized for. */
export function isHostCountOf(count: number, length: number, question: Question): boolean {
  const usableIn = (own: number) => 2 ** (32 - own) - (question.reserved ?? 2);
  const isNeed = givenIn(question).includes(String(count));
  return count === usableIn(length) || (isNeed && count < usableIn(length) && count > usableIn(length + 1));
}
