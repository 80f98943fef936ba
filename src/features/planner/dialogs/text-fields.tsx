import { useMemo, type ReactNode } from "react";
import { blocksOf } from "../../../core/plan/blocks.ts";
import { fieldNamesOf } from "../../../core/plan/fields.ts";
import type { Plan } from "../../../core/plan/plan.ts";
import type { Setting } from "../../../core/providers/rules.ts";
import { usePlan } from "../../../store/planner/plan.ts";
import { useTable } from "../../../store/planner/table.ts";
import { Button } from "../../../ui/button.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { Labelled, Select, TextField } from "../../../ui/fields.tsx";
import { Hint } from "../../../ui/layout.tsx";
import { closeDialog } from "./open-dialog.tsx";

interface Props {
  /** What is shown for each name; undefined where several things differ. */
  readonly textFor: (name: string) => string | undefined;
  readonly onValue: (name: string, value: string) => void;
}

/** The provider's own choices for a network or a subnet. */
export function SettingFields({
  settings = [],
  textFor,
  onValue,
}: Props & { readonly settings?: readonly Setting[] }): ReactNode {
  return settings.map(({ key, label, choices, hint }) => {
    const value = textFor(key) ?? "";
    const change = (chosen: string) => onValue(key, chosen);
    const all =
      choices &&
      (choices.some(([choice]) => choice === value) ? choices : [...choices, [value, value] as const]);
    return (
      <div key={key} className="grid gap-1">
        <Labelled label={label}>
          {all ? (
            <Select value={value} choices={all} onValue={change} />
          ) : (
            <TextField value={value} onValue={change} />
          )}
        </Labelled>
        {hint && <Hint className="text-xs">{hint}</Hint>}
      </div>
    );
  });
}

export function filledFieldsOf({ pools, networks }: Plan): string[] {
  return [...fieldNamesOf([...pools, ...networks, ...networks.flatMap(blocksOf)])];
}

/** The names of every column that the user has. */
export function useFieldNames(): string[] {
  const plan = usePlan();
  const added = useTable((table) => table.fields);
  return useMemo(() => [...new Set([...filledFieldsOf(plan), ...added])], [plan, added]);
}

export function OwnFields({ textFor, onValue }: Props): ReactNode {
  return (
    <div className="grid grid-cols-2 gap-3 empty:hidden">
      {useFieldNames().map((name) => (
        <Labelled key={name} label={name}>
          <TextField
            mono={false}
            value={textFor(name) ?? ""}
            placeholder={textFor(name) === undefined ? "Mixed" : undefined}
            onValue={(value) => onValue(name, value)}
          />
        </Labelled>
      ))}
    </div>
  );
}

export function ApplyDialog({
  title,
  onApply,
  children,
}: {
  readonly title: string;
  readonly onApply: () => unknown;
  readonly children: ReactNode;
}): ReactNode {
  function submit(): void {
    if (onApply() !== false) closeDialog();
  }
  return (
    <Dialog
      title={title}
      onClose={closeDialog}
      onSubmit={submit}
      actions={
        <Button type="submit" look="primary">
          Apply
        </Button>
      }
    >
      {children}
    </Dialog>
  );
}
