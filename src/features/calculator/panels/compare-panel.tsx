import type { ReactNode } from "react";
import type { Cidr } from "../../../core/ip/address.ts";
import { formatPrefix, formatRange } from "../../../core/ip/format-address.ts";
import {
  difference,
  intersection,
  setOf,
  setToPrefixes,
  union,
  type IpSet,
} from "../../../core/sets/ip-set.ts";
import {
  commonPrefix,
  networkOf,
  nextPrefix,
  rangeToPrefixes,
  type Prefix,
} from "../../../core/ip/prefix.ts";
import { relationOf, type AddressRange } from "../../../core/ip/range.ts";
import { readAddresses } from "../../../formats/input/read-as.ts";
import { useCalculator } from "../../../store/calculator.ts";
import { Absent, Fact, FactList } from "../../../ui/fact-list.tsx";
import { Bar, Stack } from "../../../ui/layout.tsx";
import { ProblemMessage } from "../../../ui/problem-message.tsx";
import { CidrLink } from "../../../ui/cidr-link.tsx";
import { PanelField } from "./panel-field.tsx";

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

function Comparison({ own, other }: { readonly own: Prefix; readonly other: AddressRange }): ReactNode {
  const a = setOf([own]);
  const b = setOf([other]);
  const name = formatPrefix(own);
  const [block, ...more] = rangeToPrefixes(other);
  const otherName = block && more.length === 0 ? formatPrefix(block) : formatRange(other);
  const relations = {
    equal: `${name} and ${otherName} are the same.`,
    contains: `${otherName} is inside ${name}.`,
    inside: `${name} is inside ${otherName}.`,
    overlaps: `${name} and ${otherName} overlap in part.`,
    disjoint: `${name} and ${otherName} do not overlap.`,
  };
  return (
    <>
      <p role="status" className="font-medium wrap-anywhere">
        {relations[relationOf(own, other)]}
      </p>
      <FactList>
        <Fact term="Union">
          <Blocks set={union(a, b)} />
        </Fact>
        <Fact term="Intersection">
          <Blocks set={intersection(a, b)} />
        </Fact>
        <Fact term="Only in first">
          <Blocks set={difference(a, b)} />
        </Fact>
        <Fact term="Only in second">
          <Blocks set={difference(b, a)} />
        </Fact>
        {own.version === other.version && (
          <Fact term="Covering CIDR">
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
      <PanelField name="compare" label="Second CIDR" placeholder={example} />
      {other.ok ? <Comparison own={network} other={other.value} /> : <ProblemMessage problem={other.error} />}
    </Stack>
  );
}
