import type { ReactNode } from "react";
import type { Column, Role } from "../formats/tables/roles.ts";
import { Select, type Choices } from "./fields.tsx";

const MOST_COLUMNS = 60;

interface ColumnsProps {
  readonly columns: readonly Column[];
  readonly choices: Choices<Role>;
  /** The role of a column whose own was given to another. */
  readonly spare: Role;
  readonly chosen?: readonly Role[];
  readonly onRoles: (roles: Role[]) => void;
}

/** Lets the person say what each column of a table means. */
export function ColumnChoices({ choices, spare, columns, chosen, onRoles }: ColumnsProps): ReactNode {
  const roles = chosen ?? columns.map(({ role }) => role);
  // Any role but these belongs to one column, so choosing it frees the column that had it.
  const choose = (index: number, role: Role) =>
    onRoles(
      roles.map((other, at) =>
        at === index
          ? role
          : other === role && !["extra", "field", "skip", "cidr", "mask", "unknown"].includes(role)
            ? spare
            : other,
      ),
    );
  return (
    <div
      role="group"
      aria-label="Columns"
      className="grid grid-cols-[repeat(auto-fill,minmax(10rem,1fr))] gap-x-3 gap-y-2"
    >
      {columns.slice(0, MOST_COLUMNS).map(({ title, sample }, index) => (
        <div key={index} className="grid min-w-0 grid-cols-1 gap-1">
          <span className="truncate text-xs text-muted">
            <b className="font-medium text-ink">{title || `Column ${index + 1}`}</b> {sample}
          </span>
          <Select
            aria-label={`Meaning of ${title || `column ${index + 1}`}`}
            value={choices.find(([role]) => role === roles[index])?.[0] ?? "extra"}
            choices={choices}
            onValue={(role) => choose(index, role)}
          />
        </div>
      ))}
    </div>
  );
}
