import { Lock } from "lucide-react";
import { useMemo, type ReactNode } from "react";
import { itemAt } from "../../../core/arrays.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { blocksOf, ownerOf } from "../../../core/plan/blocks.ts";
import { exists, networkLabel, type Plan, type Texts } from "../../../core/plan/plan.ts";
import { PROVIDERS } from "../../../core/providers/providers.ts";
import { listOf, plural } from "../../../core/wording.ts";
import type { Imported, SourceReport } from "../../../formats/readers/plans/import-plan.ts";
import { COMMON_ROLE_COUNT, ROLES, type Role, type RowKind } from "../../../formats/readers/roles.ts";
import { ColumnChoices } from "../../../ui/column-choices.tsx";
import { Bar, Stack } from "../../../ui/layout.tsx";
import { LongList } from "../../../ui/long-list.tsx";
import { ListRow } from "../../../ui/list-row.tsx";
import { Notes, UnreadableList } from "../../../ui/unreadable-list.tsx";
import { Swatch } from "../colors.tsx";
import { describeContents } from "../contents.ts";
import { ExistsMark } from "../table/cells.tsx";
import { Segmented } from "../../../ui/fields.tsx";

const ROLE_CHOICES = (Object.entries(ROLES) as [Role, string][]).filter(
  ([role]) => role !== "verdict" && role !== "unknown",
);
const ROW_KINDS = [
  ["subnets", "Subnet"],
  ["networks", "Network"],
] as const;
const MOST_TABLES = 12;

const fieldsText = ({ fields }: { readonly fields: Texts }) =>
  Object.entries(fields).map((field) => field.join(": "));

/** The plan as the planner will list it. */
function PlanPreview({ plan }: { readonly plan: Plan }): ReactNode {
  const rows = useMemo(
    () => [...plan.pools, ...plan.networks.flatMap((network, index) => [index, ...blocksOf(network)])],
    [plan],
  );
  function renderRow(index: bigint): ReactNode {
    const row = itemAt(rows, Number(index));
    if (typeof row === "number") {
      const network = itemAt(plan.networks, row);
      const { ranges, provider, region } = network;
      return (
        <ListRow lit>
          <span className="min-w-36 shrink-0 font-mono font-semibold">
            {listOf(ranges.map(formatPrefix), 1)}
          </span>
          <span className="truncate font-semibold">{networkLabel(plan, row)}</span>
          <span className="w-0 grow truncate text-right text-muted max-sm:hidden">
            {[provider !== "none" && PROVIDERS[provider].label, region, ...fieldsText(network)]
              .filter(Boolean)
              .join(" · ")}
          </span>
        </ListRow>
      );
    }
    const owner = "zone" in row ? ownerOf(row) : undefined;
    return (
      <ListRow>
        <span className={`min-w-36 shrink-0 font-mono ${owner ? "pl-3" : ""}`}>
          {formatPrefix(row.prefix)}
        </span>
        {row.color && <Swatch color={row.color} />}
        <span className="grow truncate font-medium">{row.name}</span>
        <span className="max-w-1/2 shrink-9 truncate text-muted max-sm:hidden">
          {[
            row.kind !== "subnet" && row.kind !== "ipv6" && row.kind,
            "zone" in row && row.zone,
            row.note,
            owner?.key === row.key && owner.definition?.address,
            ...fieldsText(row),
          ]
            .filter(Boolean)
            .join(" · ")}
        </span>
        {owner && exists(owner) ? (
          <ExistsMark id={owner.id} />
        ) : (
          owner?.locked && <Lock size={13} role="img" aria-label="Locked" className="shrink-0 text-muted" />
        )}
      </ListRow>
    );
  }
  return <LongList label="Preview" count={BigInt(rows.length)} renderRow={renderRow} className="max-h-56" />;
}

export interface SourceChoices {
  readonly roles?: readonly (readonly Role[] | undefined)[];
  readonly rows?: readonly (RowKind | undefined)[];
}

interface TablesProps {
  readonly source: SourceReport;
  readonly chosen?: SourceChoices;
  readonly onChoices: (chosen: SourceChoices) => void;
}

/** Each table of a source, with the first question first: what a row is, and then what each column is. */
function Tables({
  source: { tables = [] },
  chosen: { roles = [], rows = [] } = {},
  onChoices,
}: TablesProps): ReactNode {
  const withItem = <T,>(items: readonly T[], index: number, item: T) =>
    Object.assign([...items], { [index]: item });
  return tables.slice(0, MOST_TABLES).map((table, index) => (
    <Stack key={index} className="gap-y-1.5">
      <Bar>
        <span className="min-w-0 grow truncate">
          <b className="font-medium">{table.title || (tables.length > 1 ? `Table ${index + 1}` : "")}</b>{" "}
          <span className="text-muted">{plural(table.rowCount, "row")}</span>
        </span>
        <div className="flex items-center gap-2">
          <span className="text-muted">Each row is a</span>
          <Segmented
            label={`Each row${table.title && ` of ${table.title}`} is a`}
            value={table.rows ?? "subnets"}
            choices={ROW_KINDS}
            onValue={(kind) =>
              onChoices({ roles: withItem(roles, index, undefined), rows: withItem(rows, index, kind) })
            }
          />
        </div>
      </Bar>
      <ColumnChoices
        choices={ROLE_CHOICES}
        commonCount={COMMON_ROLE_COUNT}
        spare="field"
        columns={table.columns}
        rows={table.firstRows}
        chosen={roles[index]}
        onRoles={(own) => onChoices({ rows, roles: withItem(roles, index, own) })}
      />
    </Stack>
  ));
}

interface Props {
  readonly imported: Imported;
  readonly choices: Readonly<Record<number, SourceChoices>>;
  readonly isSkipping: boolean;
  readonly onChoices: (source: number, chosen: SourceChoices) => void;
}

export function ImportPreview({
  imported: { plan, sources, notes },
  choices,
  isSkipping,
  onChoices,
}: Props): ReactNode {
  return (
    <Stack>
      {sources.map((source, index) => (
        <Stack key={index} className="empty:hidden">
          {sources.length > 1 && (source.tables ?? source.unreadableCount > 0) && (
            <p className="truncate font-semibold">{source.name || "Pasted text"}</p>
          )}
          <Tables source={source} chosen={choices[index]} onChoices={(chosen) => onChoices(index, chosen)} />
          <UnreadableList
            unreadable={source.unreadable}
            count={source.unreadableCount}
            isSkipped={isSkipping}
          />
        </Stack>
      ))}
      <p role="status" className="font-medium">
        {listOf([...new Set(sources.map(({ format }) => format))])}: {describeContents(plan)}
      </p>
      {plan.networks.length + plan.pools.length > 0 && <PlanPreview plan={plan} />}
      <Stack className="gap-y-1 text-xs/5 empty:hidden">
        <Notes notes={[...new Set([...sources.flatMap((source) => source.notes), ...notes])]} />
      </Stack>
    </Stack>
  );
}
