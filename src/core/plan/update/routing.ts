import { formatPrefix } from "../../ip/format-address.ts";
import type { Prefix } from "../../ip/prefix.ts";
import { overlaps, sameRange } from "../../ip/range.ts";
import type { Network } from "../plan.ts";
import { formatRouting, isRouted, type Routing } from "../routing/domains.ts";
import type { Merger, Sides, Subject } from "./three-way.ts";

/** What a user says of a network's routing, as text, by what a question calls it. */
export const ROUTING_TEXTS: Record<"routing domain" | "unrouted range", (network: Network) => string> = {
  "routing domain": (network) => formatRouting({ ...network, domains: network.domains.toSorted() }),
  "unrouted range": ({ unroutedRanges }) => unroutedRanges.map(formatPrefix).sort().join(" "),
};

/** A range that has grown or shrunk stays unrouted, unless it has taken in a routed one. */
function unroutedAmong(network: Network, ranges: readonly Prefix[]): Prefix[] {
  const routed = network.ranges.filter((range) => isRouted(network, range));
  return network.unroutedRanges.flatMap((mark) =>
    network.ranges.some((range) => sameRange(range, mark))
      ? ranges.filter((range) => overlaps(range, mark) && !routed.some((other) => overlaps(other, range)))
      : mark,
  );
}

/** `ranges` are those that the network ends up with. */
export function routingAfter(
  { mine, theirs, base }: Sides<Network>,
  ranges: readonly Prefix[],
  subject: Subject,
  merger: Merger,
): Routing & Pick<Network, "unroutedRanges"> {
  function sideFor(what: keyof typeof ROUTING_TEXTS): Network {
    const textOf = ROUTING_TEXTS[what];
    const sides = { mine: textOf(mine), theirs: textOf(theirs), base: base && textOf(base) };
    return merger.value(what, subject, sides) === sides.mine ? mine : theirs;
  }
  const { domains, isIsolated } = sideFor("routing domain");
  return { domains, isIsolated, unroutedRanges: unroutedAmong(sideFor("unrouted range"), ranges) };
}
