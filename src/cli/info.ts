import { toGroupedBits } from "../core/ip/address-forms.ts";
import { badgesOf } from "../core/registry/badges.ts";

import type { Provider } from "../core/providers/providers.ts";

import { excerpt, formatCount } from "../core/wording.ts";
import { describe, describeAddress } from "../formats/describe.ts";
import { readInput } from "../formats/input/read-input.ts";
import { readStrictly, type AddressReading, type Reading } from "../formats/input/reading.ts";
import { readStandardInput } from "./files.ts";
import { warn, write } from "./output.ts";

export interface InfoOptions {
  readonly json?: boolean;
  readonly strict?: boolean;
  readonly provider?: Provider;
}

type Row = readonly [label: string, value: string | null];

function addressRows(reading: AddressReading, provider: Provider): Row[] {
  const facts = describeAddress(reading, provider);
  return [
    ["Address", facts.address],
    [
      "Kind",
      badgesOf(reading.cidr, provider)
        .map(({ label }) => label)
        .join(", "),
    ],
    ["Network", facts.network],
    ["Netmask", facts.netmask],
    ["Wildcard", facts.wildcard],
    ["Broadcast", facts.broadcast],
    ["Range", `${facts.first} - ${facts.last}`],
    ["Usable range", facts.firstUsable ? `${facts.firstUsable} - ${facts.lastUsable}` : "none"],
    ["Total addresses", formatCount(BigInt(facts.total))],
    ["Usable hosts", formatCount(BigInt(facts.usable))],
    ["Binary", facts.version === 4 ? toGroupedBits(reading.cidr) : null],
    ["Reverse name", facts.reverse],
  ];
}

function rowsOf(reading: Reading, provider: Provider): Row[] {
  if (reading.kind === "address") return addressRows(reading, provider);
  const facts = describe(reading);
  if (facts.kind === "mac")
    return [
      ["MAC", facts.mac],
      ["Link-local", facts.linkLocal],
    ];
  const cidrs = facts.kind === "range" ? facts.cidrs : [];
  return [
    ["Range", `${facts.first} - ${facts.last}`],
    ["Total addresses", formatCount(BigInt(facts.total))],
    ...cidrs.map((cidr, index): Row => [index === 0 ? "Fewest blocks" : "", cidr]),
  ];
}

export async function info(
  words: readonly string[],
  { json, strict, provider = "none" }: InfoOptions,
): Promise<void> {
  const given = words.join(" ");
  const piped = words.length === 0 || given === "-";
  const inputs = piped ? (await readStandardInput()).split("\n") : [given];
  let gap = "";
  for (const [index, input] of inputs.entries()) {
    if (piped && input.trim() === "") continue;
    const reading = strict ? readStrictly(input) : readInput(input);
    const place = piped ? `line ${index + 1}, ${excerpt(input)}: ` : "";
    if (!reading.ok) {
      process.exitCode = 2;
      if (json) await write(`${JSON.stringify({ input, error: reading.error.message })}\n`);
      else warn(place + reading.error.message);
      continue;
    }
    const facts = describe(reading.value, provider);
    if (json) {
      await write(`${JSON.stringify({ input, ...facts })}\n`);
      continue;
    }
    const rows = rowsOf(reading.value, provider).filter(([, value]) => value !== null);
    await write(gap + rows.map(([label, value]) => `${label.padEnd(17)}${value}\n`).join(""));
    for (const warning of facts.warnings) warn(place + warning);
    gap = "\n";
  }
}
