import { useState, type ReactNode } from "react";
import { itemAt } from "../../../core/arrays.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { itemsIn } from "../../../core/plan/blocks.ts";
import { allocate } from "../../../core/plan/edit/allocate.ts";
import { withIpv6Blocks } from "../../../core/plan/edit/dual-stack.ts";
import { reservedSpaceOf } from "../../../core/plan/pools.ts";
import { PROVIDERS } from "../../../core/providers/providers.ts";
import { usableCount } from "../../../core/providers/usable.ts";
import { andThen, fail } from "../../../core/result.ts";
import { plural } from "../../../core/wording.ts";
import { readNeeds } from "../../../formats/input/read-needs.ts";
import { usePlan } from "../../../store/planner/plan.ts";
import { Labelled, TextArea, TextField } from "../../../ui/fields.tsx";
import { LongList } from "../../../ui/long-list.tsx";
import { ListRow } from "../../../ui/list-row.tsx";
import { countOf } from "../../../ui/values.tsx";
import { applyEdit } from "../actions.ts";
import { EditDialog, useNetworkChoice } from "./edit-dialog.tsx";
import { useIpv6Choice } from "./ipv6-choice.tsx";
import { useDraft } from "./open-dialog.tsx";

export function AllocateDialog(): ReactNode {
  const [network, networkField] = useNetworkChoice();
  const plan = usePlan();
  const [text, setText] = useDraft("needs", "");
  const [headroom, setHeadroom] = useState("");
  const percent = /^\s*(\d{0,4})\s*%?\s*$/.exec(headroom)?.[1];
  const needs =
    percent === undefined
      ? fail("bad-headroom", "Headroom must be a whole percentage, such as 25.")
      : readNeeds(text, network, Number(percent));
  const [withIpv6, ipv6Field] = useIpv6Choice(network);
  const avoid = reservedSpaceOf(plan);
  const placed = andThen(needs, (list) => allocate(network, list, { avoid }));
  const outcome = withIpv6 ? andThen(placed, (edit) => withIpv6Blocks(network, edit, avoid)) : placed;

  function renderRow(row: bigint): ReactNode {
    if (!outcome.ok || !needs.ok) return null;
    const prefix = itemAt(outcome.value.made, Number(row));
    const subnet = itemsIn(outcome.value.network.parts, prefix).find((part) => part.kind === "subnet");
    return (
      <ListRow>
        <span className="w-1/3 truncate font-medium">{needs.value[Number(row)]?.name}</span>
        <span className="grow font-mono">{formatPrefix(prefix)}</span>
        <span className="truncate text-muted">
          {countOf(usableCount(prefix, PROVIDERS[network.provider]), "host")}
          {subnet?.ipv6 && " + /64"}
        </span>
      </ListRow>
    );
  }

  return (
    <EditDialog
      title="Add several subnets"
      verb="Add"
      outcome={needs.ok && needs.value.length === 0 ? undefined : outcome}
      hint="Subnets are placed in free space, largest first. Host counts allow for the provider's reserved addresses."
      preview={({ made }) => (
        <LongList
          label="Preview"
          count={BigInt(made.length)}

          renderRow={renderRow}
          className="max-h-52"
        />
      )}
      apply={({ made }) => {
        const isDone = applyEdit(outcome, "name", `Added ${plural(made.length, "subnet")}.`);
        if (isDone) setText("");
        return isDone;
      }}
    >
      {networkField}
      <Labelled label="Subnets (one per line): name, then hosts or prefix length">
        <TextArea
          data-autofocus
          rows={5}
          placeholder={"web 500\napp 200\ndb /26"}
          value={text}
          onValue={setText}
        />
      </Labelled>
      <Labelled label="Headroom for growth, %" className="w-40">
        <TextField placeholder="0" value={headroom} onValue={setHeadroom} />
      </Labelled>
      {ipv6Field}
    </EditDialog>
  );
}
