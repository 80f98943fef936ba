import { useMemo, type ReactNode } from "react";
import { formatPrefix } from "../../core/ip/format-address.ts";
import type { Prefix } from "../../core/ip/prefix.ts";
import { contains, sameRange } from "../../core/ip/range.ts";
import { networkLabel, rangeAround, type Network, type Plan } from "../../core/plan/plan.ts";
import { usageOf } from "../../core/plan/usage.ts";
import { formatCount } from "../../core/wording.ts";
import { reveal, usePointed, useTable } from "../../store/planner/table.ts";
import { Absent, Fact, FactList } from "../../ui/fact-list.tsx";
import { Select } from "../../ui/fields.tsx";
import { Stack } from "../../ui/layout.tsx";
import { Meter, percentOf } from "../../ui/meter.tsx";
import { CidrLink, shortCount } from "../../ui/values.tsx";
import { NetworkMap } from "./network-map.tsx";
import { linesOf } from "./rows.ts";

function Usage({ network, range }: { readonly network: Network; readonly range: Prefix }): ReactNode {
  const {
    subnets,
    free,
    share,
    largestFree: largest,
  } = useMemo(() => usageOf(linesOf(network), range), [network, range]);
  return (
    <FactList>
      <Fact term="Subnets">
        <span>{formatCount(subnets)}</span>
      </Fact>
      <Fact term="Used">
        <span className="flex items-center gap-2">
          <Meter share={share} /> {percentOf(share)}
        </span>
      </Fact>
      <Fact term="Free addresses">
        <span>{shortCount(free)}</span>
      </Fact>
      <Fact term="Largest free block">
        {largest ? <CidrLink prefix={largest} provider={network.provider} /> : <Absent>None</Absent>}
      </Fact>
    </FactList>
  );
}

/** The map and usage of one range: the one last worked in or pointed at. */
export function MapPanel({ plan }: { readonly plan: Plan }): ReactNode {
  const active = useTable((table) => table.active);
  const pointed = usePointed((state) => state.pointed);
  const places = useMemo(
    () =>
      plan.networks.flatMap((network, index) => network.ranges.map((prefix) => ({ network, index, prefix }))),
    [plan],
  );
  const wanted = pointed?.prefix ? pointed : active;
  const owner = plan.networks.find(({ key }) => key === wanted.network);
  const around = owner && wanted.prefix && rangeAround(owner, wanted.prefix);
  const index = Math.max(
    0,
    places.findIndex(({ network, prefix }) => network === owner && (!around || sameRange(prefix, around))),
  );
  const place = places[index];
  if (!place) return null;
  const { network } = place;

  return (
    <Stack role="region" aria-label="Map" className="gap-y-2">
      {places.length > 1 && (
        <Select
          aria-label="Range on the map"
          value={String(index)}
          choices={places.map((other, at) => [
            String(at),
            `${networkLabel(plan, other.index)} · ${formatPrefix(other.prefix)}`,
          ])}
          onValue={(at) =>
            reveal({ network: places[Number(at)]?.network.key, prefix: places[Number(at)]?.prefix })
          }
        />
      )}
      <NetworkMap
        network={network}
        range={place.prefix}
        highlight={pointed?.prefix}
        onPoint={(prefix) =>
          usePointed.setState({
            pointed: prefix && contains(place.prefix, prefix) ? { network: network.key, prefix } : undefined,
          })
        }
        onPick={(prefix) => reveal({ network: network.key, prefix, control: "split" })}
        className="h-72 xl:h-88"
      />
      <Usage network={network} range={place.prefix} />
    </Stack>
  );
}
