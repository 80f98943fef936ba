import type { ReactNode } from "react";
import { networkOf } from "../../../core/ip/prefix.ts";
import { NumberLine } from "../number-line.tsx";
import { knownCidr, Term } from "../parts.tsx";
import { FillIn, WorkedBlock } from "../worked.tsx";

const EXAMPLE = knownCidr("172.16.10.150/27");

export function BlockSizeLesson(): ReactNode {
  return (
    <>
      <p>
        You can find an address's subnet with no binary at all. Take the octet of the mask where its ones
        stop, and subtract it from 256. That is the <Term>block size</Term>, which most courses call the{" "}
        <Term>magic number</Term>. Subnets start at 0 and at every multiple of it.
      </p>
      <WorkedBlock cidr={EXAMPLE} />
      <NumberLine
        start={EXAMPLE}
        lengths={[25, 26, 27, 28, 29]}
        task="Slide the last octet to the first address of the next block."
        isDone={(cidr) => cidr.value === networkOf(EXAMPLE).last + 1n}
        moral="128 + 32 = 160. The address just before it is the earlier block's broadcast."
      />
      <FillIn cidr={knownCidr("192.168.5.77/28")} />
    </>
  );
}
