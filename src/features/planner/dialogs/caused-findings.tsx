import type { ReactNode } from "react";
import { groupBy, itemAt } from "../../../core/arrays.ts";
import { placerOf } from "../../../core/plan/check/check-plan.ts";
import type { PlanFinding } from "../../../core/plan/check/finding.ts";
import type { Plan } from "../../../core/plan/plan.ts";
import { listOf, plural } from "../../../core/wording.ts";
import { Hint } from "../../../ui/layout.tsx";
import { Message } from "../../../ui/message.tsx";

const MOST_SHOWN = 3;

interface Props {
  /** As the edit would leave it. */
  readonly plan: Plan;
  readonly findings: readonly PlanFinding[];
}

/** The findings that an edit would add. Those that say the same share a line. */
export function CausedFindings({ plan, findings }: Props): ReactNode {
  const placeOf = placerOf(plan);
  const lines = [...groupBy(findings, ({ message }) => message)];
  const hidden = lines.slice(MOST_SHOWN).flatMap(([, alike]) => alike).length;
  return (
    <>
      {lines.slice(0, MOST_SHOWN).map(([message, alike]) => (
        <Message key={message} kind={itemAt(alike, 0).severity}>
          <b className="font-medium">{listOf(alike.map(placeOf), 2)}:</b> {message}
        </Message>
      ))}
      {hidden > 0 && <Hint>And {plural(hidden, "more finding")}.</Hint>}
    </>
  );
}
