import { useMemo, useState, type ReactNode } from "react";
import { blockSizeSteps } from "../../../core/exercises/block-size.ts";
import { flipBit } from "../../../core/ip/address.ts";
import { toBits } from "../../../core/ip/address-forms.ts";
import { formatCidr, formatPrefix, formatRange } from "../../../core/ip/format-address.ts";
import { networkOf, prefixAt } from "../../../core/ip/prefix.ts";
import { splitByLength } from "../../../core/ip/split.ts";
import { usableCount, usableRange } from "../../../core/providers/usable.ts";
import { unwrap } from "../../../core/result.ts";
import { plural } from "../../../core/wording.ts";
import { BitGrid } from "../../../ui/bits/bit-grid.tsx";
import { BlockFigure } from "../../../ui/block-figure.tsx";
import { Segmented } from "../../../ui/fields.tsx";
import { Bar } from "../../../ui/layout.tsx";
import { Figure, knownCidr, Term, Value } from "../parts.tsx";

const EXAMPLE = knownCidr("172.16.10.150/24");
const [TEAMS, ENOUGH_BITS] = [6, 3];
const WORKED = { ...EXAMPLE, length: EXAMPLE.length + ENOUGH_BITS };
const CHOICES = ["0", "1", "2", "3", "4", "5", "6"].map((bits) => [bits, bits] as const);

export function SubnettingLesson(): ReactNode {
  const [cidr, setCidr] = useState(EXAMPLE);
  const [borrowed, setBorrowed] = useState(1);
  const length = cidr.length + borrowed;
  const range = useMemo(() => networkOf(cidr), [cidr]);
  const blocks = useMemo(
    () => Array.from(unwrap(splitByLength(range, length)), (prefix) => ({ prefix })),
    [range, length],
  );
  const usable = usableRange(networkOf(WORKED));
  return (
    <>
      <p>
        To divide <Value>{formatPrefix(networkOf(EXAMPLE))}</Value> into smaller networks, or{" "}
        <Term>subnets</Term>, move the boundary to the right. The bits it passes are <Term>borrowed</Term>{" "}
        from the host part, and now number the subnets. Each borrowed bit doubles the subnets and halves their
        size.
      </p>
      <Figure
        task={`${TEAMS} teams each need a subnet. Borrow as few bits as will do.`}
        isDone={2 ** borrowed >= TEAMS && 2 ** (borrowed - 1) < TEAMS}
        moral={`${ENOUGH_BITS} bits make ${2 ** ENOUGH_BITS} subnets of /${WORKED.length}, with ${usableCount(prefixAt(4, 0n, WORKED.length))} hosts each.`}
      >
        <Bar>
          Borrowed bits
          <Segmented
            label="Borrowed bits"
            value={String(borrowed)}
            choices={CHOICES}
            onValue={(bits) => setBorrowed(Number(bits))}
          />
          <span className="text-muted">
            2<sup>{borrowed}</sup> = {plural(blocks.length, "subnet")}, each a /{length}
          </span>
        </Bar>
        <BitGrid
          bits={toBits(cidr)}
          fields="octets"
          length={cidr.length}
          borrowedTo={length}
          onFlip={(index) => setCidr(flipBit(cidr, index))}
        />
        <BlockFigure range={range} blocks={blocks} marker={cidr} />
      </Figure>
      <p>
        You can find an address's subnet without any binary, by the <Term>block size</Term>. For{" "}
        <Value>{formatCidr(WORKED)}</Value>:
      </p>
      <ol className="list-decimal pl-6">
        {blockSizeSteps(WORKED).map((step) => (
          <li key={step}>{step}</li>
        ))}
        <li>
          Leave out its first and last address, and the hosts are {usable && formatRange(usable, " to ")}.
        </li>
      </ol>
    </>
  );
}
