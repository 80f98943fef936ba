import type { ReactNode } from "react";
import { NumberLine } from "../number-line.tsx";
import { knownCidr, Term, Value } from "../parts.tsx";
import { FillIn, WorkedBlock } from "../worked.tsx";

const EXAMPLE = knownCidr("172.16.45.200/21");

export function AnyOctetLesson(): ReactNode {
  return (
    <>
      <p>
        The magic number works in whichever octet the mask's ones stop in: the second from /9 to /15, the
        third from /17 to /23, and the fourth from /25 on. Copy the octets <em>before</em> it. The octets{" "}
        <em>after</em> it are all host bits, so they are 0 in the network address and 255 in the broadcast. A
        /8, /16 or /24 needs no magic number: its boundary is at a dot.
      </p>
      <WorkedBlock cidr={EXAMPLE} />
      <WorkedBlock cidr={knownCidr("10.77.3.9/12")} />
      <NumberLine
        start={EXAMPLE}
        lengths={[10, 12, 18, 20, 21]}
        task="Choose a length whose boundary is in the second octet."
        isDone={({ length }) => length < 16}
        moral="The method is the same. Only the octet has changed."
      />
      <p>
        In a block this wide, an address can end in 0 or 255 and still be usable, or as exams say a{" "}
        <Term>valid host</Term>: <Value>172.16.41.255</Value> is in the middle of the first example.
      </p>
      <FillIn cidr={knownCidr("10.20.107.9/19")} />
    </>
  );
}
