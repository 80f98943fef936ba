import { oncePer } from "../arrays.ts";
import { PROVIDERS } from "../providers/providers.ts";
import { readNames, type Word } from "./name-words.ts";
import { subnetsOf, type Network, type Subnet } from "./plan.ts";
import { tiersOf, type Tier } from "./tiers.ts";
import { byZone, zoneKeysIn } from "./zones.ts";

/** A network as tiers across zones. Zones are keys, as `zoneKeysIn` gives them. */
export interface Grid {
  readonly zones: readonly string[];
  readonly tiers: readonly Tier[];
  /** Empty for a subnet that is in no one zone. */
  readonly zoneOf: (subnet: Subnet) => string;
  readonly wordsOf: (subnet: Subnet) => readonly Word[];
}

function zoneInName(words: readonly Word[]): string {
  const letter = words.find(({ role }) => role === "letter");
  const counter = words.findLast(({ role, text }) => role === "counter" && /^0*[1-6]$/.test(text));
  return letter?.text ?? counter?.text.slice(-1) ?? "";
}

export const gridOf = oncePer((network: Network): Grid => {
  const keyOf = zoneKeysIn(network);
  const names = readNames(network);
  const wordsOf = (subnet: Subnet) => names.get(subnet) ?? [];
  const subnets = subnetsOf(network);
  const marks = subnets.filter(({ zone }) => zone.trim() === "").map((subnet) => zoneInName(wordsOf(subnet)));
  // `public-a` and `public-b` are in two zones even if the plan does not say which, but `floor-2` beside `wifi` is in none.
  const trustsNames =
    !PROVIDERS[network.provider].subnetsSpanZones && !marks.includes("") && new Set(marks).size > 1;
  const zoneOf = (subnet: Subnet) =>
    keyOf(subnet.zone.trim() || (trustsNames ? zoneInName(wordsOf(subnet)) : ""));
  const zones = [...new Set(subnets.map(zoneOf))].filter((zone) => zone !== "").sort(byZone);
  return { zones, tiers: tiersOf(network), zoneOf, wordsOf };
});
