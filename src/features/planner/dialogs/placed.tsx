import type { ReactNode } from "react";
import { itemAt } from "../../../core/arrays.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { sizeOf } from "../../../core/ip/range.ts";
import type { Edit } from "../../../core/plan/edit/edit.ts";
import { sizeFault } from "../../../core/providers/providers.ts";
import { usableCount } from "../../../core/providers/usable.ts";
import { Labelled, TextField } from "../../../ui/fields.tsx";
import { Message } from "../../../ui/message.tsx";
import { countOf } from "../../../ui/values.tsx";

export function Placed({
  edit: { made, network },
  role,
}: {
  readonly edit: Edit;
  readonly role: "subnet" | "range" | "space";
}): ReactNode {
  const prefix = itemAt(made, 0);
  const fault = role !== "space" && sizeFault(prefix, network.provider, role);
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

interface SizeAndNameProps extends Readonly<Record<"size" | "name", string>> {
  readonly onSize: (size: string) => void;
  readonly onName: (name: string) => void;
}

export function SizeAndName({ size, name, onSize, onName }: SizeAndNameProps): ReactNode {
  return (
    <div className="grid grid-cols-2 gap-3">
      <Labelled label={SIZE_LABEL}>
        <TextField data-autofocus placeholder="500" value={size} onValue={onSize} />
      </Labelled>
      <Labelled label="Name">
        <TextField mono={false} value={name} onValue={onName} />
      </Labelled>
    </div>
  );
}
