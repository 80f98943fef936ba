import type { ReactNode } from "react";
import type { Move } from "../../core/plan/moves.ts";
import { breakable } from "../../ui/values.tsx";
import { PlainTable } from "./plain-table.tsx";

const KINDS: Readonly<Record<Move["kind"], string>> = {
  pool: "pool",
  range: "network",
  group: "group",
  subnet: "subnet",
  secondary: "secondary range",
  reserved: "reserved",
};

export function MovesTable({
  moves,
  isWhole,
}: {
  readonly moves: readonly Move[];
  readonly isWhole?: boolean;
}): ReactNode {
  return (
    <PlainTable
      label="Old and new addresses"
      titles={["Name", "Old", "New"]}
      items={moves}
      isWhole={isWhole}
      cellsOf={({ network, kind, name, from, to }) => [
        <span key="name" className="wrap-anywhere">
          <span className={kind === "range" || !network ? "font-medium" : ""}>
            {[network, name].filter(Boolean).join(" / ")}
          </span>{" "}
          <span className="inline-block text-xs text-muted">{KINDS[kind]}</span>
        </span>,
        <span key="old" className="font-mono text-muted max-sm:text-xs">
          {breakable(from)}
        </span>,
        <span key="new" className="font-mono max-sm:text-xs">
          {breakable(to)}
        </span>,
      ]}
    />
  );
}
