import type { ReactNode } from "react";
import { formatRange, formatValue } from "../core/ip/format-address.ts";
import type { Prefix } from "../core/ip/prefix.ts";
import { PROVIDERS, type Provider } from "../core/providers/providers.ts";
import { reservedRanges } from "../core/providers/usable.ts";
import { CopyValue } from "./values.tsx";

export function ReservedList({
  prefix,
  provider,
}: {
  readonly prefix: Prefix;
  readonly provider: Provider;
}): ReactNode {
  const title = provider === "none" ? "Reserved" : `Reserved by ${PROVIDERS[provider].label}`;
  return (
    <div className="max-w-md border-l-2 border-reserved pl-3">
      <p className="font-medium text-reserved">{title}</p>
      <ul aria-label={title}>
        {reservedRanges(prefix, provider).map((range) => (
          <li key={range.first} className="flex flex-wrap items-baseline justify-between gap-x-3">
            <CopyValue
              text={
                range.first === range.last
                  ? formatValue(range.version, range.first)
                  : formatRange(range, " - ")
              }
            />
            <span className="text-muted">{range.purpose}</span>
          </li>
        ))}
      </ul>
    </div>
  );
}
