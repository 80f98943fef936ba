import type { ReactNode } from "react";
import { grouped, placerOf } from "../../core/plan/check/check-plan.ts";
import type { AutoFix, PlanFinding } from "../../core/plan/check/finding.ts";
import { autoFixLabel } from "../../core/plan/edit/fixes.ts";
import type { Plan } from "../../core/plan/plan.ts";
import { planStore } from "../../store/planner/plan.ts";
import { reveal } from "../../store/planner/table.ts";
import { Button } from "../../ui/button.tsx";
import { Bar } from "../../ui/layout.tsx";
import { Message } from "../../ui/message.tsx";
import { fixFinding } from "./actions.ts";
import { moveLabel, rangesAt, showDomains, showMove } from "./routing-actions.tsx";
import { useShown } from "./use-shown.tsx";

const SHOWN_AT_FIRST = 3;
const SHOWN_AT_A_TIME = 50;

interface Props {
  readonly plan: Plan;
  readonly findings: readonly PlanFinding[];
  /** Called before going to a finding's row. */
  readonly onLeave?: () => void;
  /** False where the findings are not those of the plan as it stands. */
  readonly canFix?: boolean;
  /** It has a pane to itself. */
  readonly isTall?: boolean;
}

function Fixes({
  plan,
  found,
  autoFix,
}: {
  readonly plan: Plan;
  readonly found: PlanFinding;
  readonly autoFix: AutoFix;
}): ReactNode {
  const { members, code, fix } = found;
  const isMove = autoFix.verb === "move-range";
  function run(): void {
    // A large plan's findings may be of the plan as it was a moment ago.
    const ranges = isMove ? rangesAt(planStore.get(), found) : [];
    if (ranges.length > 0) showMove(ranges);
    else fixFinding(found);
  }
  const isUnsaid = code === "networks-overlap";
  return (
    <Bar className="mt-1 gap-1.5">
      <Button small title={fix} onClick={run}>
        {isMove ? moveLabel(rangesAt(plan, found)) : autoFixLabel(autoFix)}
      </Button>
      {members && (
        <Button
          small
          onClick={() => showDomains([...new Set(members.map(({ network }) => network))], isUnsaid)}
        >
          {isUnsaid ? "These are never connected" : "Change domains"}
        </Button>
      )}
    </Bar>
  );
}

export function FindingsList({ plan, findings: all, onLeave, canFix = true, isTall }: Props): ReactNode {
  const findings = grouped(all);
  const [shown, more] = useShown(findings.length, SHOWN_AT_A_TIME, isTall ? SHOWN_AT_A_TIME : SHOWN_AT_FIRST);
  if (findings.length === 0) return null;

  const placeOf = placerOf(plan);

  function goTo({ network, key, prefix, code }: PlanFinding): void {
    onLeave?.();
    reveal({ network, key, prefix, control: code.includes("name") ? "name" : "menu" });
  }

  return (
    <section aria-label="Findings" className="grid justify-items-start gap-1">
      <ul
        className={`grid w-full overflow-y-auto p-0.5 ${isTall ? "max-h-[max(20rem,calc(100dvh-11rem))] gap-3 pt-2" : "max-h-80 gap-1.5"}`}
      >
        {findings.slice(0, shown).map((found, index) => (
          <li key={index}>
            <Message silent kind={found.severity}>
              <button
                type="button"
                title="Go to row"
                className="font-mono font-medium underline underline-offset-2"
                onClick={() => goTo(found)}
              >
                {placeOf(found)}
              </button>{" "}
              <span className="sr-only">{found.severity}: </span>
              <span className="text-ink">{found.message}</span>{" "}
              {canFix && found.autoFix ? (
                <Fixes plan={plan} found={found} autoFix={found.autoFix} />
              ) : (
                <span className="text-muted">{found.fix}</span>
              )}
            </Message>
          </li>
        ))}
      </ul>
      {more}
    </section>
  );
}
