import type { ReactNode } from "react";
import { Scroller } from "../../ui/scroller.tsx";
import { useShown } from "./use-shown.tsx";

const SHOWN_AT_A_TIME = 100;

interface Props<T> {
  readonly label: string;
  readonly titles: readonly string[];
  readonly items: readonly T[];
  readonly cellsOf: (item: T) => readonly ReactNode[];
  /** On paper: every row, and no scrolling. */
  readonly isWhole?: boolean;
}

/** A short table in a dialog. */
export function PlainTable<T>({ label, titles, items, cellsOf, isWhole }: Props<T>): ReactNode {
  const [shown, more] = useShown(items.length, isWhole ? Infinity : SHOWN_AT_A_TIME);
  const table = (
    <table aria-label={label} className="w-full text-left">
      <thead>
        <tr>
          {titles.map((title) => (
            <th key={title} className="border-b px-2 py-1.5 text-xs font-medium text-muted">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {items.slice(0, shown).map((item, index) => (
          <tr key={index} className="break-inside-avoid align-baseline not-last:border-b">
            {cellsOf(item).map((cell, column) => (
              <td key={column} className="px-2 py-1 wrap-break-word">
                {cell}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
  if (isWhole) return table;
  return (
    <Scroller label={label} className="max-h-72 rounded-lg border bg-surface">
      {table}
      {more}
    </Scroller>
  );
}
