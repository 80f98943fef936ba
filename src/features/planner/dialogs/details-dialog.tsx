import { useState, type ReactNode } from "react";
import { itemAt } from "../../../core/arrays.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { hasSecondaryRanges } from "../../../core/plan/dual-stack.ts";
import { blockOf, type Details } from "../../../core/plan/plan.ts";
import { plural } from "../../../core/wording.ts";
import { usePlan } from "../../../store/planner/plan.ts";
import { Button } from "../../../ui/button.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { Checkbox, Labelled, TextArea, TextField } from "../../../ui/fields.tsx";
import { Bar, Hint } from "../../../ui/layout.tsx";
import { describe, type Chosen } from "../actions.ts";
import { COLOR_CHOICES, COLORS, Swatch } from "../colors.tsx";
import { closeDialog } from "./open-dialog.tsx";

/** The details of one block or of several. Only the fields that are touched change. */
export function DetailsDialog({ chosen }: { readonly chosen: readonly Chosen[] }): ReactNode {
  const { networks } = usePlan();
  const [change, setChange] = useState<Partial<Details>>({});
  const blocks = chosen.flatMap((part) => part.blocks);
  const first = itemAt(blocks, 0);
  const isShared = (key: keyof Details) => blocks.every((block) => block[key] === first[key]);
  const valueOf = <K extends keyof Details>(key: K): Details[K] =>
    change[key] ?? (isShared(key) ? first : blockOf(first.prefix))[key];
  const textOf = (key: "name" | "zone" | "note" | "secondaryOf") => ({
    mono: false,
    value: valueOf(key),
    placeholder: isShared(key) || key in change ? undefined : "Mixed",
    onValue: (value: string) => setChange({ ...change, [key]: value }),
  });

  function apply(): void {
    if (Object.keys(change).length > 0) describe(chosen, change);
    closeDialog();
  }

  return (
    <Dialog
      title={`Details of ${blocks.length === 1 ? formatPrefix(first.prefix) : plural(blocks.length, "block")}`}
      onClose={closeDialog}
      onSubmit={apply}
      actions={
        <Button type="submit" look="primary">
          Apply
        </Button>
      }
    >
      <div className="grid grid-cols-[2fr_1fr] gap-3">
        <Labelled label="Name">
          <TextField data-autofocus {...textOf("name")} />
        </Labelled>
        <Labelled label="Zone">
          <TextField {...textOf("zone")} />
        </Labelled>
      </div>
      {blocks.length > 1 && (
        <Hint className="-mt-2 text-xs">{"Write {n} in the name to number them: web-{n}."}</Hint>
      )}
      <Labelled label="Note">
        <TextArea rows={2} {...textOf("note")} />
      </Labelled>
      {chosen.every(({ network }) => hasSecondaryRanges(itemAt(networks, network))) && (
        <Labelled label="Secondary range of the subnet named">
          <TextField {...textOf("secondaryOf")} />
        </Labelled>
      )}
      <Bar role="group" aria-label="Colour" className="gap-0.5!">
        {COLOR_CHOICES.map(([label, color]) => (
          <Button
            key={label}
            small
            look="quiet"
            title={label}
            aria-label={label}
            aria-pressed={valueOf("color") === color && (isShared("color") || "color" in change)}
            className="aria-pressed:ring aria-pressed:ring-ink"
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
            value={valueOf("color") || COLORS.Grey}
            onChange={(event) => setChange({ ...change, color: event.target.value })}
          />
        </label>
      </Bar>
      <Checkbox checked={valueOf("locked")} onValue={(locked) => setChange({ ...change, locked })}>
        Locked: it is deployed, so nothing may move, resize or remove it
      </Checkbox>
    </Dialog>
  );
}
