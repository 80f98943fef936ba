import type { ReactNode } from "react";
import type { Address, Cidr } from "../../../core/ip/address.ts";
import { and, minus, not, or, plus, shiftLeft, shiftRight, xor } from "../../../core/ip/arithmetic.ts";
import { formatAddress } from "../../../core/ip/format-address.ts";
import { netmaskOf } from "../../../core/ip/mask.ts";
import { firstAddress } from "../../../core/ip/range.ts";
import { mapResult, ok, type Result } from "../../../core/result.ts";
import { readAddresses } from "../../../formats/input/read-as.ts";
import { readWholeNumber } from "../../../formats/input/read-whole-number.ts";
import { changeCalculation, setCidr, useCalculator } from "../../../store/calculator.ts";
import { BinarySum } from "../../../ui/bits/step-by-step.tsx";
import { Button } from "../../../ui/button.tsx";
import { Labelled, Select } from "../../../ui/fields.tsx";
import { Bar, Stack } from "../../../ui/layout.tsx";
import { ProblemMessage } from "../../../ui/problem-message.tsx";
import { PanelField } from "./panel-field.tsx";

interface Outcome {
  readonly result: Address;
  readonly operand?: Address;
}

interface Operation {
  readonly label: string;
  readonly takes?: "Number" | "Mask";
  readonly run: (address: Address, operand: string) => Result<Outcome>;
}

function byNumber(label: string, apply: (address: Address, number: bigint) => Result<Address>): Operation {
  return {
    label,
    takes: "Number",
    run(address, text) {
      const number = readWholeNumber(text, "The operand");
      return number.ok ? mapResult(apply(address, number.value), (result) => ({ result })) : number;
    },
  };
}

function byMask(label: string, apply: (a: Address, b: Address) => Result<Address>): Operation {
  return {
    label,
    takes: "Mask",
    run(address, text) {
      const operand = mapResult(readAddresses(text), firstAddress);
      return operand.ok
        ? mapResult(apply(address, operand.value), (result) => ({ result, operand: operand.value }))
        : operand;
    },
  };
}

const PLUS = byNumber("Plus", plus);
const OPERATIONS = new Map<string, Operation>([
  ["plus", PLUS],
  ["minus", byNumber("Minus", minus)],
  ["and", byMask("AND", and)],
  ["or", byMask("OR", or)],
  ["xor", byMask("XOR", xor)],
  ["not", { label: "NOT", run: (address) => ok({ result: not(address) }) }],
  ["left", byNumber("Shift left", (address, bits) => ok(shiftLeft(address, Number(bits))))],
  ["right", byNumber("Shift right", (address, bits) => ok(shiftRight(address, Number(bits))))],
]);
const CHOICES = Array.from(OPERATIONS, ([id, { label }]) => [id, label] as const);

export default function ArithmeticPanel({ cidr }: { readonly cidr: Cidr }): ReactNode {
  const { op = "plus", operand } = useCalculator((state) => state.calculation);
  const { label, takes, run } = OPERATIONS.get(op) ?? PLUS;
  const example = takes === "Mask" ? formatAddress(netmaskOf(cidr.version, cidr.length)) : "1";
  const outcome = run(cidr, operand || example);
  return (
    <Stack>
      <Bar className="items-end">
        <Labelled label="Operation">
          <Select value={op} choices={CHOICES} onValue={(id) => changeCalculation({ op: id, operand: "" })} />
        </Labelled>
        {takes && <PanelField name="operand" label={takes} placeholder={example} />}
        <Button
          disabled={!outcome.ok}
          onClick={() => outcome.ok && setCidr({ ...cidr, value: outcome.value.result.value })}
        >
          Use the result
        </Button>
      </Bar>
      {outcome.ok ? (
        <BinarySum
          length={cidr.length}
          lines={[
            ["Address", cidr],
            ...(outcome.value.operand ? [[label, outcome.value.operand] as const] : []),
            ["= result", outcome.value.result],
          ]}
        />
      ) : (
        <ProblemMessage problem={outcome.error} />
      )}
    </Stack>
  );
}
