import { lazy, type ComponentType } from "react";
import { Calculator } from "../features/calculator/calculator.tsx";
import type { View } from "../store/address-bar.ts";

interface ViewEntry {
  readonly label: string;
  /** The calculator's link is the calculation it last showed. */
  readonly href?: string;
  readonly Content: ComponentType;
}

function onDemand(load: () => Promise<{ default: ComponentType }>): ComponentType {
  return lazy(async () => (await Promise.all([load(), import("./views.css")]))[0]);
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

/** The planner's table has a use for a wide screen. */
export function widthOfView(view: View): string {
  return view === "planner" ? "max-w-520" : "max-w-360";
}
