import type { Difference } from "../../core/plan/compare/differences.ts";
import type { PlanChange } from "../../core/plan/diff.ts";
import { labelOf } from "../../core/plan/plan.ts";
import { excerpt } from "../../core/wording.ts";

const TITLES: Readonly<Record<string, string>> = {
  cidr: "CIDR",
  ipv6: "IPv6 CIDR",
  zone: "zone",
  address: "resource address",
};

/** What a change would do to a subnet that Terraform source defines, if it would not stay where it is. */
export function replacementOf({
  change,
  thing,
  before,
  differences,
  destroys,
  network,
}: PlanChange): string | undefined {
  const old = before ?? thing;
  const definition = old.source?.definition ?? thing.source?.definition;
  if (thing.kind !== "subnet" || !definition || !old.prefix || change === "added") return undefined;
  const listed = differences.filter(({ what, was }) => was !== "" && Object.hasOwn(TITLES, what));
  const isUnknown = ({ what, now }: Difference) => what === "zone" && now === "";
  const moves = listed.map(
    (each) => `${TITLES[each.what]} ${each.was} → ${each.now || (isUnknown(each) ? "not known" : "none")}`,
  );
  if (change !== "removed" && moves.length === 0) return undefined;
  const outcome = change === "removed" ? "be destroyed" : destroys ? "be replaced" : "change";
  const verb = listed.length > 0 && listed.every(isUnknown) ? "may" : "would";
  const label = `${definition.address}, ${labelOf({ prefix: old.prefix, name: old.name })}${network ? ` in ${excerpt(network.label)}` : ""}`;
  return `${label}, ${verb} ${outcome}${moves.length > 0 ? `: ${moves.join("; ")}` : ""}.`;
}
