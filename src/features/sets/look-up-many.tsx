import type { Remote } from "comlink";
import { Copy } from "lucide-react";
import { useCallback, useMemo, useState, type ReactNode } from "react";
import { groupBy, itemAt } from "../../core/arrays.ts";
import type { Membership } from "../../core/sets/ip-set.ts";
import { formatCount, printable } from "../../core/wording.ts";
import { answerColumns, formatEntry } from "../../formats/look-up.ts";
import type { Lookups } from "../../store/sets/queries.ts";
import { isFinal, useResult } from "../../store/sets/result-state.ts";
import { useAnswer } from "../../store/sets/result.ts";
import type { SetsApi } from "../../store/sets/sets-worker.ts";
import { Button } from "../../ui/button.tsx";
import { Segmented } from "../../ui/fields.tsx";
import { Bar, Hint } from "../../ui/layout.tsx";
import { breakable } from "../../ui/values.tsx";
import { LongList } from "../../ui/long-list.tsx";
import { Message } from "../../ui/message.tsx";
import { copyText } from "../../ui/transfer.ts";
import { Notes, UnreadableList } from "../../ui/unreadable-list.tsx";
import { useIsNarrow } from "../../ui/use-is-narrow.ts";
import { MembershipBadge, VERDICTS } from "./verdict.tsx";

const MEMBERSHIPS = ["inside", "partly", "outside"] as const;

function Answers({ answers }: Pick<Lookups, "answers">): ReactNode {
  const [filter, setFilter] = useState<Membership | "all" | "fit">("all");
  const isNarrow = useIsNarrow();
  const byMembership = useMemo(() => groupBy(answers, ({ membership }) => membership), [answers]);
  const byFit = useMemo(() => answers.filter(({ isByFit }) => isByFit), [answers]);
  const isCurrent = useResult(isFinal);
  const shown = filter === "all" ? answers : filter === "fit" ? byFit : (byMembership.get(filter) ?? []);
  const totals = MEMBERSHIPS.filter(
    (kind) => kind !== "partly" || byMembership.has(kind) || filter === kind,
  ).map(
    (kind) =>
      [
        kind,
        `${VERDICTS[kind][0].split(" ")[0]} ${formatCount(byMembership.get(kind)?.length ?? 0)}`,
      ] as const,
  );

  function renderRow(index: bigint): ReactNode {
    const { text, count, membership, entry, label, isByFit } = itemAt(shown, Number(index));
    return (
      <div className="grid grid-cols-[minmax(0,1fr)_auto] content-center items-center gap-x-3 px-3 whitespace-nowrap md:grid-cols-[minmax(0,2fr)_6.5rem_minmax(0,3fr)]">
        <span className="line-clamp-2 font-mono leading-3.5 wrap-anywhere whitespace-normal" title={text}>
          {breakable(text)}{" "}
          {count > 1 && <span className="font-sans text-muted">× {formatCount(count)}</span>}
        </span>
        <span className="flex">
          <MembershipBadge membership={membership} />
        </span>
        <span className="truncate max-md:col-span-2">
          <span className="font-mono">{formatEntry(entry)}</span>{" "}
          <span className={isByFit ? "text-borrowed" : "ml-1 text-muted"}>{label}</span>
        </span>
      </div>
    );
  }

  return (
    <>
      <Bar>
        <Segmented
          label="Show"
          value={filter}
          onValue={setFilter}
          choices={[
            ["all", `All ${formatCount(answers.length)}`],
            ...totals,
            ...(byFit.length > 0 || filter === "fit"
              ? [["fit", `Only by fit ${formatCount(byFit.length)}`] as const]
              : []),
          ]}
        />
        <Button
          className="ml-auto"
          icon={Copy}
          aria-label="Copy the answers"
          disabled={shown.length === 0 || !isCurrent}
          onClick={() =>
            void copyText(
              shown.map((answer) => `${printable(answer.text)}\t${answerColumns(answer)}\n`).join(""),
            )
          }
        >
          Copy
        </Button>
      </Bar>
      {shown.length > 0 && (
        <LongList
          key={filter}
          label="Answers"
          count={BigInt(shown.length)}
          rowHeight={isNarrow ? 52 : undefined}
          renderRow={renderRow}
          className="max-h-72"
        />
      )}
    </>
  );
}

/** Every address of a list or a log, each judged by the result. */
export function LookUpMany({ source }: { readonly source: string | Blob }): ReactNode {
  const found = useAnswer(useCallback(async (api: Remote<SetsApi>) => api.lookUpAll(source), [source]));
  if (!found) return source instanceof Blob && <Hint role="status">Reading…</Hint>;
  if (!found.ok) return <Message kind="error">{found.error.message}</Message>;
  const { form, answers, notes, unreadable, unreadableCount } = found.value;
  return (
    <>
      {answers.length > 0 && <Answers answers={answers} />}
      <UnreadableList unreadable={unreadable} count={unreadableCount} isSkipped={false} />
      <Notes notes={form && form.id !== "plain" ? [`Read as ${form.label}.`, ...notes] : notes} />
    </>
  );
}
