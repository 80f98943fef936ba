import { useState, type ReactNode } from "react";
import { itemAt } from "../../../core/arrays.ts";
import { flipBit } from "../../../core/ip/address.ts";
import { toBits, toBytes } from "../../../core/ip/address-forms.ts";
import { prefixAt } from "../../../core/ip/prefix.ts";
import { firstAddress, lastAddress } from "../../../core/ip/range.ts";
import { lengthForHosts, usableCount } from "../../../core/providers/usable.ts";
import { ADDRESS_CLASSES, classOf, type AddressClass } from "../../../core/registry/address-class.ts";
import { bitTemplate } from "../../../core/registry/class-bits.ts";
import { unwrap } from "../../../core/result.ts";
import { formatCount } from "../../../core/wording.ts";
import { BitGrid } from "../../../ui/bits/bit-grid.tsx";
import { Figure, knownCidr, Table, Term, Value } from "../parts.tsx";

const CLASS_B = itemAt(ADDRESS_CLASSES, 1);
const CLASS_C = itemAt(ADDRESS_CLASSES, 2);
const NEED = 1000n;
const FITTING = unwrap(lengthForHosts(4, NEED));

const hostsAt = (length = 32) => formatCount(usableCount(prefixAt(4, 0n, length)));
const octetsOf = ({ block }: AddressClass) =>
  `${toBytes(firstAddress(block))[0]}–${toBytes(lastAddress(block))[0]}`;

function rowOf(kind: AddressClass): ReactNode[] {
  const { letter, leadingBits, networks, purpose } = kind;
  const pattern =
    networks &&
    bitTemplate(kind)
      .split(".")
      .map((octet) => octet.at(-1))
      .join(".");
  return [
    letter,
    leadingBits,
    octetsOf(kind),
    pattern,
    networks && formatCount(networks.count),
    networks && hostsAt(networks.length),
    purpose,
  ];
}

export function ClassesLesson(): ReactNode {
  const [address, setAddress] = useState(knownCidr("101.101.101.101"));
  const current = classOf(address);
  return (
    <>
      <p>
        The early internet had no slash. The first bits of an address put it in a <Term>class</Term>, and the
        class fixed where the network part ended. In the table, N is an octet of network and H an octet of
        host. So the <Term>classful</Term> networks are /8 in class A, /16 in class B and /24 in class C.
      </p>
      <Figure
        task="Flip the leading bits to make a class C address."
        isDone={current === CLASS_C}
        moral={`Class C starts with ${CLASS_C.leadingBits}, which makes the first octet ${octetsOf(CLASS_C)}.`}
      >
        <BitGrid
          bits={toBits(address)}
          fields="octets"
          length={current?.networks?.length}
          onFlip={(index) => setAddress(flipBit(address, index))}
        />
        <Table
          isSnug
          label="The classes"
          titles={["Class", "Starts", "First octet", "Pattern"]}
          mono={[1, 2, 3]}
          rows={ADDRESS_CLASSES.map((kind) => rowOf(kind).slice(0, 4))}
          isLit={(row) => ADDRESS_CLASSES[row] === current}
        />
      </Figure>
      <Table
        isSnug
        label="Their sizes"
        titles={["Class", "Networks", "Hosts each", "Meant for"]}
        rows={ADDRESS_CLASSES.map((kind) => rowOf(kind).toSpliced(1, 3))}
      />
      <p>
        Exams and old books count 126 class A networks, not 128. They exclude the two that start with 0 and
        127, which were never allocated. Class D is for multicast, which the next lesson explains.
      </p>
      <p>
        Three sizes were too few. A company with {formatCount(NEED)} machines outgrew a class C, with its{" "}
        {hostsAt(CLASS_C.networks?.length)} hosts, so it took a class B with{" "}
        {hostsAt(CLASS_B.networks?.length)} and left nearly all of them unused. Addresses ran short.
      </p>
      <p>
        In 1993 <Term>classless</Term> addressing let the boundary fall at any bit. That company now takes a{" "}
        <Value>/{FITTING}</Value>, with {hostsAt(FITTING)} hosts. Classes live on in exams and old habits, but
        an address's class no longer tells you its mask.
      </p>
    </>
  );
}
