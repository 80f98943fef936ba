import type { ReactNode } from "react";
import { formatRange, formatValue } from "../core/ip/format-address.ts";
import type { Prefix } from "../core/ip/prefix.ts";
import type { ProviderRules } from "../core/providers/rules.ts";
import { reservedRanges } from "../core/providers/usable.ts";
import { CopyValue } from "./values.tsx";

export function ReservedList({
  prefix,
  rules,
}: {
  readonly prefix: Prefix;
  readonly rules: ProviderRules;
}): ReactNode {
  const title = rules.id === "none" ? "Reserved" : `Reserved by ${rules.label}`;
  return (
    <div className="max-w-md border-l-2 border-reserved pl-3">
      <p className="font-medium text-reserved">{title}</p>
      <ul aria-label={title}>
        {reservedRanges(prefix, rules).map((range) => (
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
