import type { Cidr } from "../../core/ip/address.ts";
import { formatCidr } from "../../core/ip/format-address.ts";
import { scopeOf } from "../../core/registry/scope.ts";
import { ok, type Result } from "../../core/result.ts";
import { plural } from "../../core/wording.ts";
import { BSD_ROUTES } from "../readers/routes/bsd.ts";
import { CISCO_ROUTES } from "../readers/routes/cisco.ts";
import { LINUX_ROUTES, withRowsApart } from "../readers/routes/linux.ts";
import { isDefaultRoute, singleSpaced, type Route } from "../readers/routes/routing-table.ts";
import { WINDOWS_ROUTES } from "../readers/routes/windows.ts";
import { listInterfaces, type Listed } from "./interface-listings.ts";
import { plainText } from "./mapped-text.ts";
import { mayBeOutput, readAmongPunctuation } from "./punctuation.ts";
import { readInput } from "./read-input.ts";
import type { AddressReading, Reading } from "./reading.ts";

/** An interface or a route in a command's output. */
export interface Choice {
  readonly name: string;
  readonly reading: AddressReading;
}

export interface Output {
  readonly reading: Reading;
  /** All that it lists, starting with the one that was read. */
  readonly choices: readonly Choice[];
}

function nameOf({ destination, details }: Route): string {
  const device =
    /\bdev (\S+)/.exec(details)?.[1] ??
    details.split(/,? /).findLast((word) => /^(?!via$)[a-z][\w./-]*$|^[A-Z][a-z]+\S*\d$/.test(word));
  const gateway = /(?<!\S)(?!0\.0\.0\.0)\d+(\.\d+){3}\b/.exec(details)?.[0];
  return [isDefaultRoute(destination) && "default", device ?? (gateway && `via ${gateway}`)]
    .filter(Boolean)
    .join(" ");
}

function listRoutes(text: string): Listed[] {
  const lines = withRowsApart(text)
    .split("\n")
    .map((line) => line.trim());
  const read = [BSD_ROUTES, WINDOWS_ROUTES, LINUX_ROUTES, CISCO_ROUTES]
    .find((table) => table.recognises(lines))
    ?.start();
  return lines.flatMap((line) => {
    const row = read?.(singleSpaced(line));
    if (row?.kind !== "route") return [];
    const everything = /::|^\S+ \S*:/.test(line) ? "::/0" : "0.0.0.0/0";
    return { name: nameOf(row), text: isDefaultRoute(row.destination) ? everything : row.destination };
  });
}

function isSeldomMeant(cidr: Cidr): boolean {
  return cidr.length === 0 || ["loopback", "link-local", "multicast"].includes(scopeOf(cidr));
}

/** The interfaces or routes that the text lists, the likeliest first. None if it is not such output, or has a fault. */
function choicesIn(text: string): Choice[] {
  const interfaces = listInterfaces(text);
  const routes = interfaces.length > 0 ? [] : listRoutes(text);
  // Routes on one line cannot be told apart, unless they are those of `route -n`.
  if (routes.length === 1 && text.split(/\s(?:dev|via)\s/).length > 3) return [];
  const choices = new Map<string, Choice>();
  for (const { name, text: own } of [...interfaces, ...routes]) {
    const read = readInput(own);
    if (!read.ok || read.value.kind !== "address") return [];
    const { cidr, hasLength } = read.value;
    const reading: AddressReading = {
      kind: "address",
      cidr,
      hasLength: hasLength || routes.length > 0,
      warnings: [],
    };
    choices.set(`${name} ${formatCidr(cidr)}`, { name, reading });
  }
  const rankOf = ({ reading }: Choice) => (isSeldomMeant(reading.cidr) ? 2 : reading.hasLength ? 0 : 1);
  return [...choices.values()].sort((a, b) => rankOf(a) - rankOf(b));
}

/** The interfaces or routes in a command's whole output. Undefined for other text. */
export function readOutput(text: string): Output | undefined {
  const choices = choicesIn(plainText(text).replace(/\r\n?/g, "\n").replaceAll("\t", "  "));
  const [first, ...others] = choices;
  if (!first) return undefined;
  if (others.length === 0) return { reading: first.reading, choices };
  const skipped = plural(others.length, "other address", "other addresses");
  const reading = {
    ...first.reading,
    leftOut: others.map((other) => formatCidr(other.reading.cidr)),
    warnings: [
      `Read ${[first.name, formatCidr(first.reading.cidr)].join(" ").trim()} and skipped ${skipped}.`,
    ],
  };
  return { reading, choices };
}

/** The one value in a command's output, or in any other text. */
export function readPastedValue(text: string): Result<Reading> {
  const output = mayBeOutput(text) ? readOutput(text) : undefined;
  return output ? ok(output.reading) : readAmongPunctuation(text);
}
