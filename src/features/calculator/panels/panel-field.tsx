import type { ReactNode } from "react";
import type { PanelField as FieldName } from "../../../formats/links/calculator-link.ts";
import { changeCalculation, useCalculator } from "../../../store/calculator.ts";
import { Labelled, TextField } from "../../../ui/fields.tsx";

interface Props {
  readonly name: FieldName;
  readonly label: string;
  readonly placeholder: string;
  readonly className?: string;
}

/** A field whose text is part of the calculation, and so of the link. */
export function PanelField({ name, label, placeholder, className = "w-64" }: Props): ReactNode {
  const value = useCalculator((state) => state.calculation[name] ?? "");
  return (
    <Labelled label={label} className={className}>
      <TextField
        placeholder={placeholder}
        value={value}
        onValue={(text) => changeCalculation({ [name]: text })}
      />
    </Labelled>
  );
}
