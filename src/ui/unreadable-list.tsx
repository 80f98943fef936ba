import type { ReactNode } from "react";
import { formatCount, plural } from "../core/wording.ts";
import { describeUnreadable, type Unreadable } from "../formats/readers/report.ts";
import { Scroller } from "./scroller.tsx";
import { Message } from "./message.tsx";

const MOST_SHOWN = 200;

interface Props {
  readonly unreadable: readonly Unreadable[];
  readonly count: number;
  readonly isSkipped: boolean;
}

/** What a reader could not read, line by line. */
export function UnreadableList({ unreadable, count, isSkipped }: Props): ReactNode {
  if (count === 0) return null;
  const shown = unreadable.slice(0, MOST_SHOWN);
  return (
    <Message kind={isSkipped ? "warning" : "error"}>
      <p className="font-medium">
        {plural(count, "entry", "entries")} {isSkipped ? "skipped" : "cannot be read"}
      </p>
      <Scroller label="Unreadable entries" className="max-h-28">
        <ul>
          {shown.map((part, index) => (
            <li key={index}>{describeUnreadable(part)}</li>
          ))}
          {count > shown.length && <li>and {formatCount(count - shown.length)} more</li>}
        </ul>
      </Scroller>
    </Message>
  );
}

export function Notes({ notes }: { readonly notes: readonly string[] }): ReactNode {
  return notes.map((note) => (
    <Message key={note} kind="note" silent>
      {note}
    </Message>
  ));
}
