import { useMemo, type ReactNode } from "react";
import { itemAt } from "../../core/arrays.ts";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { sequence } from "../../core/ip/sequence.ts";
import type { Provider } from "../../core/providers/ids.ts";
import type { AddressReading } from "../../formats/input/reading.ts";
import { BlockFigure } from "../../ui/block-figure.tsx";
import { Bar, Heading, Stack } from "../../ui/layout.tsx";
import { CidrLink } from "../../ui/cidr-link.tsx";
import { SequenceActions } from "./sequence-actions.tsx";

/** Some blocks in the one that holds them: those that a Terraform function gives, or those of a summary. */
export default function PartsFigure({
  from,
  blocks,
  isNumbered,
  provider,
}: NonNullable<AddressReading["call"]> & {
  readonly isNumbered?: boolean;
  readonly provider: Provider;
}): ReactNode {
  const named = useMemo(
    () =>
      blocks.map((prefix, index) => ({
        prefix,
        name: isNumbered && blocks.length > 1 ? `[${index}]` : undefined,
      })),
    [blocks, isNumbered],
  );
  return (
    <Stack className="gap-y-2">
      <Bar className="gap-x-1">
        <Heading className="grow">
          In <CidrLink prefix={from} provider={provider} />
        </Heading>
        <SequenceActions
          items={sequence(BigInt(blocks.length), (index) => itemAt(blocks, Number(index)))}
          format={formatPrefix}
          noun="blocks"
        />
      </Bar>
      <BlockFigure range={from} blocks={named} provider={provider} />
    </Stack>
  );
}
