import { useRef, useState, type ReactNode, type RefObject } from "react";
import type { Address } from "../../core/ip/address.ts";
import { formatAddress, formatRange } from "../../core/ip/format-address.ts";
import { broadcastOf, type Prefix } from "../../core/ip/prefix.ts";
import { contains, containsAddress, sameRange, sizeOf } from "../../core/ip/range.ts";
import type { Split } from "../../core/ip/split.ts";
import { cidrSubnetCall } from "../../core/ip/terraform.ts";
import type { ProviderRules } from "../../core/providers/rules.ts";
import { usableCount, usableRange } from "../../core/providers/usable.ts";
import { formatCount } from "../../core/wording.ts";
import { splitCells, splitTitles } from "./split-rows.ts";
import { TextField } from "../../ui/fields.tsx";
import { Bar, Stack } from "../../ui/layout.tsx";
import { LongList, type LongListHandle } from "../../ui/long-list.tsx";
import { Message } from "../../ui/message.tsx";
import { copyText } from "../../ui/transfer.ts";
import { useSize } from "../../ui/use-size.ts";
import { CopyValue, shortCount } from "../../ui/values.tsx";
import { CidrLink } from "../../ui/cidr-link.tsx";
import { SequenceActions } from "./sequence-actions.tsx";
import { findRow } from "./find-row.ts";
import { shortAddress, splitColumns } from "./split-columns.ts";

interface Props {
  readonly network: Prefix;
  readonly split: Split;
  readonly address: Address;
  readonly rules: ProviderRules;
  readonly list: RefObject<LongListHandle | null>;
  readonly pointed?: Prefix;
  readonly onPoint: (subnet?: Prefix) => void;
  readonly onJump: (subnet: Prefix) => void;
}

/** Past this, it is the end of a row's number that tells it from its neighbours. */
const LONGEST_WHOLE = 999_999_999n;

/** Hosts, or where IPv6 subnets are no smaller than a LAN, /64s. */
function sizeOfSubnet(subnet: Prefix, rules: ProviderRules): { title: string; text: string } {
  const isInLans = subnet.version === 6 && subnet.length <= 64;
  return {
    title: isInLans ? "/64s" : "Hosts",
    text: shortCount(isInLans ? sizeOf(subnet) >> 64n : usableCount(subnet, rules)),
  };
}

const ROW = "grid items-center gap-x-2.5 pr-3 pl-1 whitespace-nowrap";

export default function SubnetList({
  network,
  split,
  address,
  rules,
  list,
  pointed,
  onPoint,
  onJump,
}: Props): ReactNode {
  const [jump, setJump] = useState("");
  const frame = useRef<HTMLDivElement>(null);
  const { width } = useSize(frame);
  const size = sizeOfSubnet(split.at(split.count - 1n) ?? network, rules);
  const { from, hasRange, hasBroadcast, hasSize, template } = splitColumns(
    network,
    split,
    size.text,
    width - 12,
  );
  const found = jump.trim() === "" ? undefined : findRow(split, jump);
  const lit = pointed ?? (found?.ok ? split.at(found.value) : undefined);

  const called =
    lit && contains(network, lit) && lit.length >= network.length
      ? lit
      : split.at(split.indexOf(address) ?? 0n);

  function jumpTo(text: string): void {
    setJump(text);
    const row = findRow(split, text);
    const subnet = row.ok && split.at(row.value);
    if (!subnet) return;
    list.current?.show(row.value);
    onJump(subnet);
    onPoint(subnet);
  }

  function renderRow(index: bigint): ReactNode {
    const subnet = split.at(index);
    const prefix = subnet ?? split.free[Number(index - split.count)];
    if (!prefix) return null;
    const [usable, broadcast] = subnet ? [usableRange(subnet, rules), broadcastOf(subnet)] : [];
    const call = cidrSubnetCall(network, prefix);
    const own = sizeOfSubnet(prefix, rules);
    return (
      <div
        className={`${ROW} ${lit && sameRange(lit, prefix) ? "bg-wash" : ""} ${subnet ? "" : "hatched"}`}
        style={{ gridTemplateColumns: template }}
        onPointerEnter={() => onPoint(prefix)}
        onPointerLeave={() => onPoint(undefined)}
        onFocus={() => onPoint(prefix)}
        onBlur={() => onPoint(undefined)}
      >
        {subnet ? (
          <button
            type="button"
            title={`Copy ${call}`}
            aria-label={`Row ${index + 1n}: copy its cidrsubnet call`}
            className="h-6 truncate rounded text-xs text-muted hover:bg-line hover:text-ink"
            onClick={() => void copyText(call, `Copied ${call}`)}
          >
            {index < LONGEST_WHOLE ? formatCount(index + 1n) : `…${formatCount(index + 1n).slice(-7)}`}
          </button>
        ) : (
          <span />
        )}
        <span className={`flex min-w-0 items-center ${network.version === 6 ? "max-sm:text-xs" : ""}`}>
          <CidrLink prefix={prefix} provider={rules.id} />
          {containsAddress(prefix, address) && (
            <span
              role="img"
              aria-label="Contains the entered address"
              className="size-2 shrink-0 rounded-full bg-ink"
            />
          )}
        </span>
        {hasRange && (
          <span className="font-mono text-xs" title={usable && `Usable: ${formatRange(usable, " – ")}`}>
            {usable && `${shortAddress(usable.first, from)}–${shortAddress(usable.last, from)}`}
          </span>
        )}
        {hasBroadcast && (
          <span className="font-mono text-xs" title={broadcast && `Broadcast: ${formatAddress(broadcast)}`}>
            {broadcast && shortAddress(broadcast.value, from)}
          </span>
        )}
        <span className={hasSize ? "text-right text-muted" : "sr-only"}>
          {subnet ? (
            <>
              {own.text}
              <span className={own.title === size.title ? "sr-only" : ""}> {own.title.toLowerCase()}</span>
            </>
          ) : (
            "Free"
          )}
        </span>
      </div>
    );
  }

  return (
    <Stack ref={frame} className="gap-y-1.5">
      <LongList
        caption={
          <div
            aria-hidden
            className={`${ROW} h-7 border-b text-xs text-muted`}
            style={{ gridTemplateColumns: template }}
          >
            <span />
            <span>{hasSize ? "Subnet" : `${size.text} ${size.title.toLowerCase()} each`}</span>
            {hasRange && <span>Usable</span>}
            {hasBroadcast && <span>Broadcast</span>}
            {hasSize && <span className="text-right">{size.title}</span>}
          </div>
        }
        ref={list}
        rowHeight={network.version === 6 ? 34 : undefined}
        label="Subnets"
        count={split.count + BigInt(split.free.length)}
        renderRow={renderRow}
        className="max-h-56 sm:h-56"
      />
      <Bar className="gap-x-1">
        <TextField
          aria-label="Jump to row"
          placeholder="Jump to row or IP"
          mono={false}
          className="w-24 grow"
          value={jump}
          onValue={(text) => jumpTo(text)}
          onKeyDown={(event) => event.key === "Enter" && jumpTo(jump)}
        />
        <SequenceActions
          items={split}
          titles={splitTitles(split)}
          format={(subnet) => splitCells(split, subnet, rules)}
          noun="subnets"
        />
      </Bar>
      {called && (
        <p className="flex text-xs text-muted">
          <CopyValue text={cidrSubnetCall(network, called)} />
        </p>
      )}
      {found?.ok === false && !found.error.incomplete && (
        <Message kind="warning">{found.error.message}</Message>
      )}
    </Stack>
  );
}
