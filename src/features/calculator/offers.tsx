import type { ReactNode } from "react";
import type { Cidr } from "../../core/ip/address.ts";
import { classOf } from "../../core/registry/address-class.ts";
import { setCidr, setInput } from "../../store/calculator.ts";
import { Button } from "../../ui/button.tsx";
import { Bar } from "../../ui/layout.tsx";

const COMMON_LENGTHS = { 4: [8, 16, 24, 28, 30], 6: [32, 48, 56, 64] };
const EIGHT_PAIRS = /^([\da-f]{2}:){7}[\da-f]{2}$/i;

/** What an address typed without a length may have meant. */
export function Offers({ cidr, input }: { readonly cidr: Cidr; readonly input: string }): ReactNode {
  const classful = classOf(cidr)?.networks?.length;
  return (
    <Bar className="gap-1.5 text-xs text-muted">
      One address. Add a length:
      {COMMON_LENGTHS[cidr.version].map((length) => (
        <Button key={length} small className="text-ink" onClick={() => setCidr({ ...cidr, length })}>
          /{length}
          {length === classful && " classful"}
        </Button>
      ))}
      {EIGHT_PAIRS.test(input.trim()) && (
        <Button small className="text-ink" onClick={() => setInput(input.trim().replaceAll(":", "-"))}>
          Read as an EUI-64
        </Button>
      )}
    </Bar>
  );
}
