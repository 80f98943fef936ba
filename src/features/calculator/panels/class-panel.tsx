import type { ReactNode } from "react";
import type { Cidr } from "../../../core/ip/address.ts";
import { toGroupedBits } from "../../../core/ip/address-forms.ts";
import { formatAddress } from "../../../core/ip/format-address.ts";
import { networkOf, prefixAt } from "../../../core/ip/prefix.ts";
import { lastAddress } from "../../../core/ip/range.ts";
import { usableCount } from "../../../core/providers/usable.ts";
import { classOf } from "../../../core/registry/address-class.ts";
import { bitTemplate, borrowingOf } from "../../../core/registry/class-bits.ts";
import { formatCount, plural } from "../../../core/wording.ts";
import { Fact, FactList, RangeValue } from "../../../ui/fact-list.tsx";
import { Hint, Stack } from "../../../ui/layout.tsx";
import { CopyCount } from "../../../ui/values.tsx";
import { CidrLink } from "../../../ui/cidr-link.tsx";

function examAnswer(cidr: Cidr, letter: string): string | undefined {
  const { bits, subnets = 1n } = borrowingOf(cidr) ?? {};
  const hosts = plural(usableCount(networkOf(cidr)), "host");
  if (bits === undefined) return undefined;
  if (bits < 0)
    return `A /${cidr.length} is ${plural(-bits, "bit")} shorter than class ${letter}: a supernet the size of ${formatCount(subnets)} of its networks.`;
  return bits === 0
    ? `No bits borrowed from class ${letter}: one network of ${hosts}.`
    : `${plural(bits, "bit")} borrowed from class ${letter}: ${plural(subnets, "subnet")} of ${hosts}.`;
}

export default function ClassPanel({ cidr }: { readonly cidr: Cidr }): ReactNode {
  const found = classOf(cidr);
  if (!found) return <Hint>IPv6 never had classes.</Hint>;
  const { letter, purpose, block, networks } = found;

  const classful = networks && prefixAt(4, cidr.value, networks.length);
  return (
    <Stack>
      <p className="font-medium empty:hidden">{examAnswer(cidr, letter)}</p>
      <Hint>
        Class {letter} was meant for {purpose}. The class depends on the address alone, and routers have
        ignored it since 1993.
      </Hint>
      <FactList>
        <Fact term="Bit template" lesson="classes">
          {bitTemplate(found)}
        </Fact>
        <Fact term="In binary">
          <RangeValue range={block} format={toGroupedBits} />
        </Fact>
        <Fact term="In decimal">
          <RangeValue range={block} />
        </Fact>
        {networks && classful && (
          <>
            <Fact term="Networks">
              <CopyCount count={networks.count} />
            </Fact>
            <Fact term="Addresses per network">
              <CopyCount count={networks.addressesEach} />
            </Fact>
            <Fact term="Hosts each">
              <CopyCount count={usableCount(classful)} />
            </Fact>
            <Fact term="Classful network">
              <CidrLink prefix={classful} />
            </Fact>
            <Fact term="Classful broadcast">{formatAddress(lastAddress(classful))}</Fact>
            <Fact term="Private range">
              <CidrLink prefix={networks.privatePart} />
            </Fact>
          </>
        )}
      </FactList>
    </Stack>
  );
}
