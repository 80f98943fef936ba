import { dotted, type Question } from "../../../core/exercises/question.ts";
import type { Address, Cidr } from "../../../core/ip/address.ts";
import { formatAddress, formatCidr, formatRange } from "../../../core/ip/format-address.ts";
import { parseAddress } from "../../../core/ip/parse-address.ts";
import { isNetworkAddress, networkOf } from "../../../core/ip/prefix.ts";
import { sameRange } from "../../../core/ip/range.ts";
import { isHostCountOf, lengthOfMask, takeHostCounts, type AnswerReader } from "./claims.ts";
import { hasOnly, ofType, scanAnswer, type Token } from "./scan-answer.ts";

/** An address in an answer, with the lengths and netmasks that follow it. */
interface Mention {
  readonly address: Address;
  readonly lengths: number[];
  readonly isAfterOr: boolean;
}

/** The missing octets come from the address before, or else from the question if it fixes them. */
function completed(tail: string, before: Address | undefined, { within }: Question): string {
  const missing = 4 - tail.split(".").length;
  const start = before
    ? formatAddress(before)
    : within && within.length >= 8 * missing && dotted(within.first);
  return start ? [...start.split(".").slice(0, missing), tail].join(".") : "";
}

function mentionsIn(tokens: readonly Token[], question: Question): Mention[] | undefined {
  const mentions: Mention[] = [];
  let isAfterOr = false;
  for (const { type, text } of tokens) {
    const last = mentions.at(-1);
    const length = type === "length" ? Number(text) : lengthOfMask(text);
    if (type === "sign") isAfterOr ||= text === "or";
    else if (length !== undefined) {
      if (!last || length > (last.address.version === 4 ? 32 : 128)) return undefined;
      last.lengths.push(length);
      isAfterOr = false;
    } else {
      const address = parseAddress(type === "address" ? text : completed(text, last?.address, question));
      if (!address.ok) return undefined;
      mentions.push({ address: address.value, lengths: [], isAfterOr });
      isAfterOr = false;
    }
  }
  return mentions;
}

const lengthsOf = (mentions: readonly Mention[]) => mentions.flatMap(({ lengths }) => lengths);
const cidrsOf = ({ address, lengths }: Mention): Cidr[] =>
  [...new Set(lengths)].map((length) => ({ ...address, length }));

export const readAddress: AnswerReader = (text, question) => {
  const tokens = scanAnswer(text, question);
  const mentions = tokens && hasOnly(tokens, ["address", "tail", "length"]) && mentionsIn(tokens, question);
  if (!mentions) return undefined;
  return { candidates: mentions.map(({ address }) => formatAddress(address)), lengths: lengthsOf(mentions) };
};

/** `10.0.0.1 - 10.0.0.62`, `.1 to .62`, `10.0.0.1-62`, or a block that stands for its whole range. */
export const readRange: AnswerReader = (text, question) => {
  if (/\b(last|end|max)\b.*\b(first|start|min)\b/.test(text)) return undefined;
  const { rest, hostCounts } = takeHostCounts(text.replace(/(?<=\d) addresses\b/g, " hosts"));
  const tokens = scanAnswer(rest, question);
  if (!tokens || !hasOnly(tokens, ["address", "tail", "length", "number"], "-", "to")) return undefined;
  const mentions = mentionsIn(tokens, question) ?? [];
  const alone = mentions.length % 2 === 1 ? mentions.find(({ lengths }) => lengths.length > 0) : undefined;
  const ends = mentions.filter((mention) => mention !== alone);
  const blocks = alone ? cidrsOf(alone) : [];
  if (!blocks.every(isNetworkAddress) || (hostCounts.length > 0 && ends.length === 0)) return undefined;
  // Beside a range, the question's own block only says where the range is.
  const isSetting = (block: Cidr) =>
    ends.length > 0 && question.within && sameRange(networkOf(block), question.within);
  const candidates = blocks
    .filter((block) => !isSetting(block))
    .map((block) => formatRange(networkOf(block), " - "));
  for (let index = 0; index < ends.length; index += 2) {
    const [first, last] = ends.slice(index);
    if (!first || !last || last.isAfterOr || last.address.value < first.address.value) return undefined;
    const size = Number(last.address.value - first.address.value) + 1;
    if (hostCounts.some((count) => count !== size)) return undefined;
    candidates.push(`${formatAddress(first.address)} - ${formatAddress(last.address)}`);
  }
  return { candidates, lengths: lengthsOf(ends) };
};

/** A route may be named by anything in its row of the table. */
function withRoutesNamed(text: string, { table }: Question): string {
  if (!table) return text;
  return text.replace(/\bdefault\b/g, "0.0.0.0/0").replace(/gi?0\/\d+|[\d.]+\d/g, (name) => {
    const route = table.routes.find(
      ({ nextHop, port }) => name === nextHop || name.replace(/gi?/, "Gi") === port,
    );
    return route?.destination ?? name;
  });
}

export const readBlock: AnswerReader = (text, question) => {
  const tokens = scanAnswer(withRoutesNamed(text, question), question);
  const mentions = tokens && hasOnly(tokens, ["address", "length"]) && mentionsIn(tokens, question);
  if (!mentions) return undefined;
  const implied = question.length === undefined ? [] : [question.length];
  const blocks = mentions.map((mention) =>
    cidrsOf(mention.lengths.length > 0 ? mention : { ...mention, lengths: implied }),
  );
  return blocks.every(({ length }) => length > 0) ? { candidates: blocks.flat().map(formatCidr) } : undefined;
};

const LIST_MARKER = /(?<![\w./])(?:[1-4][).]|(?<=subnet )[1-4]:|[a-d][):]) /g;

/** In any order, each perhaps with its count of hosts. */
export const readBlocks: AnswerReader = (text, question) => {
  const tokens = scanAnswer(text.replace(LIST_MARKER, "").replace(/(?<![\d.])(?=\d+\/\d)/g, "."), question);
  if (!tokens || !hasOnly(tokens, ["address", "tail", "length", "number"], "-")) return undefined;
  const mentions = mentionsIn(
    tokens.filter(({ type }) => type !== "number"),
    question,
  );
  if (!mentions?.length || mentions.some(({ lengths, isAfterOr }) => isAfterOr || lengths.length === 0))
    return undefined;
  const blocks = mentions.flatMap(cidrsOf);
  const counts = ofType(tokens, "number");
  if (!counts.every((count, index) => isHostCountOf(Number(count), blocks[index]?.length ?? 32, question)))
    return undefined;
  const inOrder = blocks.toSorted((a, b) => Number(a.value - b.value));
  return { candidates: [inOrder.map(formatCidr).join(", ")] };
};

/** As written, since that is the question. Using “::” twice is a wrong answer, not an unreadable one. */
export const readNotation: AnswerReader = (text, question) => {
  const tokens = scanAnswer(text, question);
  if (!tokens || !hasOnly(tokens, ["address"])) return undefined;
  const candidates = ofType(tokens, "address");
  const isAttempt = (own: string) =>
    own.includes(":") && (parseAddress(own).ok || own.split("::").length > 2);
  return candidates.every(isAttempt) ? { candidates } : undefined;
};
