import { useState, type ReactNode } from "react";
import { itemAt } from "../../../core/arrays.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { ownerOf, type Block } from "../../../core/plan/blocks.ts";
import { makeSecondary } from "../../../core/plan/edit/attach.ts";
import type { Change } from "../../../core/plan/edit/parts.ts";
import { gridOf } from "../../../core/plan/grid.ts";
import {
  detailsOf,
  exists,
  isPlanned,
  labelOf,
  subnetsOf,
  type Details,
  type Network,
  type Subnet,
} from "../../../core/plan/plan.ts";
import { textOf } from "../../../core/plan/texts.ts";
import { PROVIDERS } from "../../../core/providers/providers.ts";
import { plural } from "../../../core/wording.ts";
import { Button } from "../../../ui/button.tsx";
import { Checkbox, Labelled, Select, TextArea, TextField } from "../../../ui/fields.tsx";
import { Bar, Hint } from "../../../ui/layout.tsx";
import { describe, succeeded, type Chosen } from "../actions.ts";
import { COLOR_CHOICES, COLORS, Swatch } from "../colors.tsx";
import { ApplyDialog, OwnFields, SettingFields } from "./text-fields.tsx";

const MOST_CHOICES = 500;

/** The subnets that a block could be a secondary range of. */
function primariesFor(network: Network, block: Block): Subnet[] {
  const isOffered = network.provider !== "none" && PROVIDERS[network.provider].secondaries;
  if (!isOffered || block.kind !== "subnet" || block.prefix.version === 6 || exists(block)) return [];
  return subnetsOf(network)
    .filter((other) => other.key !== block.key && other.prefix.version === 4 && isPlanned(other))
    .slice(0, MOST_CHOICES);
}

interface TierFieldProps {
  readonly chosen: readonly Chosen[];
  readonly typed: string | undefined;
  readonly onValue: (tier: string) => void;
}

/** Shows the tier that the subnets' names give, unless they store one. */
function TierField({ chosen, typed, onValue }: TierFieldProps): ReactNode {
  const tiers = chosen.flatMap(({ network, blocks }) => {
    const keys = new Set(blocks.map(({ key }) => key));
    return gridOf(network).tiers.filter(({ subnets }) => subnets.some(({ key }) => keys.has(key)));
  });
  const [name = "", another] = new Set(tiers.map((tier) => tier.name));
  const isMixed = another !== undefined && typed === undefined;
  return (
    <Labelled label="Tier">
      <TextField
        mono={false}
        value={typed ?? (isMixed ? "" : name)}
        placeholder={isMixed ? "Mixed" : "Auto"}
        onValue={onValue}
      />
    </Labelled>
  );
}

/** The details of one block or of several. Only the fields that are touched change. */
export function DetailsDialog({ chosen }: { readonly chosen: readonly Chosen[] }): ReactNode {
  const [primary, setPrimary] = useState("");
  const [change, setChange] = useState<Change>({});
  const blocks = chosen.flatMap((part) => part.blocks);
  const first = itemAt(blocks, 0);
  const isShared = (key: keyof Details) => blocks.every((block) => block[key] === first[key]);
  const textFor = <K extends Exclude<keyof Details, "fields">>(key: K): Details[K] =>
    (change as Partial<Details>)[key] ?? (isShared(key) ? first : detailsOf({}))[key];
  const boundText = (key: "name" | "zone" | "note") => ({
    mono: false,
    value: textFor(key),
    placeholder: isShared(key) || key in change ? undefined : "Mixed",
    onValue: (value: string) => setChange({ ...change, [key]: value }),
  });

  const { network } = itemAt(chosen, 0);
  const primaries = blocks.length === 1 ? primariesFor(network, first) : [];

  const textsIn = (group: "fields" | "settings") => {
    const stored = (block: Block, name: string) =>
      textOf(group === "fields" ? block.fields : ownerOf(block).settings, name);
    return {
      textFor: (name: string) =>
        Object.hasOwn(change[group] ?? {}, name)
          ? change[group]?.[name]
          : blocks.every((block) => stored(block, name) === stored(first, name))
            ? stored(first, name)
            : undefined,
      onValue: (name: string, value: string) =>
        setChange({ ...change, [group]: { ...change[group], [name]: value } }),
    };
  };
  const { definition } = ownerOf(first);
  const arePlannedSubnets =
    chosen.every((own) => own.network.provider === network.provider) &&
    blocks.every((block) => block.kind === "subnet" && isPlanned(block));

  function apply(): boolean {
    const owner = primaries.find(({ key }) => String(key) === primary);
    if (owner && first.kind === "subnet") {
      const attached = makeSecondary(network, first, owner);
      if (!succeeded(attached)) return false;
      describe([{ network: attached.value.network, blocks }], change);
    } else if (Object.keys(change).length > 0) describe(chosen, change);
    return true;
  }

  return (
    <ApplyDialog
      title={`Details of ${blocks.length === 1 ? formatPrefix(first.prefix) : plural(blocks.length, "block")}`}
      onApply={apply}
    >
      <div className="grid auto-cols-fr grid-flow-col grid-cols-[2fr] gap-3">
        <Labelled label="Name">
          <TextField data-autofocus {...boundText("name")} />
        </Labelled>
        <Labelled label="Zone">
          <TextField {...boundText("zone")} />
        </Labelled>
        {blocks.every(({ kind }) => kind === "subnet") && (
          <TierField chosen={chosen} typed={change.tier} onValue={(tier) => setChange({ ...change, tier })} />
        )}
      </div>
      {blocks.length > 1 && (
        <Hint className="-mt-2 text-xs">{"Write {n} in the name to number them: web-{n}."}</Hint>
      )}
      <Labelled label="Note">
        <TextArea rows={2} {...boundText("note")} />
      </Labelled>
      {blocks.length === 1 && first.kind === "subnet" && first.ipv6Details?.note && (
        <Hint className="-mt-2 text-xs">On its IPv6 CIDR: {first.ipv6Details.note}</Hint>
      )}
      {primaries.length > 0 && (
        <Labelled label="Secondary range of">
          <Select
            value={primary}
            choices={[
              ["", "None (regular subnet)"],
              ...primaries.map((subnet) => [String(subnet.key), labelOf(subnet)] as const),
            ]}
            onValue={setPrimary}
          />
        </Labelled>
      )}
      <OwnFields {...textsIn("fields")} />
      {arePlannedSubnets && (
        <SettingFields settings={PROVIDERS[network.provider].subnetSettings} {...textsIn("settings")} />
      )}
      {blocks.length === 1 && exists(ownerOf(first)) && (
        <Hint className="text-xs">
          Deployed as <code>{ownerOf(first).id}</code>. Changes here affect only the plan.
        </Hint>
      )}
      {blocks.length === 1 && definition && (
        <Hint className="text-xs wrap-anywhere">
          Defined as <code>{definition.address}</code> at <code>{definition.place}</code>.
        </Hint>
      )}
      <Bar role="group" aria-label="Colour" className="gap-0.5!">
        {COLOR_CHOICES.map(([label, color]) => (
          <Button
            key={label}
            small
            look="quiet"
            title={label}
            aria-label={label}
            aria-pressed={textFor("color") === color && (isShared("color") || "color" in change)}
            className="aria-pressed:rim-ink"
            onClick={() => setChange({ ...change, color })}
          >
            <Swatch color={color} />
          </Button>
        ))}
        <label className="ml-auto flex items-center gap-1.5 text-muted">
          Other
          <input
            type="color"
            className="h-7 w-8"
            value={textFor("color") || COLORS.Grey}
            onChange={(event) => setChange({ ...change, color: event.target.value })}
          />
        </label>
      </Bar>
      {blocks.some(({ kind }) => kind !== "group") && (
        <Checkbox checked={textFor("locked")} onValue={(locked) => setChange({ ...change, locked })}>
          Locked (cannot be moved, resized or deleted)
        </Checkbox>
      )}
    </ApplyDialog>
  );
}
