import type { ReactNode } from "react";
import type { Cidr } from "../../../core/ip/address.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import {
  difference,
  intersection,
  setOf,
  setToPrefixes,
  union,
  type IpSet,
} from "../../../core/sets/ip-set.ts";
import { commonPrefix, networkOf, nextPrefix } from "../../../core/ip/prefix.ts";
import { compareRanges, relationOf, type AddressRange } from "../../../core/ip/range.ts";
import { readAddresses } from "../../../formats/input/read-input.ts";
import { useCalculator } from "../../../store/calculator.ts";
import { Absent, Fact, FactList } from "../../../ui/fact-list.tsx";
import { Bar, Stack } from "../../../ui/layout.tsx";
import { ProblemMessage } from "../../../ui/problem-message.tsx";
import { CidrLink } from "../../../ui/values.tsx";
import { PanelField } from "./panel-field.tsx";

const RELATIONS = {
  equal: "is equal to",
  contains: "contains",
  inside: "is inside",
  overlaps: "overlaps part of",
  disjoint: "is disjoint from",
};

function Blocks({ set }: { readonly set: IpSet }): ReactNode {
  const prefixes = setToPrefixes(set);
  if (prefixes.length === 0) return <Absent>Nothing</Absent>;
  return (
    <Bar className="gap-y-0">
      {prefixes.map((prefix) => (
        <CidrLink key={formatPrefix(prefix)} prefix={prefix} />
      ))}
    </Bar>
  );
}

function Comparison({ own, other }: { readonly own: AddressRange; readonly other: AddressRange }): ReactNode {
  const [a, b] = [setOf([own]), setOf([other])];
  const order = compareRanges(own, other);
  return (
    <>
      <p role="status" className="font-medium">
        This block {RELATIONS[relationOf(own, other)]} the second
        {order !== 0 && `, and sorts ${order < 0 ? "before" : "after"} it`}.
      </p>
      <FactList>
        <Fact term="Together">
          <Blocks set={union(a, b)} />
        </Fact>
        <Fact term="In both">
          <Blocks set={intersection(a, b)} />
        </Fact>
        <Fact term="Only in this">
          <Blocks set={difference(a, b)} />
        </Fact>
        <Fact term="Only in second">
          <Blocks set={difference(b, a)} />
        </Fact>
        {own.version === other.version && (
          <Fact term="Covering block">
            <CidrLink prefix={commonPrefix(own, other)} />
          </Fact>
        )}
      </FactList>
    </>
  );
}

export default function ComparePanel({ cidr }: { readonly cidr: Cidr }): ReactNode {
  const network = networkOf(cidr);
  const example = formatPrefix(nextPrefix(network) ?? network);
  const other = readAddresses(useCalculator((state) => state.calculation.compare) || example);
  return (
    <Stack>
      <PanelField name="compare" label="Second block" placeholder={example} />
      {other.ok ? <Comparison own={network} other={other.value} /> : <ProblemMessage problem={other.error} />}
    </Stack>
  );
}
