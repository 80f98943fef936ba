import type { ReactNode } from "react";
import { itemAt } from "../../../core/arrays.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { sizeOf } from "../../../core/ip/range.ts";
import type { Edit } from "../../../core/plan/edit/parts.ts";
import { sizeFault } from "../../../core/providers/providers.ts";
import { usableCount } from "../../../core/providers/usable.ts";
import { Message } from "../../../ui/message.tsx";
import { countOf } from "../../../ui/values.tsx";

export function Placed({
  edit: { made, network },
  role,
}: {
  readonly edit: Edit;
  readonly role: "subnet" | "range";
}): ReactNode {
  const prefix = itemAt(made, 0);
  const fault = sizeFault(prefix, network.provider, role);
  return (
    <>
      <Message kind="success">
        <b className="font-mono">{formatPrefix(prefix)}</b>, with{" "}
        {role === "subnet"
          ? countOf(usableCount(prefix, network.provider), "usable host")
          : countOf(sizeOf(prefix), "address", "addresses")}
        {made[1] && (
          <>
            , and <b className="font-mono">{formatPrefix(made[1])}</b>
          </>
        )}
      </Message>
      {fault && <Message kind="warning">{fault.message}</Message>}
    </>
  );
}

export const SIZE_LABEL = "Hosts, size or CIDR";
