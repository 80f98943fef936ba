import { itemAt } from "../../core/arrays.ts";
import type { Cidr, Version } from "../../core/ip/address.ts";
import { isMapped } from "../../core/ip/embedded-ipv4.ts";
import { toIpv4 } from "../../core/ip/convert-family.ts";
import { formatAddress, formatPrefix, formatRange } from "../../core/ip/format-address.ts";
import { netmaskOf } from "../../core/ip/mask.ts";
import {
  cidrOf,
  commonPrefix,
  networkOf,
  prefixAt,
  rangeToPrefixes,
  type Prefix,
} from "../../core/ip/prefix.ts";
import {
  contains,
  firstAddress,
  overlaps,
  relationOf,
  sizeOf,
  type AddressRange,
} from "../../core/ip/range.ts";
import type { ProviderRules } from "../../core/providers/rules.ts";
import { sizeFault } from "../../core/providers/sizes.ts";
import { lengthForHosts, usableCount } from "../../core/providers/usable.ts";
import { addressCount, setOf, setToPrefixes, versionsOf, type IpSet } from "../../core/sets/ip-set.ts";
import type { Operand, Question } from "../../formats/input/read-question.ts";
import { addressReading, type AddressReading } from "../../formats/input/reading.ts";
import { countOf } from "../../ui/values.tsx";
import { phrase, spanOf, value, type Answer, type Phrase } from "./answer.ts";

export interface QuestionAnswer extends Answer {
  /** What the rest of the page shows. */
  readonly shown?: Operand;
  /** It shows that block split into subnets of this length. */
  readonly splitLength?: number;
  /** It shows these blocks inside that one. */
  readonly parts?: readonly Prefix[];
}

const MOST_LISTED = 4;
const DOCUMENTATION = 0x20010db8n << 96n;

const rangeOf = (operand: Operand): AddressRange =>
  operand.kind === "range" ? operand.range : networkOf(operand.cidr);
const nameOfBlock = (prefix: Prefix) => value(formatPrefix(prefix));
const readingOf = (cidr: Cidr) => addressReading(cidr, true);

function nameOf(operand: Operand): Phrase {
  if (operand.kind === "range") return value(formatRange(operand.range));
  return operand.hasLength ? nameOfBlock(networkOf(operand.cidr)) : value(formatAddress(operand.cidr));
}

function listOfBlocks(prefixes: readonly Prefix[]): Phrase {
  if (prefixes.length > MOST_LISTED) return [`${prefixes.length} blocks`];
  const last = prefixes.length - 1;
  return prefixes.flatMap((prefix, index) => [
    index === 0 ? "" : index === last ? " and " : ", ",
    ...nameOfBlock(prefix),
  ]);
}

function answerContains(asked: Operand, outer: Operand): QuestionAnswer {
  const around = rangeOf(outer);
  // Dual-stack servers log IPv4 clients as IPv4-mapped addresses.
  const unmapped =
    asked.kind === "address" && around.version === 4 && isMapped(asked.cidr) ? toIpv4(asked.cidr) : undefined;
  const inner =
    asked.kind === "address" && unmapped?.ok ? addressReading(unmapped.value, asked.hasLength) : asked;
  const range = rangeOf(inner);
  const details = [
    ...(inner === asked ? [] : [phrase`${nameOf(asked)} was read as IPv4`]),
    ...(outer.kind === "address" ? [phrase`the network covers ${spanOf(around)}`] : []),
  ];
  if (contains(around, range))
    return {
      headline: phrase`Yes, ${nameOf(inner)} is in ${nameOf(outer)}`,
      details,
      shown:
        outer.kind === "range" ? outer : readingOf({ ...firstAddress(range), length: outer.cidr.length }),
    };
  const partly = overlaps(around, range) ? [["only part of it is"]] : [];
  const family = range.version === around.version ? [] : [["one is IPv4 and the other IPv6"]];
  return {
    headline: phrase`No, ${nameOf(inner)} is not in ${nameOf(outer)}`,
    details: [...partly, ...family, ...details],
    shown: outer.kind === "range" ? outer : readingOf(cidrOf(networkOf(outer.cidr))),
  };
}

function relationBetween(a: Operand, b: Operand): Phrase {
  const relation = relationOf(rangeOf(a), rangeOf(b));
  if (relation === "contains") return phrase`${nameOf(b)} is inside ${nameOf(a)}`;
  if (relation === "inside") return phrase`${nameOf(a)} is inside ${nameOf(b)}`;
  const touch = setOf([rangeOf(a), rangeOf(b)]).ranges.length === 1;
  const words = {
    equal: "are the same",
    overlaps: "overlap in part",
    disjoint: touch ? "are adjacent" : "are separate",
  };
  return phrase`${nameOf(a)} and ${nameOf(b)} ${words[relation]}`;
}

function summaryOf(set: IpSet, version: Version): Answer & { cover: Prefix } {
  const ranges = set.ranges.filter((range) => range.version === version);
  const cover = commonPrefix(itemAt(ranges, 0), itemAt(ranges, ranges.length - 1));
  const extra = sizeOf(cover) - addressCount(set, version);
  if (extra === 0n) return { cover, headline: phrase`Summary ${nameOfBlock(cover)}, exact`, details: [] };
  return {
    cover,
    headline: phrase`Summary ${nameOfBlock(cover)} with ${countOf(extra, "extra address", "extra addresses")}`,
    details: [phrase`or exactly ${listOfBlocks(setToPrefixes({ ranges }))}`],
  };
}

function answerSummary(operands: readonly Operand[]): QuestionAnswer {
  const ranges = operands.map(rangeOf);
  const set = setOf(ranges);
  const summaries = versionsOf(set).map((version) => summaryOf(set, version));
  const { cover } = itemAt(summaries, 0);
  const relation = operands.length === 2 ? [relationBetween(itemAt(operands, 0), itemAt(operands, 1))] : [];
  const [headline = [], ...details] = [
    ...relation,
    ...summaries.flatMap((own) => [own.headline, ...own.details]),
  ];
  const parts = ranges.filter((range) => range.version === cover.version).flatMap(rangeToPrefixes);
  return {
    headline,
    details,
    shown: readingOf(cidrOf(cover)),
    parts: parts.sort((a, b) => a.length - b.length),
  };
}

/** A block to draw where the question names only a size. */
function exampleOf(version: Version, length: number): { shown: AddressReading; details: Phrase[] } {
  const block = prefixAt(version, version === 4 ? 10n << 24n : DOCUMENTATION, length);
  return { shown: readingOf(cidrOf(block)), details: [phrase`shown for ${nameOfBlock(block)}`] };
}

function hostsIn(version: Version, length: number, rules: ProviderRules): string {
  const cloud = rules.id === "none" ? "" : ` on ${rules.label}`;
  return countOf(usableCount(prefixAt(version, 0n, length), rules), "usable host") + cloud;
}

function faultOf(version: Version, length: number, rules: ProviderRules): Phrase[] {
  const fault = sizeFault({ version, length }, rules);
  return fault ? [[fault.message]] : [];
}

function answerSubnets(length: number, outer: number | AddressReading, rules: ProviderRules): QuestionAnswer {
  const isSize = typeof outer === "number";
  const { shown, details } = isSize
    ? exampleOf(Math.max(length, outer) > 32 ? 6 : 4, outer)
    : { shown: outer, details: [] };
  const { version, length: outerLength } = shown.cidr;
  const name = isSize ? `a /${outer}` : nameOf(outer);
  if (length < outerLength)
    return { headline: phrase`None: a /${length} is larger than ${name}`, details, shown };
  return {
    headline: phrase`${countOf(1n << BigInt(length - outerLength), "subnet")} of /${length} in ${name}`,
    details: [[`${hostsIn(version, length, rules)} each`], ...details],
    shown,
    splitLength: length,
  };
}

function answerHosts(hosts: bigint, block: AddressReading | undefined, rules: ProviderRules): QuestionAnswer {
  const version = block?.cidr.version ?? 4;
  const found = lengthForHosts(version, hosts, { rules });
  if (!found.ok) return { headline: [found.error.message], details: [], shown: block };
  const length = found.value;
  const mask = version === 4 ? phrase` (${value(formatAddress(netmaskOf(4, length)))})` : "";
  const headline = phrase`A ${value(`/${length}`)}${mask}: ${hostsIn(version, length, rules)}`;
  if (!block) {
    const { shown, details } = exampleOf(version, length);
    return { headline, details: [...faultOf(version, length, rules), ...details], shown };
  }
  const split = answerSubnets(length, block, rules);
  return { ...split, headline, details: [split.headline] };
}

export function answerQuestion(question: Question, rules: ProviderRules): QuestionAnswer {
  switch (question.kind) {
    case "contains":
      return answerContains(question.inner, question.outer);
    case "summary":
      return answerSummary(question.operands);
    case "hosts":
      return answerHosts(question.hosts, question.block, rules);
    case "subnets":
      return answerSubnets(question.length, question.outer, rules);
  }
}
