import type { ReactNode } from "react";
import type { Membership } from "../../core/sets/ip-set.ts";
import { TONE_FILL } from "../../ui/tones.ts";

export const VERDICTS = {
  inside: ["Inside", "host"],
  partly: ["Partly inside", "borrowed"],
  outside: ["Outside", "reserved"],
} as const;

export function MembershipBadge({ membership }: { readonly membership: Membership }): ReactNode {
  const [label, tone] = VERDICTS[membership];
  return <b className={`shrink-0 rounded-full px-2.5 text-xs/6 font-medium ${TONE_FILL[tone]}`}>{label}</b>;
}
