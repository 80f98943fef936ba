import { useState, type ReactNode } from "react";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { overlaps } from "../../../core/ip/range.ts";
import { itemsIn } from "../../../core/plan/blocks.ts";
import { movePool } from "../../../core/plan/edit/pools.ts";
import { movesInPlan } from "../../../core/plan/moves.ts";
import { rulesIn } from "../../../core/plan/next-block.ts";
import { labelOf, type Pool } from "../../../core/plan/plan.ts";
import { textOf, withTexts } from "../../../core/plan/texts.ts";
import { andThen, mapResult, ok } from "../../../core/result.ts";
import { listOf } from "../../../core/wording.ts";
import { readNewPlace } from "../../../formats/input/read-needs.ts";
import { usePlan } from "../../../store/planner/plan.ts";
import { Checkbox, Labelled, TextArea, TextField } from "../../../ui/fields.tsx";
import { Stack } from "../../../ui/layout.tsx";
import { Message } from "../../../ui/message.tsx";
import { applyPlan, changePool } from "../actions.ts";
import { MovesTable } from "../moves-table.tsx";
import { EditDialog } from "./edit-dialog.tsx";
import { Placed } from "./placed.tsx";
import { ApplyDialog, OwnFields } from "./text-fields.tsx";

export function PoolDialog({ pool: given }: { readonly pool: Pool }): ReactNode {
  const [pool, setPool] = useState(given);
  return (
    <ApplyDialog title={`Details of ${formatPrefix(pool.prefix)}`} onApply={() => changePool(pool)}>
      <Labelled label="Name">
        <TextField
          data-autofocus
          mono={false}
          value={pool.name}
          onValue={(name) => setPool({ ...pool, name })}
        />
      </Labelled>
      <Labelled label="Note">
        <TextArea rows={2} mono={false} value={pool.note} onValue={(note) => setPool({ ...pool, note })} />
      </Labelled>
      <OwnFields
        textFor={(name) => textOf(pool.fields, name)}
        onValue={(name, value) => setPool({ ...pool, fields: withTexts(pool.fields, { [name]: value }) })}
      />
    </ApplyDialog>
  );
}

export function MovePoolDialog({ pool }: { readonly pool: Pool }): ReactNode {
  const plan = usePlan();
  const [text, setText] = useState(`/${pool.prefix.length}`);
  const [movesReserved, setMovesReserved] = useState(false);
  const place = readNewPlace(text, rulesIn({ pool }), pool.prefix);
  const outcome = andThen(place, (to) =>
    mapResult(movePool(plan, pool, to, movesReserved), (moved) => ({ moved, to })),
  );
  const isMove = place.ok && !overlaps(place.value, pool.prefix);
  const reserved =
    isMove && pool.kind === "pool"
      ? itemsIn(plan.pools, pool.prefix).filter(({ kind }) => kind === "reserved")
      : [];
  return (
    <EditDialog
      title={`Resize or move ${labelOf(pool)}`}
      verb="Apply"
      outcome={/\d/.test(text) ? outcome : undefined}
      hint="Enter a prefix length to resize the pool in place, or a CIDR to move it with its contents."
      preview={({ moved, to }) => (
        <Stack className="gap-y-2">
          <Placed made={[to]} provider="none" role="space" />
          {isMove && <MovesTable moves={movesInPlan(plan, moved)} />}
          {reserved.length > 0 && !movesReserved && (
            <Message kind="note">Reserved space stays where it is: {listOf(reserved.map(labelOf))}.</Message>
          )}
        </Stack>
      )}
      apply={({ moved, to }) =>
        applyPlan(ok(moved), isMove ? `Moved ${labelOf(pool)} to ${formatPrefix(to)}.` : undefined)
      }
    >
      <Labelled label="Size or CIDR (contents move with the pool)">
        <TextField data-autofocus value={text} onValue={setText} />
      </Labelled>
      {reserved.length > 0 && (
        <Checkbox checked={movesReserved} onValue={setMovesReserved}>
          Move its reserved space too
        </Checkbox>
      )}
    </EditDialog>
  );
}
