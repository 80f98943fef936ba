import { useState, type ReactNode } from "react";
import { formatAddress } from "../../core/ip/format-address.ts";
import {
  flipMacBit,
  formatMac,
  isLocalMac,
  isMulticastMac,
  macBits,
  slaacAddress,
  toEui64,
  toModifiedEui64,
  type Mac,
} from "../../core/ip/mac.ts";
import { unwrap } from "../../core/result.ts";
import { readExactPrefix } from "../../formats/input/read-as.ts";
import { setInput } from "../../store/calculator.ts";
import { BitGrid } from "../../ui/bits/bit-grid.tsx";
import { Fact, FactList } from "../../ui/fact-list.tsx";
import { Labelled, TextField } from "../../ui/fields.tsx";
import { Heading, Hint, Stack } from "../../ui/layout.tsx";
import { ProblemMessage } from "../../ui/problem-message.tsx";

const EXAMPLE_PREFIX = "2001:db8::/64";

export default function MacView({ mac }: { readonly mac: Mac }): ReactNode {
  const [prefixText, setPrefixText] = useState("");
  const prefix = readExactPrefix(prefixText || EXAMPLE_PREFIX);
  const slaac = prefix.ok ? slaacAddress(mac, prefix.value) : prefix;
  // Eight colon pairs would be read back as IPv6.
  const flip = (index: number) =>
    setInput(formatMac(flipMacBit(mac, index), mac.bits === 64 ? "hyphen" : "colon"), "bit");
  return (
    <Stack>
      <BitGrid bits={macBits(mac)} fields="groups" onFlip={flip} />
      <Hint>
        Bit 7 is {isLocalMac(mac) ? "1: locally administered" : "0: universal, set by the manufacturer"}. Bit
        8 is {isMulticastMac(mac) ? "1: multicast" : "0: unicast"}.
      </Hint>
      <div className="grid grid-cols-1 gap-x-8 gap-y-4 border-t pt-3 md:grid-cols-2">
        <Stack>
          <Heading>{mac.bits === 48 ? "MAC address" : "EUI-64"}</Heading>
          <FactList>
            <Fact term="Colons">{formatMac(mac)}</Fact>
            <Fact term="Hyphens">{formatMac(mac, "hyphen")}</Fact>
            <Fact term="Dots">{formatMac(mac, "dot")}</Fact>
            <Fact term="No separators">{formatMac(mac, "bare")}</Fact>
          </FactList>
        </Stack>
        <Stack>
          <Heading>In IPv6</Heading>
          <FactList>
            <Fact term="EUI-64" lesson="ipv6">
              {formatMac(toEui64(mac))}
            </Fact>
            <Fact term="Modified EUI-64" lesson="ipv6">
              {formatMac(toModifiedEui64(mac))}
            </Fact>
            <Fact term="Link-local" lesson="ipv6">
              {formatAddress(unwrap(slaacAddress(mac)))}
            </Fact>
            <Fact term="SLAAC address" lesson="ipv6">
              {slaac.ok ? formatAddress(slaac.value) : <ProblemMessage problem={slaac.error} />}
            </Fact>
          </FactList>
          <Labelled label="SLAAC prefix" className="w-64">
            <TextField placeholder={EXAMPLE_PREFIX} value={prefixText} onValue={setPrefixText} />
          </Labelled>
        </Stack>
      </div>
    </Stack>
  );
}
