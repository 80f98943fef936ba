import { lazy, type ComponentType } from "react";
import { Calculator } from "../features/calculator/calculator.tsx";
import type { View } from "../store/address-bar.ts";

/** A part that loads when first shown, together with the styles that the first load leaves out. */
export function onDemand<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): ComponentType<Props> {
  return lazy(async () => (await Promise.all([load(), import("./all-views.css")]))[0]);
}

interface ViewEntry {
  readonly label: string;
  /** The calculator's link is the calculation it last showed. */
  readonly href?: string;
  readonly Content: ComponentType;
}

export const VIEWS: Readonly<Record<View, ViewEntry>> = {
  calculator: { label: "Calculator", Content: Calculator },
  planner: {
    label: "Planner",
    href: "#plan",
    Content: onDemand(() => import("../features/planner/planner.tsx")),
  },
  sets: { label: "Sets", href: "#sets", Content: onDemand(() => import("../features/sets/sets.tsx")) },
  learn: { label: "Learn", href: "#learn", Content: onDemand(() => import("../features/learn/learn.tsx")) },
};
