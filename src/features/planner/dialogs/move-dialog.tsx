import { useMemo, useState, type ReactNode } from "react";
import { itemAt } from "../../../core/arrays.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import type { Prefix } from "../../../core/ip/prefix.ts";
import { overlaps } from "../../../core/ip/range.ts";
import { checkPlan, indexerOf } from "../../../core/plan/check/check-plan.ts";
import { planReplacement, renumber, type Renumbered } from "../../../core/plan/edit/renumber.ts";
import { rangeExists } from "../../../core/plan/existing.ts";
import { areasFor, type Area } from "../../../core/plan/free-range.ts";
import { labelOf, networkLabel, type Network, type Plan } from "../../../core/plan/plan.ts";
import { claimLabel, clashesWith } from "../../../core/plan/routing/clashes.ts";
import { andThen, ok } from "../../../core/result.ts";
import { excerpt, listOf } from "../../../core/wording.ts";
import { readExactPrefix } from "../../../formats/input/read-as.ts";
import { usePlan } from "../../../store/planner/plan.ts";
import { reveal } from "../../../store/planner/table.ts";
import { Labelled, Select, TextField, type Choices } from "../../../ui/fields.tsx";
import { Hint, Stack } from "../../../ui/layout.tsx";
import { Message } from "../../../ui/message.tsx";
import { applyPlan } from "../actions.ts";
import { MovesTable } from "../moves-table.tsx";
import { EditDialog } from "./edit-dialog.tsx";

/** One of a network's ranges. */
export interface OwnRange {
  readonly network: Network;
  readonly range: Prefix;
}

const TYPED = "typed";

/** What would be wrong with the range where it lands. */
function problemsAt({ plan, network }: Renumbered, to: Prefix): string[] {
  const clashes = clashesWith(plan, network, to).map((claim) => claimLabel(plan, claim));
  const own = checkPlan({ ...plan, networks: [network] }).filter(
    (found) =>
      found.network === network.key && found.key === undefined && found.prefix && overlaps(found.prefix, to),
  );
  return [
    ...(clashes.length > 0 ? [`This range overlaps ${listOf(clashes, 3)}.`] : []),
    ...own.map(({ message }) => message),
  ];
}

/** Where to look, or a typed CIDR, and the name of a replacement. What is absent is proposed. */
interface Choice {
  readonly at: number;
  readonly area?: number;
  readonly typed?: string;
  readonly name?: string;
}

function useRangeChoices(plan: Plan, ranges: readonly OwnRange[]): Choices<string> {
  return useMemo(() => {
    const indexOf = indexerOf(plan);
    return ranges.map(({ network, range }, index) => {
      const name = excerpt(networkLabel(plan, indexOf(network.key)));
      const about = [formatPrefix(range), network.region, rangeExists(network, range) && "deployed"];
      return [String(index), `${name} (${about.filter(Boolean).join(", ")})`];
    });
  }, [plan, ranges]);
}

/** Where to look, and the first of those places that has room. */
function useAreas(plan: Plan, network: Network, range: Prefix): { areas: Area[]; proposed: number } {
  return useMemo(() => {
    const areas = areasFor(plan, network, range);
    return {
      areas,
      proposed: Math.max(
        0,
        areas.findIndex(({ find }) => find().ok),
      ),
    };
  }, [plan, network, range]);
}

/** Moves one of some ranges, at first the first that is only planned. For one that exists it plans a replacement. */
export default function MoveDialog({ ranges }: { readonly ranges: readonly OwnRange[] }): ReactNode {
  const plan = usePlan();
  const [choice, setChoice] = useState<Choice>(() => ({
    at: Math.max(
      0,
      ranges.findIndex(({ network, range }) => !rangeExists(network, range)),
    ),
  }));
  const choices = useRangeChoices(plan, ranges);
  const { network, range } = itemAt(ranges, choice.at);
  const label = networkLabel(plan, plan.networks.indexOf(network));
  const isReplaced = rangeExists(network, range);
  const { areas, proposed } = useAreas(plan, network, range);
  const { area = proposed, typed, name = `${label}-new` } = choice;

  const found = itemAt(areas, area).find();
  const place = typed === undefined ? found : readExactPrefix(typed);
  const index = network.ranges.indexOf(range);
  const outcome = andThen(place, (to) =>
    andThen(
      isReplaced
        ? planReplacement(plan, network, index, to, name.trim())
        : renumber(plan, network, index, to),
      (done) => ok({ ...done, to }),
    ),
  );
  return (
    <EditDialog
      title={isReplaced ? "Plan a replacement" : "Move to a free range"}
      verb={isReplaced ? "Add the replacement" : "Move"}
      outcome={typed?.trim() === "" ? undefined : outcome}
      hint="Enter a CIDR, or choose where to look for one."
      preview={(done) => {
        const problems = problemsAt(done, done.to);
        return (
          <Stack className="gap-y-2">
            {problems.length === 0 && (
              <Message kind="success">
                <b className="font-mono">{formatPrefix(done.to)}</b> clashes with nothing.
              </Message>
            )}
            {problems.map((problem) => (
              <Message key={problem} kind="warning">
                {problem}
              </Message>
            ))}
            {done.moves.length > 0 && <MovesTable moves={done.moves} />}
          </Stack>
        );
      }}
      apply={({ plan: after, network: { key }, to }) => {
        const message = isReplaced
          ? `Planned a replacement for ${excerpt(label)} at ${formatPrefix(to)}.`
          : `Moved ${labelOf({ prefix: range, name: label })} to ${formatPrefix(to)}.`;
        const isDone = applyPlan(ok(after), message);
        if (isDone) reveal({ network: key, control: "menu" });
        return isDone;
      }}
    >
      <Labelled label="Network">
        <Select
          value={String(choice.at)}
          choices={choices}
          onValue={(value) => setChoice({ at: Number(value) })}
        />
      </Labelled>
      {isReplaced && (
        <>
          <Hint>
            {excerpt(label)} is deployed, so it cannot move. This adds a copy with new addresses. Delete the
            old network from the plan once you have migrated.
          </Hint>
          <Labelled label="Name of the replacement">
            <TextField mono={false} value={name} onValue={(value) => setChoice({ ...choice, name: value })} />
          </Labelled>
        </>
      )}
      <Labelled label="Where">
        <Select
          value={typed === undefined ? String(area) : TYPED}
          choices={[
            ...areas.map((own, at) => [String(at), own.label] as const),
            [TYPED, "At a CIDR that I enter"],
          ]}
          onValue={(value) =>
            setChoice(
              value === TYPED
                ? { ...choice, typed: "" }
                : { ...choice, area: Number(value), typed: undefined },
            )
          }
        />
      </Labelled>
      <Labelled label="New range">
        <TextField
          data-autofocus
          value={typed ?? (found.ok ? formatPrefix(found.value) : "")}
          onValue={(value) => setChoice({ ...choice, typed: value })}
        />
      </Labelled>
    </EditDialog>
  );
}
