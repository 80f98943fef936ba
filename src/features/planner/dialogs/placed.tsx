import type { ReactNode } from "react";
import { itemAt } from "../../../core/arrays.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import type { Prefix } from "../../../core/ip/prefix.ts";
import { sizeOf } from "../../../core/ip/range.ts";
import type { Provider } from "../../../core/providers/ids.ts";
import { PROVIDERS } from "../../../core/providers/providers.ts";
import { sizeFault } from "../../../core/providers/sizes.ts";
import { usableCount } from "../../../core/providers/usable.ts";
import { describeSpace } from "../../../core/wording.ts";
import { Labelled, TextField } from "../../../ui/fields.tsx";
import { Message } from "../../../ui/message.tsx";
import { countOf } from "../../../ui/values.tsx";

interface Props {
  readonly made: readonly Prefix[];
  readonly provider: Provider;
  readonly role: "subnet" | "range" | "space";
}

export function Placed({ made, provider, role }: Props): ReactNode {
  const prefix = itemAt(made, 0);
  const fault = role !== "space" && sizeFault(prefix, PROVIDERS[provider], role);
  return (
    <>
      <Message kind="success">
        <b className="font-mono">{formatPrefix(prefix)}</b>, with{" "}
        {role === "subnet" && prefix.version === 4
          ? countOf(usableCount(prefix, PROVIDERS[provider]), "usable host")
          : describeSpace(sizeOf(prefix), prefix.version)}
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
  readonly label?: string;
  readonly onSize: (size: string) => void;
  readonly onName: (name: string) => void;
}

export function SizeAndName({ label = SIZE_LABEL, size, name, onSize, onName }: SizeAndNameProps): ReactNode {
  return (
    <div className="grid grid-cols-2 gap-3">
      <Labelled label={label}>
        <TextField data-autofocus placeholder="500" value={size} onValue={onSize} />
      </Labelled>
      <Labelled label="Name">
        <TextField mono={false} value={name} onValue={onName} />
      </Labelled>
    </div>
  );
}
