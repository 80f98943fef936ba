import { useState, type ReactNode } from "react";
import { itemAt } from "../../../core/arrays.ts";
import { widthOf } from "../../../core/ip/address.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { knownPrefix } from "../../../core/ip/parse-prefix.ts";
import { overlaps } from "../../../core/ip/range.ts";
import { findingsCaused } from "../../../core/plan/check/caused.ts";
import { addToPlan, type Added } from "../../../core/plan/edit/add.ts";
import { unusedName } from "../../../core/plan/resource-names.ts";
import { rulesIn, type Container } from "../../../core/plan/next-block.ts";
import { labelOf, networkLabel, type Part, type Plan } from "../../../core/plan/plan.ts";
import { freeRangeNear } from "../../../core/plan/pools.ts";
import type { Provider } from "../../../core/providers/ids.ts";
import { PROVIDERS } from "../../../core/providers/providers.ts";
import type { Service } from "../../../core/providers/rules.ts";
import { andThen, ok } from "../../../core/result.ts";
import { readExactPrefix } from "../../../formats/input/read-as.ts";
import { readBlockOrSize } from "../../../formats/input/read-needs.ts";
import { usePlan } from "../../../store/planner/plan.ts";
import { reveal } from "../../../store/planner/table.ts";
import { Labelled, Segmented, Select, TextField } from "../../../ui/fields.tsx";
import { Message } from "../../../ui/message.tsx";
import { ProviderSelect } from "../../../ui/provider-select.tsx";
import { applyPlan } from "../actions.ts";
import { CausedFindings } from "./caused-findings.tsx";
import { EditDialog } from "./edit-dialog.tsx";
import { useIpv6Choice } from "./ipv6-choice.tsx";
import { Placed, SizeAndName } from "./placed.tsx";

export type Kind = Part["kind"] | "network" | "pool";

const TITLES: Readonly<Record<Kind, string>> = {
  subnet: "Add a subnet",
  group: "Add a group",
  reserved: "Reserve space",
  network: "Add a network",
  pool: "Add a pool",
};
const IN_NETWORK = [
  ["subnet", "Subnet"],
  ["group", "Group"],
  ["reserved", "Reserved"],
] as const;
const IN_POOL = [
  ["network", "Network"],
  ["pool", "Pool"],
  ["reserved", "Reserved"],
] as const;

interface Props {
  /** Without one, it goes outside every pool and network. */
  readonly container?: Container;
  readonly kind?: Kind;
  /** The user may choose another container. */
  readonly isOpenEnded?: boolean;
}

function usualSize(plan: Plan, container: Container | undefined, kind: Kind): string {
  if (!container) {
    const usual = knownPrefix(kind === "pool" ? "10.0.0.0/8" : "10.0.0.0/16");
    const free = freeRangeNear(
      { ...plan, pools: plan.pools.filter((pool) => pool.kind === "reserved") },
      usual,
    );
    return formatPrefix(kind !== "pool" && free.ok ? free.value : usual);
  }
  const [first] = rulesIn(container).ranges;
  if (!first) return "";
  if ("pool" in container)
    return `/${Math.min(kind === "pool" ? first.length + 4 : Math.max(first.length + 2, first.version === 4 ? 16 : 56), widthOf(first.version))}`;
  return `/${Math.min(Math.max(first.length + 2, first.version === 6 ? 64 : kind === "subnet" ? 24 : 20), widthOf(first.version))}`;
}

function containerChoices(plan: Plan, isInNetwork: boolean): [label: string, Container | undefined][] {
  if (isInNetwork) return plan.networks.map((network, index) => [networkLabel(plan, index), { network }]);
  return [
    ...plan.pools
      .filter(({ kind }) => kind === "pool")
      .map((pool): [string, Container] => [labelOf(pool), { pool }]),
    ["No pool", undefined],
  ];
}

const keyOfContainer = (container: Container | undefined) =>
  !container ? undefined : "pool" in container ? container.pool.key : container.network.key;

/** Offers the next free block of the size asked, in a pool, a network or a group. */
export function AddDialog({ container: given, kind: wantedKind, isOpenEnded }: Props): ReactNode {
  const plan = usePlan();
  const [container, setContainer] = useState(given);
  const network = container && "network" in container ? container.network : undefined;
  const [kind, setKind] = useState<Kind>(wantedKind ?? (network ? "subnet" : "network"));
  const [typedSize, setSize] = useState<string>();
  const [name, setName] = useState("");
  const [zone, setZone] = useState("");
  const [provider, setProvider] = useState<Provider>(plan.networks.at(-1)?.provider ?? "none");
  const [service, setService] = useState<Service>();
  const [withIpv6, ipv6Field] = useIpv6Choice(kind === "subnet" ? network : undefined);
  const size = typedSize ?? usualSize(plan, container, kind);
  const rules = network && PROVIDERS[network.provider];
  const choices = isOpenEnded ? containerChoices(plan, network !== undefined) : [];

  const wanted = container ? readBlockOrSize(size, rulesIn(container)) : readExactPrefix(size);
  const exact = readExactPrefix(size);
  // Space outside the network, such as an office's, is reserved for the whole plan.
  const isElsewhere =
    kind === "reserved" && exact.ok && network?.ranges.every((range) => !overlaps(range, exact.value));
  const outcome = andThen(isElsewhere ? exact : wanted, (value) =>
    addToPlan(plan, isElsewhere ? undefined : container, {
      kind,
      wanted: value,
      name:
        name ||
        (kind === "network" && plan.networks.length > 0
          ? unusedName(plan, `network-${plan.networks.length + 1}`)
          : ""),
      zone: kind === "subnet" ? zone : "",
      provider,
      withIpv6,
      settings: service?.settings,
    }),
  );

  function chooseService(label: string): void {
    const chosen = rules?.services?.find((other) => other.label === label);
    setService(chosen);
    setKind(chosen?.isReserved ? "reserved" : "subnet");
    setName(chosen?.name ?? "");
    setSize(chosen && `/${chosen.length}`);
  }

  function apply({ plan: grown, target }: Added): boolean {
    if (!applyPlan(ok(grown))) return false;
    reveal({ ...target, control: "name" });
    return true;
  }

  return (
    <EditDialog
      title={TITLES[kind]}
      verb="Add"
      outcome={size.trim() ? outcome : undefined}
      hint="Enter a host count (500) or a prefix length (/24) to use the smallest free block that fits, or enter an exact CIDR."
      preview={({ made, plan: grown }) => (
        <>
          <Placed
            made={made}
            provider={network?.provider ?? provider}
            role={kind === "subnet" ? "subnet" : "space"}
          />
          {!network && <CausedFindings plan={grown} findings={findingsCaused(plan, grown)} />}
          {isElsewhere && (
            <Message kind="note">
              This CIDR is outside the network, so it is reserved across all networks.
            </Message>
          )}
          {service?.advice && <Message kind="note">{service.advice}</Message>}
        </>
      )}
      apply={apply}
    >
      <Segmented<Kind> label="Type" value={kind} choices={network ? IN_NETWORK : IN_POOL} onValue={setKind} />
      {choices.length > 1 && (
        <Labelled label="In">
          <Select
            value={String(
              choices.findIndex(([, other]) => keyOfContainer(other) === keyOfContainer(container)),
            )}
            choices={choices.map(([label], index) => [String(index), label] as const)}
            onValue={(index) => setContainer(itemAt(choices, Number(index))[1])}
          />
        </Labelled>
      )}
      <SizeAndName
        label={container ? undefined : "Range"}
        size={size}
        onSize={setSize}
        name={name}
        onName={setName}
      />
      <div className="grid grid-cols-2 gap-3 empty:hidden">
        {kind === "network" && (
          <Labelled label="Cloud">
            <ProviderSelect value={provider} onValue={setProvider} />
          </Labelled>
        )}
        {rules?.services && kind !== "group" && (
          <Labelled label="For a managed service">
            <Select
              value={service?.label ?? ""}
              choices={[["", "No"], ...rules.services.map(({ label }) => [label, label] as const)]}
              onValue={chooseService}
            />
          </Labelled>
        )}
        {kind === "subnet" && rules?.hasPermanentZones && (
          <Labelled label={rules.subnetsSpanZones ? "Region (optional)" : "Zone (optional)"}>
            <TextField mono={false} value={zone} onValue={setZone} />
          </Labelled>
        )}
      </div>
      {ipv6Field}
    </EditDialog>
  );
}
