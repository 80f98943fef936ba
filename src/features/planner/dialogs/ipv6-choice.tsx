import { useState, type ReactNode } from "react";
import { isDualStack } from "../../../core/plan/blocks.ts";
import { hasBothFamilies } from "../../../core/plan/edit/dual-stack.ts";
import type { Network } from "../../../core/plan/plan.ts";
import { Checkbox } from "../../../ui/fields.tsx";

/** Whether new IPv4 subnets get a /64, at first as their neighbours do, and a field to say so where they could. */
export function useIpv6Choice(network: Network | undefined): [withIpv6: boolean, field: ReactNode] {
  const [chosen, setChosen] = useState<boolean>();
  if (!network || !hasBothFamilies(network)) return [false, undefined];
  const withIpv6 = chosen ?? isDualStack(network);
  const field = (
    <Checkbox checked={withIpv6} onValue={setChosen}>
      With an IPv6 /64
    </Checkbox>
  );
  return [withIpv6, field];
}
