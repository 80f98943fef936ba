import type { ReactNode } from "react";
import type { Address, Cidr } from "../../../core/ip/address.ts";
import { formatAddress } from "../../../core/ip/format-address.ts";
import { networkOf } from "../../../core/ip/prefix.ts";
import { firstAddress, lastAddress, type AddressRange } from "../../../core/ip/range.ts";
import { addressesOf, type Sequence } from "../../../core/ip/sequence.ts";
import { PROVIDERS } from "../../../core/providers/providers.ts";
import { usableRange } from "../../../core/providers/usable.ts";
import { fail, mapResult, ok, type Result } from "../../../core/result.ts";
import { formatCount } from "../../../core/wording.ts";
import { readAddresses } from "../../../formats/input/read-as.ts";
import { readWholeNumber } from "../../../formats/input/read-whole-number.ts";
import type { Calculation } from "../../../formats/links/calculator-link.ts";
import { changeCalculation, useCalculator } from "../../../store/calculator.ts";
import { Labelled, Select } from "../../../ui/fields.tsx";
import { Bar, Stack } from "../../../ui/layout.tsx";
import { LongList } from "../../../ui/long-list.tsx";
import { ListRow } from "../../../ui/list-row.tsx";
import { ProblemMessage } from "../../../ui/problem-message.tsx";
import { CopyValue, countOf } from "../../../ui/values.tsx";
import { SequenceActions } from "../sequence-actions.tsx";
import { PanelField } from "./panel-field.tsx";
import { rangeBetween } from "../../../core/ip/range-between.ts";

const ENDS = [
  ["", "All addresses"],
  ["usable", "Usable hosts only"],
  ["first", "Exclude last"],
  ["last", "Exclude first"],
  ["none", "Exclude first and last"],
] as const;

function listAddresses(
  block: AddressRange,
  { from, to, step, limit, ends }: Calculation,
): Result<Sequence<Address>> {
  const first = from ? mapResult(readAddresses(from), firstAddress) : ok(firstAddress(block));
  if (!first.ok) return first;
  const last = to ? mapResult(readAddresses(to), lastAddress) : ok(lastAddress(block));
  if (!last.ok) return last;
  const stride = readWholeNumber(step || "1", "The step");
  if (!stride.ok) return stride;
  if (stride.value === 0n) return fail("step-zero", "The step must be at least 1.");
  const most = limit ? readWholeNumber(limit, "The limit") : ok(undefined);
  if (!most.ok) return most;
  return mapResult(rangeBetween(first.value, last.value), (range) =>
    addressesOf(range, {
      step: stride.value,
      limit: most.value,
      excludeFirst: ends === "last" || ends === "none",
      excludeLast: ends === "first" || ends === "none",
    }),
  );
}

function AddressList({ addresses }: { readonly addresses: Sequence<Address> }): ReactNode {
  function renderRow(index: bigint): ReactNode {
    const address = addresses.at(index);
    return (
      <ListRow>
        {address && <CopyValue text={formatAddress(address)} />}
        <span className="truncate text-xs text-muted">{formatCount(index + 1n)}</span>
      </ListRow>
    );
  }
  return (
    <Stack className="max-w-xl gap-y-1">
      <LongList
        label="Listed addresses"
        count={addresses.count}

        renderRow={renderRow}
        className="max-h-60"
      />
      <Bar className="gap-x-1">
        <span role="status" className="grow text-muted">
          {countOf(addresses.count, "address", "addresses")}
        </span>
        <SequenceActions items={addresses} format={formatAddress} noun="addresses" />
      </Bar>
    </Stack>
  );
}

export default function AddressesPanel({ cidr }: { readonly cidr: Cidr }): ReactNode {
  const calculation = useCalculator((state) => state.calculation);
  const network = networkOf(cidr);
  const block =
    calculation.ends === "usable" ? usableRange(network, PROVIDERS[calculation.provider]) : network;
  const addresses = block
    ? listAddresses(block, calculation)
    : fail("no-hosts", "Every address in this subnet is reserved.");
  return (
    <Stack>
      <Bar>
        <PanelField
          name="from"
          label="From"
          className="w-40"
          placeholder={formatAddress(firstAddress(block ?? network))}
        />
        <PanelField
          name="to"
          label="To"
          className="w-40"
          placeholder={formatAddress(lastAddress(block ?? network))}
        />
        <PanelField name="step" label="Step" className="w-20" placeholder="1" />
        <PanelField name="limit" label="Limit" className="w-20" placeholder="none" />
        <Labelled label="Include">
          <Select<string>
            value={calculation.ends ?? ""}
            choices={ENDS}
            onValue={(ends) => changeCalculation({ ends })}
          />
        </Labelled>
      </Bar>
      {addresses.ok ? (
        <AddressList addresses={addresses.value} />
      ) : (
        <ProblemMessage problem={addresses.error} />
      )}
    </Stack>
  );
}
