import { Plus, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { itemAt } from "../../../core/arrays.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import type { Prefix } from "../../../core/ip/prefix.ts";
import { checkPlan } from "../../../core/plan/check/check-plan.ts";
import { layOut, type Tier } from "../../../core/plan/layout.ts";
import { newNetwork, newPlan, type Network, type Plan } from "../../../core/plan/plan.ts";
import { PROVIDERS, usualIpv6Range, type Provider } from "../../../core/providers/providers.ts";
import { andThen, ok, type Result } from "../../../core/result.ts";
import { plural } from "../../../core/wording.ts";
import { readExactPrefix } from "../../../formats/input/read-input.ts";
import { readNewPlace } from "../../../formats/input/read-needs.ts";
import { hasExtras } from "../../../formats/plan/flat-plan.ts";
import { changePlan, emptyNetworkOf, planStore } from "../../../store/planner/plan.ts";
import { reveal } from "../../../store/planner/table.ts";
import { Button } from "../../../ui/button.tsx";
import { Checkbox, Labelled, Select, TextField } from "../../../ui/fields.tsx";
import { Bar, Stack } from "../../../ui/layout.tsx";
import { Message } from "../../../ui/message.tsx";
import { ProviderSelect } from "../../../ui/provider-select.tsx";
import { succeeded } from "../actions.ts";
import { COLORS, Swatch } from "../colors.tsx";
import { NetworkMap } from "../network-map.tsx";
import { EditDialog } from "./edit-dialog.tsx";

const ZONE_COUNTS = ["1", "2", "3", "4", "5", "6"].map((count) => [count, count] as const);
const TIER_COLORS = Object.values(COLORS);
const colorOf = (index: number) => itemAt(TIER_COLORS, index % TIER_COLORS.length);

interface Form extends Readonly<Record<"name" | "region" | "range" | "zones" | "ipv6Range", string>> {
  readonly provider: Provider;
  readonly tiers: readonly { readonly name: string; readonly size: string }[];
  readonly spareZone: boolean;
  readonly dualStack: boolean;
}

/** A network that is only begun. The form starts from it, and the layout takes its place. */
function starterOf(plan: Plan): Network | undefined {
  const network = emptyNetworkOf(plan);
  return network?.name === "" &&
    !hasExtras(network) &&
    network.ranges.every(({ version }, index) => version === 4 && index === 0)
    ? network
    : undefined;
}

function startingForm(): Form {
  const plan = planStore.get();
  const own = starterOf(plan);
  const provider: Provider = own && own.provider !== "none" ? own.provider : "aws";
  const range = own?.ranges[0]?.version === 4 ? own.ranges[0] : undefined;
  const size = (bits: number) => `/${Math.min((range?.length ?? 16) + bits, 28)}`;
  return {
    name: own ? "main" : `network-${plan.networks.length + 1}`,
    provider,
    region: own?.region ?? "",
    range: range ? formatPrefix(range) : `10.${plan.networks.length % 256}.0.0/16`,
    zones: "3",
    tiers: [
      { name: "public", size: size(4) },
      { name: "private", size: size(3) },
      { name: "data", size: size(5) },
    ],
    spareZone: true,
    dualStack: false,
    ipv6Range: "",
  };
}

function readForm(form: Form): Result<Network> {
  const range = readExactPrefix(form.range);
  if (!range.ok) return range;
  const tiers: Tier[] = [];
  for (const [index, { name, size }] of form.tiers.entries()) {
    const place = readNewPlace(size, newNetwork({ provider: form.provider }), range.value);
    if (!place.ok) return place;
    tiers.push({
      name: name.trim() || `tier${index + 1}`,
      length: place.value.length,
      color: colorOf(index),
    });
  }
  const ipv6: Result<Prefix | undefined> = form.dualStack
    ? readExactPrefix(form.ipv6Range || usualIpv6Range(form.provider))
    : ok(undefined);
  return andThen(ipv6, (ipv6Range) =>
    layOut({ ...form, range: range.value, zones: Number(form.zones), tiers, ipv6Range }),
  );
}

function Preview({ network }: { readonly network: Network }): ReactNode {
  const [finding] = checkPlan(newPlan({ networks: [network] }));
  return (
    <Stack className="gap-y-1">
      <NetworkMap network={network} range={itemAt(network.ranges, 0)} className="h-44" />
      {PROVIDERS[network.provider].subnetsSpanZones &&
        new Set(network.parts.map(({ zone }) => zone)).size > 1 && (
          <Message kind="note" silent>
            On {PROVIDERS[network.provider].label} a subnet spans all of a region's zones, so one zone is
            usually enough here.
          </Message>
        )}
      {finding ? (
        <Message kind="warning">{finding.message}</Message>
      ) : (
        <Message kind="success">
          {plural(network.parts.length, "subnet")}, with nothing for the provider to refuse.
        </Message>
      )}
    </Stack>
  );
}

function create(network: Network): boolean {
  const plan = planStore.get();
  if (!succeeded(changePlan({ networks: [...(starterOf(plan) ? [] : plan.networks), network] })))
    return false;
  reveal({ network: network.key, control: "menu" });
  return true;
}

export function LayoutDialog(): ReactNode {
  const [form, setForm] = useState(startingForm);
  const bind = <K extends keyof Form>(key: K) => ({
    value: form[key],
    onValue: (value: Form[K]) => setForm({ ...form, [key]: value }),
  });
  const setTiers = bind("tiers").onValue;
  return (
    <EditDialog
      wide
      title="Start from a layout"
      verb="Create"
      outcome={readForm(form)}
      preview={(network) => <Preview network={network} />}
      apply={create}
    >
      <div className="grid grid-cols-1 gap-x-8 gap-y-3 sm:grid-cols-2">
        <div className="grid grid-cols-2 content-start gap-x-3 gap-y-2">
          <Labelled label="Name">
            <TextField data-autofocus mono={false} {...bind("name")} />
          </Labelled>
          <Labelled label="Provider">
            <ProviderSelect {...bind("provider")} />
          </Labelled>
          <Labelled label="Range">
            <TextField {...bind("range")} />
          </Labelled>
          <Labelled label="Region (optional)">
            <TextField mono={false} {...bind("region")} />
          </Labelled>
          <Labelled label="Zones">
            <Select choices={ZONE_COUNTS} {...bind("zones")} />
          </Labelled>
          <div className="self-end">
            <Checkbox checked={form.spareZone} onValue={bind("spareZone").onValue}>
              Keep a spare zone
            </Checkbox>
          </div>
          <Checkbox checked={form.dualStack} onValue={bind("dualStack").onValue}>
            Dual stack (IPv6)
          </Checkbox>
          {form.dualStack && (
            <TextField
              aria-label="IPv6 range"
              className="col-span-2"
              placeholder={usualIpv6Range(form.provider)}
              {...bind("ipv6Range")}
            />
          )}
        </div>
        <Stack className="gap-y-1.5">
          <span className="-mb-0.5 text-xs text-muted">
            Tiers in every zone, with a size or a number of hosts
          </span>
          {form.tiers.map((tier, index) => (
            <Bar key={index} className="flex-nowrap!">
              <Swatch color={colorOf(index)} />
              <TextField
                aria-label={`Tier ${index + 1} name`}
                mono={false}
                className="grow"
                value={tier.name}
                onValue={(name) => setTiers(form.tiers.with(index, { ...tier, name }))}
              />
              <TextField
                aria-label={`Tier ${index + 1} size`}
                className="w-18 shrink-0"
                value={tier.size}
                onValue={(size) => setTiers(form.tiers.with(index, { ...tier, size }))}
              />
              <Button
                look="quiet"
                icon={X}
                aria-label={`Remove tier ${index + 1}`}
                onClick={() => setTiers(form.tiers.toSpliced(index, 1))}
              />
            </Bar>
          ))}
          <Button
            look="quiet"
            icon={Plus}
            className="w-fit"
            onClick={() => setTiers([...form.tiers, { name: "", size: "/24" }])}
          >
            Add a tier
          </Button>
        </Stack>
      </div>
    </EditDialog>
  );
}
