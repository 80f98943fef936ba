import type { ReactNode } from "react";
import { grouped } from "../../core/plan/check/check-plan.ts";
import type { PlanFinding } from "../../core/plan/check/finding.ts";
import { plural } from "../../core/wording.ts";
import { Message } from "../../ui/message.tsx";

export function Verdict({ findings }: { readonly findings?: readonly PlanFinding[] }): ReactNode {
  if (!findings)
    return (
      <div role="status" className="flex min-h-8 items-center text-muted">
        Checking…
      </div>
    );
  const shown = grouped(findings);
  const errors = shown.filter(({ severity }) => severity === "error").length;
  const warnings = shown.length - errors;
  const counts = [errors > 0 && plural(errors, "error"), warnings > 0 && plural(warnings, "warning")].filter(
    Boolean,
  );
  return (
    <div role="status" className="flex min-h-8 items-center font-medium">
      <Message silent kind={errors > 0 ? "error" : warnings > 0 ? "warning" : "success"}>
        {counts.join(", ") || "No problems found"}
      </Message>
    </div>
  );
}
