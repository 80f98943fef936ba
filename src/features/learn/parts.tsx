import { Circle, CircleCheck } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { Cidr } from "../../core/ip/address.ts";
import { parseCidr } from "../../core/ip/parse-prefix.ts";
import { unwrap } from "../../core/result.ts";
import { Scroller } from "../../ui/scroller.tsx";

export function knownCidr(text: string): Cidr {
  return unwrap(parseCidr(text));
}

/** An address or a number in running text. */
export function Value({ children }: { readonly children: ReactNode }): ReactNode {
  return <code className="rounded-sm bg-wash px-1 font-mono text-[0.9em]">{children}</code>;
}

export function Term({ children }: { readonly children: ReactNode }): ReactNode {
  return <dfn className="font-semibold not-italic">{children}</dfn>;
}

interface FigureProps {
  readonly task: ReactNode;
  readonly isDone: boolean;
  /** What the result shows, said once it is done. */
  readonly moral: ReactNode;
  readonly children: ReactNode;
}

/** A live figure with something to do in it. Once done, it stays done while the user plays on. */
export function Figure({ task, isDone, moral, children }: FigureProps): ReactNode {
  const [wasDone, setDone] = useState(false);
  if (isDone && !wasDone) setDone(true);

  const Icon = wasDone ? CircleCheck : Circle;
  return (
    <figure className="rounded-lg border bg-surface text-sm">
      <figcaption
        className={`flex gap-2 rounded-t-lg border-b px-4 py-2.5 ${wasDone ? "bg-host-soft" : "bg-wash"}`}
      >
        <Icon size={16} className={`mt-0.5 shrink-0 ${wasDone ? "text-host" : "text-muted"}`} />
        <p role="status">
          {wasDone ? (
            <>
              <b className="font-semibold text-host">Done.</b> {moral}
            </>
          ) : (
            <>
              <b className="font-semibold">Try it.</b> {task}
            </>
          )}
        </p>
      </figcaption>
      <div className="grid grid-cols-1 gap-3 p-4">{children}</div>
    </figure>
  );
}

interface TableProps {
  readonly label: string;
  readonly titles: readonly string[];
  readonly rows: readonly (readonly ReactNode[])[];
  /** Which columns hold addresses or numbers. */
  readonly mono?: readonly number[];
  /** It wraps and shrinks to fit a phone, where a wider table scrolls. */
  readonly isSnug?: boolean;
  readonly isLit?: (row: number) => boolean;
}

export function Table({ label, titles, rows, mono = [], isSnug, isLit }: TableProps): ReactNode {
  return (
    <Scroller label={label} className="text-sm print:overflow-visible print:text-[9px]/3">
      <table
        className={`w-full ${isSnug ? "max-sm:text-xs max-sm:[&_td]:px-1 max-sm:[&_th]:px-1" : "whitespace-nowrap"}`}
      >
        <thead>
          <tr className="border-b border-edge text-left text-xs text-muted print:text-[9px]">
            {titles.map((title) => (
              <th key={title} className="px-2 py-1 font-medium">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="divide-y">
          {rows.map((cells, row) => (
            <tr
              key={row}
              aria-current={isLit?.(row) || undefined}
              className="break-inside-avoid aria-[current]:bg-network-soft aria-[current]:font-semibold"
            >
              {cells.map((cell, column) => (
                <td
                  key={column}
                  className={`px-2 py-1 print:py-0.5 ${mono.includes(column) ? "font-mono" : ""}`}
                >
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
