import type { MouseEvent, ReactNode } from "react";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { hostBitsOf, type Prefix } from "../../../core/ip/prefix.ts";
import { sameRange } from "../../../core/ip/range.ts";
import { blocksOf, contentsOf, isAttached, itemsIn, type Block } from "../../../core/plan/blocks.ts";
import { detachSecondary, takeIpv6 } from "../../../core/plan/edit/attach.ts";
import { joinTarget } from "../../../core/plan/edit/join.ts";
import { markAs } from "../../../core/plan/edit/parts.ts";
import { blockExists, withoutPlannedBlocks } from "../../../core/plan/existing.ts";
import { exists, isPlanned, labelOf, type Network, type Part, type Subnet } from "../../../core/plan/plan.ts";
import { PROVIDERS } from "../../../core/providers/providers.ts";
import { listOf } from "../../../core/wording.ts";
import { planStore } from "../../../store/planner/plan.ts";
import { select, usePointed } from "../../../store/planner/table.ts";
import type { MenuItem } from "../../../ui/menu.tsx";
import { showToast } from "../../../ui/toasts.tsx";
import { applyEdit, describe, join, planAsNew, remove, splitInTwo } from "../actions.ts";
import { DetailsDialog } from "../dialogs/details-dialog.tsx";
import { Ipv6Dialog } from "../dialogs/ipv6-dialog.tsx";
import { openDialog } from "../dialogs/open-dialog.tsx";
import { ResizeDialog } from "../dialogs/resize-dialog.tsx";
import { SecondaryDialog } from "../dialogs/secondary-dialog.tsx";
import { SplitDialog } from "../dialogs/split-dialog.tsx";
import { AddButton, RowButton, RowMenu } from "./cells.tsx";

interface Props {
  readonly network: Network;
  readonly block: Block;
}

type Items = (MenuItem | false | undefined)[];

const opening = (label: string, dialog: ReactNode): MenuItem => ({ label, run: () => openDialog(dialog) });

function isFixed(block: Block): boolean {
  return block.locked || blockExists(block);
}

function subnetItems(network: Network, subnet: Subnet): Items {
  if (subnet.locked && !exists(subnet)) return [];
  const isIpv4 = subnet.prefix.version === 4;
  const hasLiveIpv6 = exists(subnet) && withoutPlannedBlocks(subnet).ipv6 !== undefined;
  return [
    !exists(subnet) &&
      hostBitsOf(subnet.prefix) > 0 &&
      opening("Split into…", <SplitDialog network={network} what={subnet} />),
    isIpv4 &&
      !hasLiveIpv6 &&
      opening(
        subnet.ipv6 ? "Change IPv6 CIDR…" : "Add IPv6 CIDR…",
        <Ipv6Dialog network={network} subnet={subnet} />,
      ),
    subnet.ipv6 &&
      !hasLiveIpv6 && {
        label: "Remove IPv6 CIDR",
        run: () => applyEdit(takeIpv6(network, subnet), "menu"),
      },
    isIpv4 &&
      network.provider !== "none" &&
      PROVIDERS[network.provider].secondaries &&
      opening("Add a secondary range…", <SecondaryDialog network={network} subnet={subnet} />),
  ];
}

function kindItems(network: Network, block: Block): Items {
  if (isAttached(block))
    return [
      !isFixed(block) && {
        label: "Convert to subnet",
        run: () => applyEdit(detachSecondary(network, block), "menu"),
      },
    ];
  if (isFixed(block) && block.kind !== "group") return [];
  return (["subnet", "group", "reserved"] as const).map(
    (kind) =>
      kind !== block.kind && {
        label: `Mark as ${kind === "reserved" ? kind : `a ${kind}`}`,
        run: () => applyEdit(markAs(network, block, kind), "menu"),
      },
  );
}

function menuOf(network: Network, block: Block): Items {
  const { locked, kind } = block;
  const chosen = [{ network, blocks: [block] }];
  const isGroup = kind === "group";
  return [
    opening("Edit details…", <DetailsDialog chosen={chosen} />),
    !isFixed(block) && opening("Resize or move…", <ResizeDialog network={network} block={block} />),
    ...(block.kind === "subnet" ? subnetItems(network, block) : []),
    ...kindItems(network, block),
    !isAttached(block) && exists(block) && { label: "Mark as not deployed", run: () => planAsNew(chosen) },
    (locked || !isGroup) && {
      label: locked ? "Unlock" : "Lock",
      run: () => describe(chosen, { locked: !locked }),
    },
    isGroup && {
      label: "Select its contents",
      run: () =>
        select(
          contentsOf(blocksOf(network), block).map(({ key }) => key),
          true,
        ),
    },
    isGroup && !locked && { label: "Ungroup", run: () => remove(chosen, true) },
    !locked && { label: isGroup ? "Delete with its contents" : "Delete", run: () => remove(chosen) },
  ];
}

/** Pointing at it or focusing it lights the rows that it would take. A finger cannot point, so it is asked first. */
function JoinButton({ network, part }: { readonly network: Network; readonly part: Part }): ReactNode {
  const target = joinTarget(part);
  const show = () => usePointed.setState({ joining: { network: network.key, prefix: target } });
  const hide = () => usePointed.setState({ joining: undefined });
  function press({ nativeEvent }: MouseEvent): void {
    const run = () => {
      hide();
      join(network, part);
    };
    const taken = itemsIn(network.parts, target).filter(({ kind }) => kind === "subnet");
    if ((nativeEvent as PointerEvent).pointerType !== "touch" || taken.length < 2) return run();
    show();
    showToast({
      message: `Join merges ${listOf(taken.map(labelOf), 3)}.`,
      action: { label: `Join into /${target.length}`, run },
      endsOn: planStore.use.subscribe,
    });
  }
  return (
    <RowButton
      data-control="join"
      className="min-w-10"
      aria-label={`Join ${formatPrefix(part.prefix)}`}
      title={`Make one subnet of all of ${formatPrefix(target)}`}
      onPointerEnter={show}
      onPointerLeave={({ pointerType }) => pointerType !== "touch" && hide()}
      onFocus={({ target: button }) => button.matches(":focus-visible") && show()}
      onBlur={hide}
      onClick={press}
    >
      Join
    </RowButton>
  );
}

/** Halves a subnet, or a block that is free. */
export function SplitButton({
  network,
  what,
}: {
  readonly network: Network;
  readonly what: Subnet | Prefix;
}): ReactNode {
  const prefix = "key" in what ? what.prefix : what;
  if (hostBitsOf(prefix) === 0) return null;
  return (
    <RowButton
      look="plain"
      className="mr-0.5"
      data-control="split"
      aria-label={`Split ${formatPrefix(prefix)}`}
      onClick={() => splitInTwo(network, what)}
    >
      Split
    </RowButton>
  );
}

export function BlockActions({ network, block }: Props): ReactNode {
  const { prefix } = block;
  const cidr = formatPrefix(prefix);
  const isGroup = block.kind === "group";
  const canChange = block.kind === "subnet" && !isFixed(block);
  const canJoin = isGroup
    ? isPlanned(block)
    : canChange && !network.ranges.some((range) => sameRange(range, prefix));
  return (
    <>
      {canChange && <SplitButton network={network} what={block} />}
      {isGroup && <AddButton to={cidr} container={{ network, within: prefix }} />}
      {canJoin && !isAttached(block) && <JoinButton network={network} part={block} />}
      <RowMenu of={cidr} items={menuOf(network, block)} />
    </>
  );
}
