import { formatPrefix } from "../../../../core/ip/format-address.ts";
import type { Prefix } from "../../../../core/ip/prefix.ts";
import { subnetsOf, type Subnet } from "../../../../core/plan/plan.ts";
import { exportNameOf, slugOf } from "../../../../core/plan/resource-names.ts";
import { HCL_SPELLING } from "../../../export/code/hcl.ts";
import { identifierOf } from "../../../export/code/identifiers.ts";
import { textAt, valueAt } from "../../../json.ts";
import { decodeNetworkSettings, encodeNetworkSettings } from "../../../plan/settings.ts";
import type { Draft } from "../drafts.ts";
import type { Resource } from "./terraform-resources.ts";

/** What a state has of one network. */
interface StateOfNetwork {
  readonly network: Resource;
  /** By the subnet's id in the plan. */
  readonly subnets: ReadonlyMap<string, Resource>;
  readonly associations: readonly (Resource & { readonly cidr: string })[];
}

const isPlain = ({ module, index }: Resource) => module === "" && index === undefined;
const spelled = (name: string) => identifierOf(name, HCL_SPELLING);

/** The pins under which an export gives a subnet the address that ends in `rest`, if its name explains that. */
function pinsFor(subnet: Subnet, rest: string): Pick<Subnet, "exportName" | "exportSuffix"> | undefined {
  if (rest === exportNameOf({ ...subnet, name: "" })) return { exportName: "", exportSuffix: "" };
  if (rest === spelled(subnet.name)) return { exportName: subnet.name, exportSuffix: "" };
  const exportSuffix = slugOf(subnet.prefix);
  return rest === `${spelled(subnet.name)}_${exportSuffix}`
    ? { exportName: subnet.name, exportSuffix }
    : undefined;
}

/**
 * Marks as managed what a state holds under the addresses of our own export. It is ours if the state has our output of
 * subnet ids, which outlasts a rename, or else if every address follows from a name.
 */
export function markManaged(
  draft: Draft,
  { network, subnets, associations }: StateOfNetwork,
  state: unknown,
): void {
  if (!isPlain(network) || !HCL_SPELLING.plain.test(network.label)) return;
  const symbol = network.label;
  const restOf = (resource: Resource | undefined) =>
    resource && isPlain(resource) && resource.label.startsWith(`${symbol}_`)
      ? resource.label.slice(symbol.length + 1)
      : "";
  const output = valueAt(valueAt(state, "values") ?? state, "outputs", `${symbol}_subnet_ids`, "value");
  const written = subnetsOf(draft).flatMap((subnet) => {
    const resource = subnets.get(subnet.id);
    if (!resource || resource.isData) return [];
    const rest = restOf(resource);
    const isListed = HCL_SPELLING.plain.test(rest) && textAt(output, rest) === resource.values.text("id");
    const pins = pinsFor(subnet, rest) ?? (isListed ? { exportName: rest, exportSuffix: "" } : undefined);
    return { key: subnet.key, isListed, pins };
  });
  const isNamedAsOurs =
    symbol === spelled(draft.name) && written.length > 0 && written.every(({ pins }) => pins);
  if (!isNamedAsOurs && !written.some(({ isListed }) => isListed)) return;

  const pinsByKey = new Map(written.map(({ key, pins }) => [key, pins]));
  for (const [index, part] of draft.parts.entries()) {
    const pins = pinsByKey.get(part.key);
    if (pins) draft.parts[index] = { ...part, ...pins, managed: "created" };
  }
  const associationOf = (range: Prefix) => associations.findLast(({ cidr }) => cidr === formatPrefix(range));
  const managedRanges = draft.ranges.filter((range) =>
    associationOf(range) ? restOf(associationOf(range)) !== "" : !network.isData,
  );
  const rangePins = managedRanges.flatMap((range) => {
    const rest = restOf(associationOf(range));
    return rest === "" || rest === slugOf(range) ? [] : [[formatPrefix(range), rest] as const];
  });
  draft.settings = encodeNetworkSettings({
    ...decodeNetworkSettings(draft.settings),
    managed: network.isData ? undefined : "created",
    exportName: symbol === spelled(draft.name) ? draft.name : symbol,
    managedRanges,
    rangePins: Object.fromEntries(rangePins),
  });
}
