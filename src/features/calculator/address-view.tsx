import { ArrowLeft, ArrowRight, ArrowUp } from "lucide-react";
import { lazy, useMemo, useState, type ReactNode } from "react";
import type { Cidr } from "../../core/ip/address.ts";
import { formatPrefix } from "../../core/ip/format-address.ts";
import {
  cidrOf,
  networkOf,
  nextPrefix,
  previousPrefix,
  supernet,
  type Prefix,
} from "../../core/ip/prefix.ts";
import { sizeFault } from "../../core/providers/sizes.ts";
import { badgesOf } from "../../core/registry/badges.ts";
import type { AddressReading } from "../../formats/input/reading.ts";
import { setCidr } from "../../store/calculator.ts";
import { BadgeRow } from "../../ui/badge-row.tsx";
import { AddressBits } from "../../ui/bits/address-bits.tsx";
import { Button } from "../../ui/button.tsx";
import { ErrorBoundary } from "../../ui/error-boundary.tsx";
import { BlockFacts } from "../../ui/fact-list.tsx";
import { Bar, Heading, Stack } from "../../ui/layout.tsx";
import { Message } from "../../ui/message.tsx";
import { Disclosures } from "./disclosures.tsx";
import { Splitter } from "./splitter.tsx";
import { useRules } from "./use-rules.ts";
import { useSplit } from "./use-split.ts";

function Neighbours({ network }: { readonly network: Prefix }): ReactNode {
  const parent = supernet(network);
  const moves = [
    ["Previous", ArrowLeft, previousPrefix(network)],
    ["Parent", ArrowUp, parent.ok ? parent.value : undefined],
    ["Next", ArrowRight, nextPrefix(network)],
  ] as const;
  return moves.map(([label, icon, target]) => (
    <Button
      key={label}
      data-repeats
      small
      look="quiet"
      icon={icon}
      aria-label={`${label} block`}
      title={target && formatPrefix(target)}
      disabled={!target}
      onClick={() => target && setCidr(cidrOf(target))}
    >
      {label}
    </Button>
  ));
}

const ReservedList = lazy(async () => ({
  default: (await import("../../ui/reserved-list.tsx")).ReservedList,
}));
const PartsFigure = lazy(() => import("./parts-figure.tsx"));

interface Props {
  readonly cidr: Cidr;
  /** Blocks to show in place of the splitter, and the block that holds them. */
  readonly parts?: AddressReading["call"];
  /** The parts are what a Terraform function gives. */
  readonly isCall?: boolean;
  /** The length of the subnets that a question asks about. */
  readonly askedLength?: number;
}

export function AddressView({ cidr, parts, isCall, askedLength }: Props): ReactNode {
  const rules = useRules();
  const network = useMemo(() => networkOf(cidr), [cidr]);
  const splitting = useSplit(network, askedLength);
  const [pointedLength, setPointedLength] = useState<number>();
  const { split } = splitting;
  const shownParts = split ? undefined : parts;
  const preview =
    !split && !parts && pointedLength && pointedLength > cidr.length ? pointedLength : undefined;
  const ownSubnet = split?.ok ? split.value.at(split.value.indexOf(cidr) ?? 0n) : undefined;
  const fault = sizeFault(network, rules);

  return (
    <Stack>
      <BadgeRow badges={badgesOf(cidr, rules)} />
      <AddressBits
        cidr={cidr}
        splitLength={ownSubnet?.length ?? preview}
        addedFrom={isCall ? shownParts?.from.length : undefined}
        onChange={setCidr}
      />
      <div className="grid grid-cols-1 gap-x-8 gap-y-5 border-t pt-3 lg:grid-cols-[minmax(0,5fr)_minmax(0,9fr)]">
        <Stack className="gap-y-1">
          <Bar className="h-8 gap-x-0">
            <Heading className="grow">Block</Heading>
            <Neighbours network={network} />
          </Bar>
          <BlockFacts cidr={cidr} rules={rules} />
          {fault && <Message kind="warning">{fault.message}</Message>}
          {rules.id !== "none" && (
            <ErrorBoundary what="The reserved addresses" quiet>
              <ReservedList prefix={network} rules={rules} />
            </ErrorBoundary>
          )}
        </Stack>
        {shownParts ? (
          <ErrorBoundary what="The blocks">
            <PartsFigure {...shownParts} isNumbered={isCall} provider={rules.id} />
          </ErrorBoundary>
        ) : (
          <Splitter
            cidr={cidr}
            network={network}
            splitting={splitting}
            isAsked={askedLength !== undefined}
            preview={preview}
            onPreview={setPointedLength}
          />
        )}
      </div>
      <Disclosures cidr={cidr} />
    </Stack>
  );
}
