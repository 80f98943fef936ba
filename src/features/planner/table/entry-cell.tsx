import { ChevronDown } from "lucide-react";
import { useRef, type ReactNode } from "react";
import { withTexts } from "../../../core/plan/texts.ts";
import { hasFixedCloud } from "../../../core/plan/existing.ts";
import { NO_TEXTS } from "../../../core/plan/plan.ts";
import { changeNetworks, planStore } from "../../../store/planner/plan.ts";
import { showColumn, useTable } from "../../../store/planner/table.ts";
import { ProviderSelect } from "../../../ui/provider-select.tsx";
import { CopyValue } from "../../../ui/values.tsx";
import { changePool, describe } from "../actions.ts";
import { offerOldResourceNames } from "../offer-old-resource-names.ts";
import { Fullness, InlineField } from "./cells.tsx";
import type { Column } from "./columns.ts";
import type { Entry } from "./entry.ts";

interface Props {
  readonly entry: Entry;
  readonly column: Column;
  /** Finishes the name of a field: “Zone of …”. */
  readonly of: string;
  readonly placeholder?: string;
  readonly className?: string;
}

interface Editor {
  readonly label: string;
  readonly set: (value: string, step: string) => void;
}

/** By column, the text that each kind of row edits in place, besides its custom columns. */
const EDITED: Readonly<
  Record<string, Partial<Record<Entry["kind"], readonly [label: string, property: string]>>>
> = {
  name: { pool: ["Name", "name"], network: ["Name", "name"], block: ["Name", "name"] },
  place: { network: ["Region", "region"], block: ["Zone", "zone"] },
  note: { pool: ["Note", "note"], block: ["Note", "note"] },
};

function editorOf(entry: Entry, { id, field }: Column): Editor | undefined {
  const [ownLabel, property] = EDITED[id]?.[entry.kind] ?? [];
  const label = ownLabel ?? (field && /^(name|zone|region|note)$/i.test(field) ? `Field ${field}` : field);
  if (label === undefined || entry.kind === "range" || entry.kind === "free") return undefined;
  function set(value: string, step: string): void {
    const details = property ? { [property]: value } : {};
    const fields = field === undefined ? NO_TEXTS : { [field]: value };
    // The column must not vanish under the caret with its last value.
    if (value === "" && field === undefined) showColumn(id, true);
    if (value === "" && field !== undefined)
      useTable.setState((table) => ({ fields: [...new Set([...table.fields, field])] }));
    if (entry.kind === "block")
      describe([{ network: entry.network, blocks: [entry.block] }], property ? details : { fields }, step);
    else if (entry.kind === "pool")
      changePool({ ...entry.pool, ...details, fields: withTexts(entry.pool.fields, fields) }, step);
    else
      changeNetworks(
        [{ ...entry.network, ...details, fields: withTexts(entry.network.fields, fields) }],
        step,
      );
  }
  return { label, set };
}

function EntryField({ entry, column, of, editor, ...rest }: Props & { readonly editor: Editor }): ReactNode {
  const beforeTyping = useRef(planStore.get());
  const network = entry.kind === "pool" ? undefined : entry.network.key;
  const key = entry.kind === "pool" ? entry.pool.key : entry.kind === "block" ? entry.block.key : undefined;
  const value = column.textOf(entry);
  return (
    <InlineField
      control={column.id}
      aria-label={`${editor.label} of ${of}`}
      title={value.length > 12 ? value : undefined}
      value={value}
      onFocus={() => {
        beforeTyping.current = planStore.get();
        useTable.setState({
          active: { network, key, prefix: key === undefined ? undefined : entry.prefix, control: column.id },
        });
      }}
      onBlur={() => {
        planStore.endStep();
        if (entry.kind === "network" && column.id === "name")
          offerOldResourceNames(beforeTyping.current, entry.network.key);
      }}
      onValue={(typed) => editor.set(typed, `${column.id} ${key ?? network}`)}
      {...rest}
    />
  );
}

/** A row's value in a column, as a field where it can be edited. */
export function EntryValue(props: Props): ReactNode {
  const { entry, column, of } = props;
  const editor = editorOf(entry, column);
  if (editor) return <EntryField className="text-muted" {...props} editor={editor} />;
  if (column.id === "cloud" && entry.kind === "network")
    return (
      <span className="relative flex shrink-0 items-center text-muted">
        <ProviderSelect
          aria-label={`Cloud of ${of}`}
          disabled={hasFixedCloud(entry.network)}
          className="peer field-sizing-content h-7! appearance-none border-transparent bg-transparent pr-5! pl-1.5! text-muted enabled:hover:border-edge"
          value={entry.network.provider}
          onValue={(provider) => changeNetworks([{ ...entry.network, provider }])}
        />
        <ChevronDown
          size={12}
          className="on-demand pointer-events-none absolute right-1.5 peer-disabled:hidden"
        />
      </span>
    );
  if (column.id === "used") return entry.share !== undefined && <Fullness share={entry.share} />;
  const text = column.textOf(entry);
  if (text === "") return null;
  return column.look === "address" ? (
    <span className="flex min-w-0 px-1.75">
      <CopyValue text={text} inRow />
    </span>
  ) : (
    <span title={text} className="truncate px-1.75 text-muted">
      {text}
    </span>
  );
}
