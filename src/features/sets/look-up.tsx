import type { Remote } from "comlink";
import { useMemo, useState, type ReactNode } from "react";
import { formatRange } from "../../core/ip/format-address.ts";
import { coveringPrefix } from "../../core/ip/prefix.ts";
import { sameRange } from "../../core/ip/range.ts";
import { formatCount } from "../../core/wording.ts";
import { readInput } from "../../formats/input/read-input.ts";
import { readAddresses } from "../../formats/input/read-as.ts";
import type { Lookup } from "../../store/sets/queries.ts";
import { recipeStore } from "../../store/sets/recipe.ts";
import { isHeldBack, useResult } from "../../store/sets/result-state.ts";
import { useAnswer } from "../../store/sets/result.ts";
import type { SetsApi } from "../../store/sets/sets-worker.ts";
import { TextArea } from "../../ui/fields.tsx";
import { divertLongPaste, DropArea, FileButton, FileChip } from "../../ui/files.tsx";
import { Bar, Heading, Hint } from "../../ui/layout.tsx";
import { Scroller } from "../../ui/scroller.tsx";
import { Message } from "../../ui/message.tsx";
import { ProblemMessage } from "../../ui/problem-message.tsx";
import { Notes } from "../../ui/unreadable-list.tsx";
import { CidrLink } from "../../ui/cidr-link.tsx";
import { LookUpMany } from "./look-up-many.tsx";
import { stepName } from "./step-actions.ts";
import { OPERATION_CHOICES } from "./step-editor.tsx";
import { MembershipBadge } from "./verdict.tsx";

function reasonOf({ decidedBy }: Lookup): string {
  if (decidedBy === "fit") return "Included only to fit the rule limit.";
  if (decidedBy < 0) return "No step adds this address.";
  const operation = OPERATION_CHOICES.find(([id]) => id === recipeStore.get().steps[decidedBy]?.operation);
  return `Decided by ${stepName(decidedBy)}${decidedBy > 0 && operation ? ` (${operation[1].toLowerCase()})` : ""}.`;
}

function Matches({ lookup: { matches, matchCount } }: { readonly lookup: Lookup }): ReactNode {
  if (matchCount === 0) return null;
  return (
    <Scroller label="Matching entries" className="max-h-40">
      <ul className="divide-y">
        {matches.map(({ step, range, label }, index) => (
          <li key={index} className="flex flex-wrap items-center gap-x-3 py-0.5">
            {sameRange(coveringPrefix(range), range) ? (
              <CidrLink prefix={coveringPrefix(range)} />
            ) : (
              <span className="font-mono wrap-anywhere">{formatRange(range, " - ")}</span>
            )}
            <span className="grow wrap-anywhere">{label}</span>
            <span className="text-muted">
              in {stepName(step)}
              {recipeStore.get().steps[step]?.off && ", disabled"}
            </span>
          </li>
        ))}
      </ul>
      {matchCount > matches.length && <Hint>and {formatCount(matchCount - matches.length)} more</Hint>}
    </Scroller>
  );
}

/** One value is explained in full. Anything more is a list. */
function isOneValue(text: string): boolean {
  const reading = readInput(text);
  return (
    !text.trim().includes("\n") &&
    (reading.ok ? !reading.value.leftOut && !/\s\S+\s+\S+\s/.test(text.trim()) : !/[\s,]/.test(text.trim()))
  );
}

export function LookUp(): ReactNode {
  const [text, setText] = useState("");
  const [file, setFile] = useState<File>();
  const isMany = useMemo(() => file !== undefined || !isOneValue(text), [file, text]);
  const range = useMemo(
    () => (isMany || text.trim() === "" ? undefined : readAddresses(text)),
    [isMany, text],
  );
  const onFiles = ([first]: File[]) => setFile(first);
  const isHeld = useResult(isHeldBack);
  const isBusy = useResult((state) => state.isBusy);
  const lookup = useAnswer(
    useMemo(
      () =>
        range?.ok && !isHeld ? (api: Remote<SetsApi>) => api.lookUp(text.trim(), range.value) : undefined,
      [text, range, isHeld],
    ),
  );
  return (
    <DropArea
      onFiles={onFiles}
      role="region"
      aria-label="Lookup"
      className={`grid min-w-0 grid-cols-1 content-start gap-2 border-t pt-3 transition-opacity ${isBusy ? "opacity-60 delay-200" : ""}`}
    >
      <Bar className="items-start gap-x-3">
        <Heading className="leading-8">Look up</Heading>
        <div className={`min-w-36 ${isMany ? "grow basis-0" : "w-64 max-sm:w-0 max-sm:grow"}`}>
          {file ? (
            <FileChip name={file.name} size={file.size} onRemove={() => setFile(undefined)} />
          ) : (
            <TextArea
              data-main-field
              aria-label="Look up"
              placeholder="An IP, a list or a log"
              wrap="off"
              className="min-h-8 resize-none [scrollbar-width:none] py-1.25!"
              rows={Math.min(text.split("\n", 4).length, 4)}
              value={text}
              onValue={setText}
              onPaste={divertLongPaste(onFiles)}
            />
          )}
        </div>
        <FileButton look="quiet" aria-label="File to look up" onFiles={onFiles}>
          File
        </FileButton>
        <p role="status" className="flex min-h-8 items-center gap-2 text-muted empty:min-h-0">
          {lookup && (
            <>
              <MembershipBadge membership={lookup.membership} /> {reasonOf(lookup)}
            </>
          )}
        </p>
      </Bar>
      {range?.ok === false && <ProblemMessage problem={range.error} />}
      {lookup && <Matches lookup={lookup} />}
      {lookup && <Notes notes={lookup.notes} />}
      {isHeld && (isMany || range?.ok) && (
        <Message kind="warning">No verdict until the result is complete.</Message>
      )}
      {isMany && !isHeld && <LookUpMany source={file ?? text} />}
    </DropArea>
  );
}
