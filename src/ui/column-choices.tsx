import type { ReactNode } from "react";
import type { Column, Role } from "../formats/readers/roles.ts";
import { Select, type Choices } from "./fields.tsx";
import { Scroller } from "./scroller.tsx";

const MOST_COLUMNS = 60;

interface ColumnsProps {
  readonly columns: readonly Column[];
  readonly choices: Choices<Role>;
  /** The role of a column whose own was given to another. */
  readonly spare: Role;
  /** The choices after this many are listed under More. */
  readonly commonCount?: number;
  /** The first rows. Without them, each column's first value is shown. */
  readonly rows?: readonly (readonly string[])[];
  readonly chosen?: readonly Role[];
  readonly onRoles: (roles: Role[]) => void;
}

/** The start of a table, with a choice of role over each column. */
export function ColumnChoices({
  choices,
  commonCount,
  spare,
  columns,
  rows,
  chosen,
  onRoles,
}: ColumnsProps): ReactNode {
  const roles = chosen ?? columns.map(({ role }) => role);
  // Any role but these belongs to one column, so choosing it frees the column that had it.
  const choose = (index: number, role: Role) =>
    onRoles(
      roles.map((other, at) =>
        at === index
          ? role
          : other === role && !["extra", "field", "skip", "cidr", "range", "mask", "unknown"].includes(role)
            ? spare
            : other,
      ),
    );
  const shown = columns.slice(0, MOST_COLUMNS);
  const options = (some: Choices<Role>) =>
    some.map(([role, label]) => (
      <option key={role} value={role}>
        {label}
      </option>
    ));
  return (
    <Scroller label="Columns" className="rounded-lg border bg-surface">
      <table className="w-full text-left text-xs">
        <thead>
          <tr>
            {shown.map(({ title }, index) => (
              <th
                key={index}
                className="w-36 min-w-36 border-b px-1.5 py-1.5 font-medium pointer-coarse:min-w-44"
              >
                <span title={title} className="mb-1 block max-w-44 truncate px-1">
                  {title.length > 26 ? `…${title.slice(-24)}` : title || `Column ${index + 1}`}
                </span>
                <Select
                  aria-label={`Meaning of ${title || `column ${index + 1}`}`}
                  className="h-7! w-full font-normal"
                  value={choices.find(([role]) => role === roles[index])?.[0] ?? "extra"}
                  choices={choices.slice(0, commonCount)}
                  onValue={(role) => choose(index, role)}
                >
                  {commonCount && <optgroup label="More">{options(choices.slice(commonCount))}</optgroup>}
                </Select>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {(rows ?? [columns.map(({ sample }) => sample)]).map((cells, row) => (
            <tr key={row}>
              {shown.map((_, index) => (
                <td
                  key={index}
                  className={`h-6 max-w-48 truncate px-2.5 font-mono ${roles[index] === "skip" ? "text-muted line-through" : ""}`}
                >
                  {cells[index]?.replaceAll("\n", ", ")}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
