import { Plus, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { itemAt } from "../../../core/arrays.ts";
import { GATEWAY_FIELD, renameField, VLAN } from "../../../core/plan/fields.ts";
import { ok } from "../../../core/result.ts";
import { excerpt, listOf } from "../../../core/wording.ts";
import { planStore } from "../../../store/planner/plan.ts";
import { useTable } from "../../../store/planner/table.ts";
import { Button } from "../../../ui/button.tsx";
import { TextField } from "../../../ui/fields.tsx";
import { Bar, Hint } from "../../../ui/layout.tsx";
import { Message } from "../../../ui/message.tsx";
import { applyPlan } from "../actions.ts";
import { ApplyDialog, filledFieldsOf, useFieldNames } from "./text-fields.tsx";

const SUGGESTED = [VLAN, GATEWAY_FIELD, "Owner"];

/** Adds, renames and deletes the user's own columns. */
export function FieldsDialog(): ReactNode {
  const names = useFieldNames();
  const [columns, setColumns] = useState(() => [
    ...names.map((name) => ({ was: name, name })),
    { was: "", name: "" },
  ]);
  const kept = columns.map(({ name }) => name.trim()).filter(Boolean);
  const isRepeated = new Set(kept).size < kept.length;
  const change = (index: number, name: string) =>
    setColumns(columns.map((column, at) => (at === index ? { ...column, name } : column)));

  function apply(): boolean {
    if (isRepeated) return false;
    const renamed = columns.filter(({ was, name }) => was !== "" && was !== name);
    // By way of names that no one could type, so that two columns can swap.
    const withTemporaryNames = renamed.reduce(
      (plan, { was }) => renameField(plan, was, `\0${was}`),
      planStore.get(),
    );
    const deleted = renamed.filter(({ name }) => name.trim() === "").map(({ was }) => excerpt(was));
    // A column with values is in the plan, where Undo can rename it. Only an empty one needs remembering.
    const filled = new Set(filledFieldsOf(planStore.get()));
    useTable.setState({
      fields: columns.flatMap(({ was, name }) => (!filled.has(was) && name.trim()) || []),
    });
    if (renamed.length === 0) return true;
    return applyPlan(
      ok(
        renamed.reduce(
          (plan, { was, name }) => renameField(plan, `\0${was}`, name.trim()),
          withTemporaryNames,
        ),
      ),
      deleted.length > 0 ? `Deleted the column ${listOf(deleted)}.` : undefined,
    );
  }

  const last = columns.length - 1;
  const suggest = (name: string) =>
    setColumns([...columns.slice(0, last), { was: "", name }, itemAt(columns, last)]);
  return (
    <ApplyDialog title="Custom columns" onApply={apply}>
      {columns.map(({ was, name }, index) => (
        <Bar key={index} className="flex-nowrap!">
          <TextField
            data-autofocus={index === last || undefined}
            mono={false}
            className="grow"
            aria-label={index === last ? "New column" : `Column ${index + 1}`}
            placeholder={was ? `${was} will be deleted` : "New column name"}
            value={name}
            onValue={(value) => change(index, value)}
          />
          {index < last && (
            <Button
              look="quiet"
              icon={X}
              aria-label={`Delete ${was || name}`}
              onClick={() => change(index, "")}
            />
          )}
        </Bar>
      ))}
      <Bar className="empty:hidden">
        {SUGGESTED.filter((name) => !kept.includes(name)).map((name) => (
          <Button key={name} small icon={Plus} onClick={() => suggest(name)}>
            {name}
          </Button>
        ))}
      </Bar>
      {isRepeated && <Message kind="error">Column names must be unique.</Message>}
      <Hint className="text-xs">
        VLAN and Gateway values are validated. A column is saved with the plan once it has a value.
      </Hint>
    </ApplyDialog>
  );
}
