import { useState, type ReactNode } from "react";
import { flipBit } from "../../../core/ip/address.ts";
import { toBits, toGroups } from "../../../core/ip/address-forms.ts";
import { expandAddress, formatAddress } from "../../../core/ip/format-address.ts";
import { formatMac, parseMac, slaacAddress, toModifiedEui64 } from "../../../core/ip/mac.ts";
import { sizeOfLength } from "../../../core/ip/prefix.ts";
import { unwrap } from "../../../core/result.ts";
import { formatCount } from "../../../core/wording.ts";
import { BitGrid } from "../../../ui/bits/bit-grid.tsx";
import { Fact, FactList } from "../../../ui/fact-list.tsx";
import { Figure, knownCidr, Term, Value } from "../parts.tsx";

const EXAMPLE = knownCidr("2001:db8:0:0:8000::42/64");
const GOAL = flipBit(EXAMPLE, EXAMPLE.length);
const MAC = unwrap(parseMac("52:54:00:12:34:56"));
const SITE = 48;

export function Ipv6Lesson(): ReactNode {
  const [cidr, setCidr] = useState(EXAMPLE);
  return (
    <>
      <p>
        An IPv6 address is written as {toGroups(EXAMPLE).length} groups of four <Term>hex digits</Term>. Each
        digit, 0 to 9 and then a to f, stands for four bits. Two rules shorten it: drop the zeros at the front
        of each group, and replace the longest run of zero groups with <Value>::</Value>. That may be done
        only once, and never for a lone zero group.
      </p>
      <Figure
        task={`Flip one bit so that the short form becomes ${formatAddress(GOAL)}.`}
        isDone={cidr.value === GOAL.value}
        moral="With that group at zero, two runs of zeros joined, and :: swallowed them all."
      >
        <BitGrid
          bits={toBits(cidr)}
          fields="groups"
          length={cidr.length}
          onFlip={(index) => setCidr(flipBit(cidr, index))}
        />
        <FactList>
          <Fact term="In full">{expandAddress(cidr)}</Fact>
          <Fact term="Short form">{formatAddress(cidr)}</Fact>
        </FactList>
      </Figure>
      <p>
        Nearly every subnet is a <Value>/{EXAMPLE.length}</Value>, however few its devices, and there is no
        broadcast. So you count subnets instead of hosts: a site's <Value>/{SITE}</Value> holds{" "}
        {formatCount(sizeOfLength(6, SITE) / sizeOfLength(6, EXAMPLE.length))} of them.
      </p>
      <p>
        Every interface also gives itself a <Term>link-local</Term> address that starts with{" "}
        <Value>fe80::</Value>, for talking to its neighbours. One way to fill the host half is{" "}
        <Term>EUI-64</Term>: take the hardware address <Value>{formatMac(MAC)}</Value>, put ff:fe in its
        middle and flip its seventh bit. That gives <Value>{formatMac(toModifiedEui64(MAC))}</Value>, and so{" "}
        <Value>{formatAddress(unwrap(slaacAddress(MAC)))}</Value>. Most devices now pick random bits instead,
        for privacy.
      </p>
    </>
  );
}
