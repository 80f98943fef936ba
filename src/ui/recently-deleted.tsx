import { History } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import type { Result } from "../core/result.ts";
import { Button } from "./button.tsx";
import { Dialog } from "./dialog.tsx";
import { Bar, Heading, Hint } from "./layout.tsx";
import { showToast } from "./toasts.tsx";

export const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

interface Entry {
  readonly id: string;
  readonly label: string;
  readonly deletedAt: number;
  readonly isOnlyHeld: boolean;
}

interface LiveList<T> {
  readonly list: () => readonly T[];
  readonly subscribe: (listener: () => void) => () => void;
}

interface Props<T> {
  readonly deleted: LiveList<T> & {
    readonly limits: string;
    readonly forget: (entry: T) => void;
    readonly keep: (entry: T) => unknown;
  };
  readonly onRestore: (entry: T) => Result<unknown>;
}

/** A list of what is in storage, which any tab may change. */
export function useLiveList<T>(source: LiveList<T>): readonly T[] {
  const [items, setItems] = useState(() => source.list());
  useEffect(() => source.subscribe(() => setItems(source.list())), [source]);
  return items;
}

function report(restored: Result<unknown>, { label }: Entry): void {
  showToast(
    restored.ok ? { message: `Restored ${label}.` } : { message: restored.error.message, isError: true },
  );
}

/** Says that something was deleted, with a short cut to its place in Recently deleted. */
export function offerRestore<T extends Entry>(
  message: string,
  entry: T | undefined,
  onRestore: Props<T>["onRestore"],
): void {
  showToast({ message, action: entry && { label: "Restore", run: () => report(onRestore(entry), entry) } });
}

function DeletedList<T extends Entry>({ deleted, onRestore }: Props<T>): ReactNode {
  function forget(entry: T): void {
    deleted.forget(entry);
    showToast({
      message: `Deleted ${entry.label} forever.`,
      action: { label: "Undo this", run: () => deleted.keep(entry) },
    });
  }
  return (
    <>
      <Hint className="text-xs">{deleted.limits}</Hint>
      <ul aria-label="Recently deleted" className="divide-y">
        {useLiveList(deleted).map((entry) => (
          <li key={entry.id} className="flex flex-wrap items-center gap-x-3 gap-y-1 py-2">
            <div className="min-w-0 grow basis-48">
              <p className="font-medium wrap-anywhere">{entry.label}</p>
              <Hint className="text-xs">
                {entry.isOnlyHeld
                  ? "Not saved: will be lost when this page closes"
                  : WHEN.format(entry.deletedAt)}
              </Hint>
            </div>
            <Bar className="gap-1!">
              <Button
                small
                look="quiet"
                aria-label={`Delete forever: ${entry.label}`}
                onClick={() => forget(entry)}
              >
                Delete forever
              </Button>
              {/* Under a plan's Delete button, so that a slow second click there does no harm. */}
              <Button
                small
                aria-label={`Restore ${entry.label}`}
                onClick={() => report(onRestore(entry), entry)}
              >
                Restore
              </Button>
            </Bar>
          </li>
        ))}
      </ul>
    </>
  );
}

/** The list as part of a dialog. It is there only when it has something. */
export function RecentlyDeletedSection<T extends Entry>(props: Props<T>): ReactNode {
  return (
    useLiveList(props.deleted).length > 0 && (
      <section className="border-t pt-3">
        <Heading>Recently deleted</Heading>
        <DeletedList {...props} />
      </section>
    )
  );
}

/** A button that opens the list. It is there only when the list has something. */
export function RecentlyDeletedButton<T extends Entry>({ deleted, onRestore }: Props<T>): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const hasAny = useLiveList(deleted).length > 0;
  if (isOpen && !hasAny) setOpen(false);
  function restore(entry: T): Result<unknown> {
    setOpen(false);
    return onRestore(entry);
  }
  return (
    hasAny && (
      <>
        <Button look="quiet" icon={History} className="print:hidden" onClick={() => setOpen(true)}>
          <span className="max-sm:sr-only">Recently deleted</span>
        </Button>
        {isOpen && (
          <Dialog wide title="Recently deleted" onClose={() => setOpen(false)}>
            <div>
              <DeletedList deleted={deleted} onRestore={restore} />
            </div>
          </Dialog>
        )}
      </>
    )
  );
}
