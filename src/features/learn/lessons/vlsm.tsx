import { useMemo, useState, type ReactNode } from "react";
import { formatAddress, formatPrefix } from "../../../core/ip/format-address.ts";
import { netmaskOf, wildcardOf } from "../../../core/ip/mask.ts";
import { longestMatch } from "../../../core/ip/nest.ts";
import { knownPrefix } from "../../../core/ip/parse-prefix.ts";
import { commonPrefix, prefixAt } from "../../../core/ip/prefix.ts";
import { allocate } from "../../../core/plan/edit/allocate.ts";
import { newNetwork } from "../../../core/plan/plan.ts";
import { lengthForHosts, usableCount } from "../../../core/providers/usable.ts";
import { unwrap } from "../../../core/result.ts";
import { listOf } from "../../../core/wording.ts";
import { BlockFigure } from "../../../ui/block-figure.tsx";
import { Labelled, Select } from "../../../ui/fields.tsx";
import { Message } from "../../../ui/message.tsx";
import { Figure, knownCidr, Term, Value } from "../parts.tsx";

const RANGE = knownPrefix("192.168.1.0/24");
const NEEDS = Object.entries({ Office: 100n, Lab: 50n, Servers: 20n, Link: 2n }).map(([name, hosts]) => ({
  name,
  hosts,
  best: unwrap(lengthForHosts(4, hosts)),
}));
const SIZES = [25, 26, 27, 28, 29, 30].map(
  (length) => [String(length), `/${length} (${usableCount(prefixAt(4, 0n, length))})`] as const,
);

const NEIGHBOURS = ["10.1.4.0/24", "10.1.5.0/24", "10.1.6.0/24", "10.1.7.0/24"].map(knownPrefix);
const SUMMARY = NEIGHBOURS.reduce(commonPrefix);
const ROUTES = [knownPrefix("0.0.0.0/0"), knownPrefix("10.0.0.0/8"), SUMMARY].map((prefix) => ({ prefix }));
const DESTINATION = knownCidr("10.1.6.9");

export function VlsmLesson(): ReactNode {
  const [lengths, setLengths] = useState(NEEDS.map(() => 26));
  const placed = useMemo(
    () =>
      allocate(
        newNetwork({ ranges: [RANGE] }),
        NEEDS.map(({ name }, index) => ({ name, version: 4, length: lengths[index] ?? 26 })),
      ),
    [lengths],
  );
  const short = NEEDS.filter(({ best }, index) => (lengths[index] ?? 0) > best).map(({ name }) => name);
  return (
    <>
      <p>
        Subnets need not be the same size. With <Term>VLSM</Term> (variable-length subnet masks), each gets
        the smallest block that holds its hosts. A block must start at a multiple of its own size, so place
        the largest first and no gaps appear.
      </p>
      <Figure
        task={`Equal quarters of ${formatPrefix(RANGE)} do not suit these needs. Give each the smallest size that holds it.`}
        isDone={NEEDS.every(({ best }, index) => lengths[index] === best)}
        moral="Everyone fits, and the hatched space is still free for later."
      >
        <div className="grid grid-cols-2 gap-3 sm:grid-cols-4">
          {NEEDS.map(({ name, hosts }, index) => (
            <Labelled key={name} label={`${name}: ${hosts} hosts`}>
              <Select
                value={String(lengths[index])}
                choices={SIZES}
                onValue={(length) => setLengths(lengths.with(index, Number(length)))}
              />
            </Labelled>
          ))}
        </div>
        <Message kind={placed.ok && short.length === 0 ? "success" : "warning"}>
          {!placed.ok
            ? "These sizes do not fit together yet. Shrink the ones with room to spare."
            : short.length > 0
              ? `Too small: ${listOf(short)}.`
              : "All the hosts fit."}
        </Message>
        <BlockFigure range={RANGE} blocks={placed.ok ? placed.value.network.parts : []} />
      </Figure>
      <p>
        <Term>Summarising</Term> goes the other way. {listOf(NEIGHBOURS.map(formatPrefix))} share their first{" "}
        {SUMMARY.length} bits, so the one route <Value>{formatPrefix(SUMMARY)}</Value> stands for them all.
        Access lists write such a block with a <Term>wildcard</Term>, the mask with every bit flipped:{" "}
        <Value>{formatAddress(netmaskOf(4, SUMMARY.length))}</Value> becomes{" "}
        <Value>{formatAddress(wildcardOf(4, SUMMARY.length))}</Value>, where a 1 means “any value”.
      </p>
      <p>
        When several routes hold an address, a router takes the <Term>longest match</Term>. Given{" "}
        {listOf(ROUTES.map(({ prefix }) => formatPrefix(prefix)))}, a packet for{" "}
        <Value>{formatAddress(DESTINATION)}</Value> matches all of them and follows the /
        {longestMatch(ROUTES, DESTINATION)?.prefix.length}, the most specific.
      </p>
    </>
  );
}
