import type { ReactNode } from "react";
import { knownPrefix } from "../../../core/ip/parse-prefix.ts";
import { formatCount } from "../../../core/wording.ts";
import { NthFigure } from "../nth-figure.tsx";
import { Value } from "../parts.tsx";
import { WorkedExample } from "../worked.tsx";

const RANGE = knownPrefix("2001:db8:a::/60");

export function Ipv6SubnetsLesson(): ReactNode {
  return (
    <>
      <p>
        Nearly every IPv6 subnet is a <Value>/64</Value>, however few its devices, and there is no broadcast.
        So you count subnets instead of hosts. A site, such as one company's building, usually gets a{" "}
        <Value>/48</Value>. That leaves 64 − 48 = 16 bits, the fourth group, to number 2<sup>16</sup> ={" "}
        {formatCount(2 ** 16)} subnets.
      </p>
      <p>
        Hex counts 0 to 9, then a to f for 10 to 15, and then 10 for sixteen. To write a number in hex, find
        how many sixteens it has, and what is left over.
      </p>
      <WorkedExample
        title="the 28th /64 of 2001:db8:5::/48"
        steps={[
          "The first is number 0, so the 28th is number 27.",
          "27 = 1 × 16 + 11, and 11 is b. In hex it is 1b.",
          "Add that to the fourth group: 2001:db8:5:1b::/64.",
        ]}
      />
      <NthFigure
        range={RANGE}
        length={64}
        goal={13}
        moral="c is 12, and the count starts at 0, so it is the 13th."
      />
    </>
  );
}
