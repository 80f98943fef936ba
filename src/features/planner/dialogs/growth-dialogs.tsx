import { useMemo, useState, type ReactNode } from "react";
import { itemAt } from "../../../core/arrays.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { isDualStack } from "../../../core/plan/blocks.ts";
import { findingsCaused } from "../../../core/plan/check/caused.ts";
import { addTier, usualTierSize } from "../../../core/plan/edit/add-tier.ts";
import { addZone, nextZoneOf } from "../../../core/plan/edit/add-zone.ts";
import { hasBothFamilies } from "../../../core/plan/edit/dual-stack.ts";
import { growNetworks, type PlanGrowth } from "../../../core/plan/edit/growth.ts";
import { gridOf } from "../../../core/plan/grid.ts";
import type { Network } from "../../../core/plan/plan.ts";
import { reservedSpaceOf } from "../../../core/plan/pools.ts";
import { andThen, ok } from "../../../core/result.ts";
import { excerpt, listOf, plural } from "../../../core/wording.ts";
import { readSize } from "../../../formats/input/read-needs.ts";
import { usePlan } from "../../../store/planner/plan.ts";
import { reveal } from "../../../store/planner/table.ts";
import { Checkbox, Labelled, TextField } from "../../../ui/fields.tsx";
import { Hint, Stack } from "../../../ui/layout.tsx";
import { LongList } from "../../../ui/long-list.tsx";
import { ListRow } from "../../../ui/list-row.tsx";
import { Message } from "../../../ui/message.tsx";
import { applyPlan } from "../actions.ts";
import { CausedFindings } from "./caused-findings.tsx";
import { EditDialog } from "./edit-dialog.tsx";
import { useNetworkChoices } from "./network-choices.tsx";

const subnetsIn = ({ growths }: PlanGrowth) =>
  growths.flatMap(({ network, added }) => added.map((one) => ({ ...one, network })));

function Preview({ growth }: { readonly growth: PlanGrowth }): ReactNode {
  const before = usePlan();
  const { plan, growths, displaced, notes } = growth;
  const rows = subnetsIn(growth);
  const findings = useMemo(() => findingsCaused(before, plan), [before, plan]);

  function renderRow(row: bigint): ReactNode {
    const { network, subnet, tier } = itemAt(rows, Number(row));
    const place = [
      growths.length > 1 && network.name,
      tier && `tier ${tier}`,
      subnet.zone && `zone ${subnet.zone}`,
    ]
      .filter(Boolean)
      .join(" · ");
    return (
      <ListRow>
        <span className="grid grow grid-cols-1">
          <span className="flex justify-between gap-2">
            <span className="truncate font-medium">{subnet.name}</span>
            <span className="shrink-0 font-mono">{formatPrefix(subnet.prefix)}</span>
          </span>
          <span className="flex justify-between gap-2 text-xs text-muted">
            <span className="truncate">{place}</span>
            {subnet.ipv6 && <span className="shrink-0 font-mono">{formatPrefix(subnet.ipv6)}</span>}
          </span>
        </span>
      </ListRow>
    );
  }

  return (
    <Stack className="gap-y-2">
      <LongList
        label="Preview"
        count={BigInt(rows.length)}
        rowHeight={44}
        renderRow={renderRow}
        className="max-h-60"
      />
      {displaced.map((message) => (
        <Message key={message} kind="warning">
          {message}
        </Message>
      ))}
      <CausedFindings plan={plan} findings={findings} />
      {notes.map((note) => (
        <Message key={note} kind="note">
          {note}
        </Message>
      ))}
    </Stack>
  );
}

function apply(growth: PlanGrowth): boolean {
  const rows = subnetsIn(growth);
  if (!applyPlan(ok(growth.plan), `Added ${plural(rows.length, "subnet")}.`)) return false;
  const { network, subnet } = itemAt(rows, 0);
  reveal({ network: network.key, prefix: subnet.prefix, control: "name" });
  return true;
}

/** What was read from the names, so that a wrong guess shows before it matters. */
function TiersNow({ networks: [network, another] }: { readonly networks: readonly Network[] }): ReactNode {
  const names =
    network && !another ? gridOf(network).tiers.flatMap(({ name }) => (name ? excerpt(name) : [])) : [];
  return names.length > 0 && <Hint className="text-xs">Current tiers: {listOf(names, 8)}.</Hint>;
}

export function TierDialog(): ReactNode {
  const plan = usePlan();
  const [networks, networkField] = useNetworkChoices();
  const [name, setName] = useState("");
  const [typedSize, setSize] = useState<string>();
  const [withIpv6, setWithIpv6] = useState<boolean>();
  const size = typedSize ?? `/${usualTierSize(networks[0] ?? itemAt(plan.networks, 0)).length}`;
  const grow = (network: Network) =>
    andThen(readSize(size.trim(), network), (wanted) =>
      addTier(network, { name, size: wanted, withIpv6 }, reservedSpaceOf(plan)),
    );
  return (
    <EditDialog
      title="Add a tier"
      verb="Add"
      outcome={name.trim() && /\d/.test(size) ? growNetworks(plan, networks, grow) : undefined}
      hint="A tier is one subnet in each zone, named like the others. Nothing else moves."
      preview={(growth) => <Preview growth={growth} />}
      apply={apply}
    >
      <div className="grid grid-cols-2 gap-3">
        <Labelled label="Tier name">
          <TextField data-autofocus mono={false} placeholder="db" value={name} onValue={setName} />
        </Labelled>
        <Labelled label="Hosts or size of each">
          <TextField value={size} onValue={setSize} />
        </Labelled>
      </div>
      <TiersNow networks={networks} />
      {networkField}
      {networks.some(hasBothFamilies) && (
        <Checkbox checked={withIpv6 ?? networks.some(isDualStack)} onValue={setWithIpv6}>
          With an IPv6 /64 each
        </Checkbox>
      )}
    </EditDialog>
  );
}

export function ZoneDialog(): ReactNode {
  const plan = usePlan();
  const [networks, networkField] = useNetworkChoices();
  const [typedZone, setZone] = useState<string>();
  const [withIpv6, setWithIpv6] = useState(true);
  const zone = typedZone ?? nextZoneOf(networks[0] ?? itemAt(plan.networks, 0));
  const outcome = growNetworks(plan, networks, (network) =>
    addZone(network, { zone, withIpv6 }, reservedSpaceOf(plan)),
  );
  return (
    <EditDialog
      title="Add a zone"
      verb="Add"
      outcome={!outcome.ok && outcome.error.code === "no-zone" ? undefined : outcome}
      hint="Each tier gets one subnet in the new zone, continuing its addresses. Nothing else moves."
      preview={(growth) => <Preview growth={growth} />}
      apply={apply}
    >
      <Labelled label="Zone">
        <TextField data-autofocus mono={false} value={zone} onValue={setZone} />
      </Labelled>
      {networkField}
      {networks.some(isDualStack) && (
        <Checkbox checked={withIpv6} onValue={setWithIpv6}>
          With an IPv6 /64 in dual-stack tiers
        </Checkbox>
      )}
    </EditDialog>
  );
}
