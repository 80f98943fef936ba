import type { Remote } from "comlink";
import { useMemo, useState, type ReactNode } from "react";
import { formatRange } from "../../core/ip/format-address.ts";
import { coveringPrefix } from "../../core/ip/prefix.ts";
import { sameRange } from "../../core/ip/range.ts";
import { formatCount } from "../../core/wording.ts";
import { readAddresses } from "../../formats/input/read-input.ts";
import type { Lookup } from "../../formats/steps/questions.ts";
import { recipeStore } from "../../store/sets/recipe.ts";
import { useAnswer } from "../../store/sets/result.ts";
import type { SetsApi } from "../../store/sets/sets-worker.ts";
import { TextField } from "../../ui/fields.tsx";
import { Bar, Heading, Hint, Scroller, Stack } from "../../ui/layout.tsx";
import { ProblemMessage } from "../../ui/problem-message.tsx";
import { TONE_FILL } from "../../ui/tones.ts";
import { CidrLink } from "../../ui/values.tsx";
import { stepName } from "./step-actions.ts";

const VERDICTS = {
  inside: ["Inside", "host"],
  partly: ["Partly inside", "borrowed"],
  outside: ["Outside", "reserved"],
} as const;

function reasonOf({ decidedBy }: Lookup): string {
  if (decidedBy === "fit") return "Let in by fitting into fewer rules.";
  if (decidedBy < 0) return "No step adds it.";
  return `Decided by ${stepName(decidedBy)}${decidedBy > 0 ? ` (${recipeStore.get().steps[decidedBy]?.operation})` : ""}.`;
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
              {recipeStore.get().steps[step]?.off && ", switched off"}
            </span>
          </li>
        ))}
      </ul>
      {matchCount > matches.length && <Hint>and {formatCount(matchCount - matches.length)} more</Hint>}
    </Scroller>
  );
}

export function LookUp(): ReactNode {
  const [text, setText] = useState("");
  const range = useMemo(() => (text.trim() === "" ? undefined : readAddresses(text)), [text]);
  const lookup = useAnswer(
    useMemo(() => (range?.ok ? (api: Remote<SetsApi>) => api.lookUp(range.value) : undefined), [range]),
  );
  return (
    <Stack role="region" aria-label="Lookup" className="gap-y-1.5 border-t pt-3">
      <Bar className="gap-x-3">
        <Heading>Look up</Heading>
        <TextField
          data-main-field
          aria-label="Look up"
          placeholder="An IP or a block"
          className="w-56"
          value={text}
          onValue={setText}
        />
        <p role="status" className="flex items-center gap-2 text-muted">
          {lookup && (
            <>
              <b
                className={`rounded-full px-2.5 text-xs/6 font-medium ${TONE_FILL[VERDICTS[lookup.membership][1]]}`}
              >
                {VERDICTS[lookup.membership][0]}
              </b>{" "}
              {reasonOf(lookup)}
            </>
          )}
        </p>
      </Bar>
      {range?.ok === false && <ProblemMessage problem={range.error} />}
      {lookup && <Matches lookup={lookup} />}
    </Stack>
  );
}
