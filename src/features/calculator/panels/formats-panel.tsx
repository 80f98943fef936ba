import type { ReactNode } from "react";
import type { Cidr } from "../../../core/ip/address.ts";
import { toBytes, toGroupedBits, toGroups, toHex, toJson } from "../../../core/ip/address-forms.ts";
import { toCompatible, toIpv4, toMapped } from "../../../core/ip/convert-family.ts";
import { expandAddress, formatAddress, formatCidr } from "../../../core/ip/format-address.ts";
import { formatMac, macOfAddress } from "../../../core/ip/mac.ts";
import { netmaskOf } from "../../../core/ip/mask.ts";
import { networkOf } from "../../../core/ip/prefix.ts";
import type { Result } from "../../../core/result.ts";
import { reverseName, reverseZones } from "../../../core/ip/reverse-dns.ts";
import { specialRangeOf } from "../../../core/registry/scope.ts";
import { Fact, FactList, MaskFacts } from "../../../ui/fact-list.tsx";
import { Hint } from "../../../ui/layout.tsx";
import { CopyValue } from "../../../ui/values.tsx";
import { CidrLink } from "../../../ui/cidr-link.tsx";

function formsOf(cidr: Cidr): [term: string, value: string | false | undefined][] {
  const isIpv6 = cidr.version === 6;
  const text = (result: Result<Cidr>) => result.ok && formatCidr(result.value);
  const mac = macOfAddress(cidr);
  return [
    ["Shortened", isIpv6 && formatAddress(cidr)],
    ["Expanded", isIpv6 && expandAddress(cidr)],
    ["Zone", cidr.zone],
    ["Integer", String(cidr.value)],
    ["Hex", `0x${toHex(cidr)}`],
    ["Binary", toGroupedBits(cidr)],
    ["Bytes", toBytes(cidr).join(", ")],
    [
      "Hex groups",
      !isIpv6 &&
        toGroups(cidr)
          .map((group) => group.toString(16).padStart(4, "0"))
          .join(":"),
    ],
    ["JSON", toJson(cidr)],
    ["Mask as integer", String(netmaskOf(cidr.version, cidr.length).value)],
    ["IPv4-mapped", text(toMapped(cidr))],
    ["IPv4-compatible", text(toCompatible(cidr))],
    ["Embedded IPv4", text(toIpv4(cidr))],
    ["Embedded MAC", mac && formatMac(mac)],
    ["Reverse DNS name", reverseName(cidr)],
    ["Under ip6.int", isIpv6 && reverseName(cidr, "ip6.int")],
  ];
}

export default function FormsPanel({ cidr }: { readonly cidr: Cidr }): ReactNode {
  const zones = reverseZones(networkOf(cidr));
  const special = specialRangeOf(cidr);
  return (
    <FactList>
      {formsOf(cidr).map(
        ([term, value]) =>
          value && (
            <Fact key={term} term={term}>
              {value}
            </Fact>
          ),
      )}
      {cidr.version === 6 && <MaskFacts network={networkOf(cidr)} />}
      <Fact term="Reverse DNS zones">
        <CopyValue text={zones.join("\n")}>
          {zones.length > 2 ? `${zones[0]} … ${zones.at(-1)} (${zones.length} zones)` : zones.join(", ")}
        </CopyValue>
        {cidr.version === 4 && cidr.length > 24 && (
          <Hint>The network is only part of this zone. See RFC 2317 for classless delegation.</Hint>
        )}
      </Fact>
      {special && (
        <Fact term="IANA entry" lesson="special">
          <CidrLink prefix={special.prefix} /> {special.name}
          {special.globallyReachable !== undefined &&
            `, ${special.globallyReachable ? "" : "not "}globally reachable`}
        </Fact>
      )}
    </FactList>
  );
}
