import { ChevronDown, X } from "lucide-react";
import type { ReactNode } from "react";
import { blocksOf, isAttached } from "../../../core/plan/blocks.ts";
import { pairUp } from "../../../core/plan/edit/attach.ts";
import type { Network, Subnet } from "../../../core/plan/plan.ts";
import { formatCount, plural } from "../../../core/wording.ts";
import { clearSelection, select } from "../../../store/planner/table.ts";
import { Button } from "../../../ui/button.tsx";
import { Menu, type MenuItem } from "../../../ui/menu.tsx";
import { applyEdit, describe, joinChosen, remove, removeNetworks, type Chosen } from "../actions.ts";
import { DetailsDialog } from "../dialogs/details-dialog.tsx";
import { NetworksDialog } from "../dialogs/networks-dialog.tsx";
import { openDialog } from "../dialogs/open-dialog.tsx";
import { openInSets } from "../open-in-sets.ts";
import { showDomains, showRoutes } from "../routing-actions.tsx";

type Items = readonly (MenuItem | false | undefined)[];

/** An IPv4-only and an IPv6-only subnet, which could be one. */
function pairIn({ blocks }: Chosen): [Subnet, Subnet] | undefined {
  const [first, second, third] = blocks;
  if (third || first?.kind !== "subnet" || second?.kind !== "subnet") return undefined;
  return first.prefix.version < second.prefix.version && !first.ipv6 ? [first, second] : undefined;
}

function blockItems(chosen: readonly Chosen[]): Items {
  const only = chosen.length === 1 ? chosen[0] : undefined;
  const canJoin =
    only &&
    only.blocks.length > 1 &&
    only.blocks.every(
      (block) => !isAttached(block) && block.prefix.version === only.blocks[0]?.prefix.version,
    );
  const pair = only && pairIn(only);
  const locks = chosen.flatMap(({ blocks }) => blocks.map(({ locked }) => locked));
  return [
    { label: "Edit details", run: () => openDialog(<DetailsDialog chosen={chosen} />) },
    canJoin && { label: "Join", run: () => joinChosen(only) },
    pair && { label: "Pair", run: () => applyEdit(pairUp(only.network, ...pair), "name") },
    locks.includes(false) && { label: "Lock", run: () => describe(chosen, { locked: true }) },
    locks.includes(true) && { label: "Unlock", run: () => describe(chosen, { locked: false }) },
    { label: "Delete", run: () => remove(chosen) },
  ];
}

function networkItems(networks: readonly Network[]): Items {
  const keys = networks.map(({ key }) => key);
  const selectSubnets = () =>
    select(
      networks.flatMap(blocksOf).flatMap(({ kind, key }) => (kind === "subnet" ? key : [])),
      true,
    );
  return [
    { label: "Edit details", run: () => openDialog(<NetworksDialog networks={networks} />) },
    { label: "Routing domains", run: () => showDomains(keys) },
    { label: "Summary routes", run: () => showRoutes(keys) },
    { label: "Open in Sets", run: () => void openInSets(keys) },
    networks.some(({ parts }) => parts.some(({ kind }) => kind === "subnet")) && {
      label: "Select their subnets",
      run: selectSubnets,
    },
    { label: "Delete", run: () => removeNetworks(networks) },
  ];
}

/** The count, the menu and the button that clears. */
const RESERVED_WIDTH = 270;
const widthOf = ({ label }: MenuItem) => label.length * 6.5 + 24;

interface Props {
  readonly networks: readonly Network[];
  readonly chosen: readonly Chosen[];
  readonly width: number;
}

/** Lies over the column titles, so that no row moves when it appears. What does not fit goes into a menu. */
export function SelectionBar({ networks, chosen, width }: Props): ReactNode {
  const items = (networks.length > 0 ? networkItems(networks) : blockItems(chosen)).filter((item) => !!item);
  const count = chosen.reduce((sum, { blocks }) => sum + blocks.length, 0);
  const fits = (last: number) =>
    items.slice(0, last + 1).reduce((sum, item) => sum + widthOf(item), RESERVED_WIDTH) <= width;
  const shown = items.filter((_, index) => index === 0 || fits(index));
  return (
    <div
      role="group"
      aria-label="Selection"
      className="absolute top-px right-px left-8.5 z-20 flex h-9 items-center gap-1 rounded-tr-lg bg-surface pr-1.5"
    >
      <span role="status" className="mr-1 truncate font-medium">
        {networks.length > 0 ? plural(networks.length, "network") : `${formatCount(count)} selected`}
      </span>
      {shown.map(({ label, run }) => (
        <Button key={label} small onClick={run}>
          {label}
        </Button>
      ))}
      {shown.length < items.length && (
        <Menu items={items.slice(shown.length)}>
          <Button small>
            More <ChevronDown size={12} className="text-muted" />
          </Button>
        </Menu>
      )}
      <Button small look="quiet" icon={X} aria-label="Clear" className="ml-auto" onClick={clearSelection} />
    </div>
  );
}
