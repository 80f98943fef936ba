import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { TONE_FILL, TONE_TEXT } from "./tones.ts";

const KINDS = {
  error: { Icon: CircleAlert, tone: "reserved" },
  warning: { Icon: TriangleAlert, tone: "borrowed" },
  success: { Icon: CircleCheck, tone: "host" },
  note: { Icon: Info, tone: "neutral" },
} as const;

interface Props {
  readonly kind: keyof typeof KINDS;
  /** On a tinted strip, for something about the whole view. */
  readonly boxed?: boolean;
  /** Not announced: one of many in a list, or inside a live region already. */
  readonly silent?: boolean;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Message({ kind, boxed, silent, actions, children }: Props): ReactNode {
  const { Icon, tone } = KINDS[kind];
  return (
    <div
      className={`flex flex-wrap items-center gap-x-3 gap-y-1 ${boxed ? `rounded-md px-3 py-2 ${TONE_FILL[tone]}` : TONE_TEXT[tone]}`}
    >
      <div
        role={silent ? undefined : kind === "error" ? "alert" : "status"}
        className="flex min-w-0 grow basis-56 gap-1.5 wrap-anywhere"
      >
        <Icon size={14} className="mt-0.75 shrink-0" />
        <div className="min-w-0">{children}</div>
      </div>
      {actions && <div className="flex flex-wrap gap-2 text-ink">{actions}</div>}
    </div>
  );
}
