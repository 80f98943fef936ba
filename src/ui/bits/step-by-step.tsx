import type { ReactNode } from "react";
import { blockEndStep, blockSizeSteps } from "../../core/exercises/block-size.ts";
import type { Address, Cidr } from "../../core/ip/address.ts";
import { toGroupedBits } from "../../core/ip/address-forms.ts";
import { formatAddress } from "../../core/ip/format-address.ts";
import { netmaskOf, wildcardOf } from "../../core/ip/mask.ts";
import { broadcastOf, hostBitsOf, networkOf } from "../../core/ip/prefix.ts";
import { firstAddress, lastAddress, sizeOf } from "../../core/ip/range.ts";
import type { Provider } from "../../core/providers/ids.ts";
import { PROVIDERS } from "../../core/providers/providers.ts";
import { usableCount } from "../../core/providers/usable.ts";
import { formatCount } from "../../core/wording.ts";
import { Hint, Stack } from "../layout.tsx";
import { Scroller } from "../scroller.tsx";
import { CopyValue } from "../values.tsx";

type Line = readonly [label: string, address: Address];

/** Addresses in binary, one above another like a sum, with the last as the result. */
export function BinarySum({
  lines,
  length,
}: {
  readonly lines: readonly Line[];
  readonly length: number;
}): ReactNode {
  return (
    <Scroller label={lines.map(([label]) => label).join(" ")}>
      {lines.map(([label, address], index) => {
        const bits = toGroupedBits(address);
        const cut = length + Math.floor(length / (address.version === 4 ? 8 : 16));
        return (
          <div
            key={label}
            className={`grid w-fit grid-cols-[7rem_auto] items-baseline gap-x-4 sm:grid-cols-[7rem_auto_auto] ${index === lines.length - 1 ? "mt-1 border-t border-edge pt-1 font-semibold" : ""}`}
          >
            <span className="text-muted">{label}</span>
            <span className="font-mono whitespace-nowrap max-sm:order-last max-sm:col-span-2">
              <span className="text-network">{bits.slice(0, cut)}</span>
              <span className="text-host underline decoration-dotted underline-offset-4">
                {bits.slice(cut)}
              </span>
            </span>
            <span className="w-max">
              <CopyValue text={formatAddress(address)} />
            </span>
          </div>
        );
      })}
    </Scroller>
  );
}

export function NetworkSum({ cidr }: { readonly cidr: Cidr }): ReactNode {
  const { version, length } = cidr;
  return (
    <BinarySum
      length={length}
      lines={[
        ["Address", cidr],
        ["AND netmask", netmaskOf(version, length)],
        ["= network", firstAddress(networkOf(cidr))],
      ]}
    />
  );
}

/** How the network, the last address and the host count follow from an address and its length. */
export function StepByStep({
  cidr,
  provider,
}: {
  readonly cidr: Cidr;
  readonly provider: Provider;
}): ReactNode {
  const network = networkOf(cidr);
  const usable = usableCount(network, PROVIDERS[provider]);
  const reserved = formatCount(sizeOf(network) - usable);
  const last = broadcastOf(network) ? "broadcast" : "last address";
  return (
    <Stack>
      <Hint>AND with the netmask keeps the network bits and clears the host bits.</Hint>
      <NetworkSum cidr={cidr} />
      <Hint>OR with the wildcard sets every host bit, giving the {last}.</Hint>
      <BinarySum
        length={cidr.length}
        lines={[
          ["Network", firstAddress(network)],
          ["OR wildcard", wildcardOf(cidr.version, cidr.length)],
          [`= ${last}`, lastAddress(network)],
        ]}
      />
      <Hint>Each host bit doubles the addresses. Reserved addresses are subtracted from the total.</Hint>
      <p className="font-mono wrap-anywhere">
        2^{hostBitsOf(network)} − {reserved} = {formatCount(sizeOf(network))} − {reserved} ={" "}
        <b>{formatCount(usable)}</b> usable{" "}
      </p>
      {cidr.version === 4 && cidr.length < 32 && (
        <>
          <Hint>The shortcut, without binary: the block size, or magic number.</Hint>
          <ol className="list-decimal space-y-1 pl-5">
            {[...blockSizeSteps(cidr), blockEndStep(cidr)].map((step) => (
              <li key={step}>{step}</li>
            ))}
          </ol>
        </>
      )}
    </Stack>
  );
}
