import type { ReactNode } from "react";
import { VERSIONS } from "../../core/ip/address.ts";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { coveringPrefix } from "../../core/ip/prefix.ts";
import { packedAt } from "../../core/sets/packed-ranges.ts";
import { formatCount, listOf } from "../../core/wording.ts";
import { SECURITY_GROUP_RULES } from "../../formats/export/lists/list-formats.ts";
import type { Summary } from "../../store/sets/evaluate-steps.ts";
import { readMax } from "../../store/sets/read-max.ts";
import { recipeStore } from "../../store/sets/recipe.ts";
import { TextField } from "../../ui/fields.tsx";
import { Bar, Hint, Stack } from "../../ui/layout.tsx";
import { Message } from "../../ui/message.tsx";

const MOST_NAMED = 4;

function FitOutcome({
  summary: { extra, extraAddresses, reopened },
}: {
  readonly summary: Summary;
}): ReactNode {
  if (extra.count === 0) return <Message kind="success">The result fits with no extra addresses.</Message>;
  const counts = VERSIONS.filter((version) => extraAddresses[version] > 0n).map(
    (version) => `${formatCount(extraAddresses[version])} IPv${version}`,
  );
  const named = Array.from({ length: Math.min(reopened.count, MOST_NAMED) }, (_, index) =>
    formatPrefix(coveringPrefix(packedAt(reopened, index))),
  );
  const rest = reopened.count > MOST_NAMED ? [`${formatCount(reopened.count - MOST_NAMED)} more`] : [];
  return (
    <>
      <Message kind="warning">
        Extra addresses included: {listOf(counts)}. This is the minimum for that many rules.
      </Message>
      {reopened.count > 0 && (
        <Message kind="error" boxed>
          The result now includes addresses that you excluded: {listOf([...named, ...rest])}.
        </Message>
      )}
    </>
  );
}

export function FitRules({ summary }: { readonly summary?: Summary }): ReactNode {
  const max = recipeStore.use((state) => state.value.max);
  const most = readMax(max);
  return (
    <Stack className="gap-y-1.5 border-b pb-2">
      <Bar data-undoable className="gap-x-3">
        Fit into
        <TextField
          aria-label="Maximum rules per family"
          aria-invalid={!most.ok}
          placeholder="Any"
          className="w-20"
          value={max}
          onValue={(value) => recipeStore.change({ ...recipeStore.get(), max: value }, "max")}
        />
        <Hint>rules per family. An AWS security group allows {SECURITY_GROUP_RULES}.</Hint>
      </Bar>
      {!most.ok ? (
        <Message kind="error">{most.error.message}</Message>
      ) : (
        most.value !== undefined && summary && summary.blocks.count > 0 && <FitOutcome summary={summary} />
      )}
    </Stack>
  );
}
