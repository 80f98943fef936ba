import type { ComponentType } from "react";
import { Calculator } from "../features/calculator/calculator.tsx";
import type { View } from "../store/address-bar.ts";

interface ViewEntry {
  readonly label: string;
  /** The calculator's link is the calculation it last showed. */
  readonly href?: string;
  readonly Content: ComponentType;
}

export const VIEWS: Readonly<Partial<Record<View, ViewEntry>>> = {
  calculator: { label: "Calculator", Content: Calculator },
};
