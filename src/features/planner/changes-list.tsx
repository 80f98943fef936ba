import { useMemo, type ReactNode } from "react";
import type { PlanChange } from "../../core/plan/diff.ts";
import { formatCount } from "../../core/wording.ts";
import {
  describeDifferences,
  describePlace,
  describeThing,
  destructionWarnings,
} from "../../formats/export/changes.ts";
import { Scroller } from "../../ui/scroller.tsx";
import { Message } from "../../ui/message.tsx";
import { TONE_TEXT } from "../../ui/tones.ts";
import { ChangeMark } from "./change-looks.tsx";
import { useShown } from "./use-shown.tsx";

const SHOWN_AT_A_TIME = 50;

export function ChangesList({
  changes,
  isSafe,
  onPick,
}: {
  readonly changes: readonly PlanChange[];
  /** They only bring a plan up to date, so they destroy nothing. */
  readonly isSafe?: boolean;
  readonly onPick?: (change: PlanChange) => void;
}): ReactNode {
  const [shown, more] = useShown(changes.length, SHOWN_AT_A_TIME);
  const warnings = useMemo(() => (isSafe ? [] : destructionWarnings(changes)), [changes, isSafe]);
  return (
    <>
      {warnings.length > 0 && (
        <Message kind="error" boxed>
          <Scroller label="Warnings" className="max-h-80 space-y-1">
            {warnings.slice(0, shown).map((warning, index) => (
              <p key={index}>{warning}</p>
            ))}
            {warnings.length > shown && <p>And {formatCount(warnings.length - shown)} more.</p>}
          </Scroller>
        </Message>
      )}
      <Scroller
        label="List of changes"
        className={`empty:hidden ${onPick ? "max-h-44 lg:max-h-[max(11rem,calc(100dvh-24rem))]" : "max-h-44"}`}
      >
        {changes.slice(0, shown).map((change, index) => (
          <div key={index} className="flex items-baseline gap-2 py-0.5">
            <ChangeMark change={change} />
            <span className="min-w-0 wrap-anywhere">
              {onPick ? (
                <button type="button" className="text-left hover:underline" onClick={() => onPick(change)}>
                  {describeThing(change) + describePlace(change)}
                </button>
              ) : (
                describeThing(change) + describePlace(change)
              )}{" "}
              <span className={`text-xs ${change.overlaps ? TONE_TEXT.reserved : "text-muted"}`}>
                {describeDifferences(change)}
              </span>
            </span>
          </div>
        ))}
        {more}
      </Scroller>
    </>
  );
}
