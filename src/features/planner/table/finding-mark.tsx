import { CircleAlert, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { Finding } from "../../../core/plan/check/finding.ts";

export function FindingMark({ finding }: { readonly finding?: Finding }): ReactNode {
  if (!finding) return null;
  const [Icon, tone] =
    finding.severity === "error" ? [CircleAlert, "text-reserved"] : [TriangleAlert, "text-borrowed"];
  const text = `${finding.message} ${finding.fix}`;
  return (
    <span role="img" aria-label={text} title={text} className={tone}>
      <Icon size={14} />
    </span>
  );
}
