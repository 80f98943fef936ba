import { useState, type ReactNode } from "react";
import type { Address } from "../../core/ip/address.ts";
import { formatAddress } from "../../core/ip/format-address.ts";
import { parseAddress } from "../../core/ip/parse-address.ts";
import { Labelled, TextField } from "../../ui/fields.tsx";
import { ProblemMessage } from "../../ui/problem-message.tsx";

/** A field for a figure's address. While the text is not an IPv4 address, the figure keeps the last one. */
export function AddressEntry({
  label,
  address,
  onAddress,
}: {
  readonly label: string;
  readonly address: Address;
  readonly onAddress: (address: Address) => void;
}): ReactNode {
  const [text, setText] = useState(formatAddress(address));
  const parsed = parseAddress(text.trim());
  function change(typed: string): void {
    const next = parseAddress(typed.trim());
    setText(typed);
    if (next.ok && next.value.version === 4) onAddress(next.value);
  }
  return (
    <>
      <Labelled label={label} className="w-56">
        <TextField value={text} onValue={change} />
      </Labelled>
      {!parsed.ok && <ProblemMessage problem={parsed.error} />}
    </>
  );
}
