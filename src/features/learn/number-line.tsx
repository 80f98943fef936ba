import { useState, type ReactNode } from "react";
import { blockSizeOf, ORDINALS } from "../../core/exercises/block-size.ts";
import { dotted } from "../../core/exercises/question.ts";
import type { Cidr } from "../../core/ip/address.ts";
import { toBytes } from "../../core/ip/address-forms.ts";
import { networkOf } from "../../core/ip/prefix.ts";
import { Button } from "../../ui/button.tsx";
import { Fact, FactList } from "../../ui/fact-list.tsx";
import { Segmented } from "../../ui/fields.tsx";
import { Bar } from "../../ui/layout.tsx";
import { Figure } from "./parts.tsx";

const MOST_NUMBERED = 16;

interface Props {
  readonly start: Cidr;
  readonly lengths: readonly number[];
  readonly task: string;
  readonly isDone: (cidr: Cidr) => boolean;
  readonly moral: string;
}

/** One octet as a line from 0 to 255, cut into blocks, with the address's own number sliding along it. */
export function NumberLine({ start, lengths, task, isDone, moral }: Props): ReactNode {
  const [cidr, setCidr] = useState(start);
  const { place, maskOctet, octet, size, start: own } = blockSizeOf(cidr);
  const { first, last } = networkOf(cidr);
  const setOctet = (to: number) =>
    setCidr({ ...cidr, value: cidr.value + (BigInt(to - octet) << BigInt(8 * (3 - place))) });
  const count = 256 / size;
  return (
    <Figure task={task} isDone={isDone(cidr)} moral={moral}>
      <Bar className="justify-between">
        <output className="font-mono text-lg">
          {toBytes(cidr).map((byte, index) => (
            <span key={index}>
              {index > 0 && "."}
              <span
                className={
                  index === place ? "rounded bg-borrowed-soft px-0.5 font-semibold text-borrowed" : ""
                }
              >
                {byte}
              </span>
            </span>
          ))}
          /{cidr.length}
        </output>
        <Segmented
          label="Length"
          value={String(cidr.length)}
          choices={lengths.map((length) => [String(length), `/${length}`] as const)}
          onValue={(length) => setCidr({ ...cidr, length: Number(length) })}
        />
      </Bar>
      <div>
        <div aria-hidden className="@container flex h-10 gap-px font-mono text-xs">
          {Array.from({ length: count }, (_, index) => (
            <span
              key={index}
              className={`flex min-w-0 grow basis-0 items-center rounded-xs pl-1 ${index * size === own ? "bg-network text-page" : "bg-network-soft text-network"}`}
            >
              {count <= MOST_NUMBERED && (
                <span className={count > 8 ? "@max-xl:hidden" : ""}>{index * size}</span>
              )}
            </span>
          ))}
        </div>
        <input
          type="range"
          aria-label={`The ${ORDINALS[place]} octet`}
          min={0}
          max={255}
          value={octet}
          className="h-6 w-full"
          onChange={(event) => setOctet(event.target.valueAsNumber)}
        />
      </div>
      <Bar>
        {[-1, 1].map((by) => (
          <Button
            key={by}
            data-repeats
            aria-label={by < 0 ? "One less" : "One more"}
            className="w-12"
            disabled={octet + by < 0 || octet + by > 255}
            onClick={() => setOctet(octet + by)}
          >
            {by < 0 ? "− 1" : "+ 1"}
          </Button>
        ))}
      </Bar>
      <FactList>
        <Fact term="Block size">{`256 − ${maskOctet} = ${size}`}</Fact>
        <Fact term="Network">{dotted(first)}</Fact>
        <Fact term="Broadcast">{dotted(last)}</Fact>
      </FactList>
    </Figure>
  );
}
