import { useEffect, useState, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { formatPrefix, formatRange } from "../../core/ip/format-address.ts";
import { rangeToPrefixes } from "../../core/ip/prefix.ts";
import { sizeOf, type AddressRange } from "../../core/ip/range.ts";
import type { Block } from "../../core/plan/blocks.ts";
import { checkPlan, grouped, placerOf } from "../../core/plan/check/check-plan.ts";
import { NO_TEXTS, type Plan } from "../../core/plan/plan.ts";
import { textOf } from "../../core/plan/texts.ts";
import { hostsIn, largestIn } from "../../core/plan/usage.ts";
import { PROVIDERS } from "../../core/providers/providers.ts";
import { describeSpace, plural } from "../../core/wording.ts";
import { mapsOf } from "../../formats/export/svg.ts";
import { Drawing } from "../../ui/drawing.tsx";
import { Heading, Stack } from "../../ui/layout.tsx";
import { shapeOf } from "./table/columns.ts";
import { rowsOf, type Row } from "./table/rows.ts";
import { Verdict } from "./verdict.tsx";

const MOST_MAPS = 12;

/** True from just before the page is printed. The browser does not wait, so the change is rendered at once. */
function usePrinting(): boolean {
  const [isPrinting, setPrinting] = useState(() => matchMedia("print").matches);
  useEffect(() => {
    const listening = new AbortController();
    const set = (value: boolean) => flushSync(() => setPrinting(value));
    addEventListener("beforeprint", () => set(true), listening);
    addEventListener("afterprint", () => set(matchMedia("print").matches), listening);
    matchMedia("print").addEventListener("change", ({ matches }) => set(matches), listening);
    return () => listening.abort();
  }, []);
  return isPrinting;
}

function PrintedPlan({ plan }: { readonly plan: Plan }): ReactNode {
  const rows = rowsOf(plan, { search: "", collapsed: new Set(), opened: new Set(), changes: [] });
  const { hasZones, fields } = shapeOf(Infinity, new Set(), [], plan);
  const titles = ["CIDR", "Name", ...(hasZones ? ["Zone"] : []), "Size", ...fields, "Note"];
  const findings = grouped(checkPlan(plan));
  const placeOf = placerOf(plan);

  function cellsOf(row: Row):
    | {
        depth: number;
        blocks: string[];
        thing: Pick<Block, "name" | "fields"> & Partial<Block>;
        size: string;
      }
    | undefined {
    const spaceOf = (range: AddressRange) => describeSpace(sizeOf(range), range.version);
    const plain = (name: string) => ({ name, fields: NO_TEXTS });
    if (row.kind === "pool")
      return {
        depth: row.indent,
        blocks: [formatPrefix(row.pool.prefix)],
        thing: { ...row.pool, kind: undefined },
        size: row.pool.kind === "pool" ? "Pool" : "Reserved",
      };
    if (row.kind === "network") {
      const { name, provider, region, ranges, fields: own } = row.network;
      return {
        depth: row.indent,
        blocks: ranges.map(formatPrefix),
        thing: {
          name: name || `Network ${row.number}`,
          fields: own,
          note: [provider !== "none" && PROVIDERS[provider].label, region].filter(Boolean).join(" "),
        },
        size: "Network",
      };
    }
    if (row.kind !== "line") return undefined;
    const { line, network } = row;
    if (line.kind === "free")
      return {
        depth: row.indent + line.depth,
        blocks: [
          rangeToPrefixes(line.range).length === 1
            ? formatPrefix(largestIn(line.range))
            : formatRange(line.range, " – "),
        ],
        thing: plain("Free"),
        size: spaceOf(line.range),
      };
    if (line.kind !== "block") return undefined;
    const { block } = line;
    const size =
      block.kind === "group"
        ? "Group"
        : block.kind === "reserved"
          ? "Reserved"
          : block.prefix.version === 6
            ? spaceOf(block.prefix)
            : plural(hostsIn(block, network.provider), "host");
    return {
      depth: row.indent + line.depth,
      blocks: [block.prefix, block.kind === "subnet" && block.ipv6].flatMap((prefix) =>
        prefix ? formatPrefix(prefix) : [],
      ),
      thing: block,
      size,
    };
  }

  return (
    <Stack className="block! text-xs *:mb-4">
      <Heading className="text-xl">{plan.name || "Untitled plan"}</Heading>
      <section aria-label="Printed findings">
        <Verdict findings={findings} />
        {findings.map((found, index) => (
          <p key={index}>
            <b className="font-mono">{placeOf(found)}</b> {found.severity}: {found.message} {found.fix}
          </p>
        ))}
      </section>
      <table className="w-full text-left">
        <thead>
          <tr>
            {titles.map((title, index) => (
              <th key={index} className="border-b border-ink p-1">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {Array.from({ length: rows.count }, (_, index) => {
            const row = rows.at(index);
            const cells = cellsOf(row);
            if (!cells) return null;
            const { depth, blocks, thing, size } = cells;
            const look = row.kind !== "line" ? "font-semibold" : row.line.kind === "free" ? "text-muted" : "";
            return (
              <tr key={index} className={`break-inside-avoid align-top *:border-b *:p-1 ${look}`}>
                <td className="font-mono whitespace-pre" style={{ paddingLeft: 4 + depth * 10 }}>
                  {blocks.join("\n")}
                </td>
                {[
                  thing.name,
                  ...(hasZones ? [thing.zone] : []),
                  size,
                  ...fields.map((name) => textOf(thing.fields, name)),
                  thing.note,
                ].map((text, column) => (
                  <td key={column} className="wrap-break-word">
                    {text}
                  </td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
      {mapsOf(plan, MOST_MAPS).map((svg, index) => (
        <div key={index} className="break-inside-avoid">
          <Drawing svg={svg} />
        </div>
      ))}
    </Stack>
  );
}

/** On paper: the findings, every row under repeated headers, and the maps. The table on screen has only the rows in view. */
export function PrintView({ plan }: { readonly plan: Plan }): ReactNode {
  return (
    usePrinting() && (
      <div className="hidden print:block">
        <PrintedPlan plan={plan} />
      </div>
    )
  );
}
