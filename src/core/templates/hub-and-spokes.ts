import { itemAt } from "../arrays.ts";
import { colorAt } from "../plan/colors.ts";
import { unusedName } from "../plan/resource-names.ts";
import { placeInRange } from "../plan/free-space.ts";
import { NAMED_SERVICES } from "../providers/azure.ts";
import { andThen, ok, unwrap, type Result } from "../result.ts";
import { filled, lengthAround, needOf, rangeOr } from "./placing.ts";
import type { Prefix } from "../ip/prefix.ts";
import type { Plan } from "../plan/plan.ts";
import type { Built } from "./built.ts";

/** The hub is as large as a spoke, and at least this. */
const HUB_LENGTH = 23;

export interface HubAndSpokesRequest {
  readonly name: string;
  readonly region: string;
  /** Without one, a free range is chosen. */
  readonly range: Prefix | undefined;
  readonly length: number;
  readonly spokes: readonly string[];
  readonly GatewaySubnet: boolean;
  readonly AzureFirewallSubnet: boolean;
  readonly AzureBastionSubnet: boolean;
  readonly AzureFirewallManagementSubnet: boolean;
  readonly RouteServerSubnet: boolean;
}

export function buildHubAndSpokes(
  { name, region, range: typed, length, spokes, ...wanted }: HubAndSpokesRequest,
  plan: Plan,
): Result<Built> {
  const services = NAMED_SERVICES.filter((service) => wanted[service.name as keyof typeof wanted]);
  const all = [
    {
      ...needOf(name, Math.min(HUB_LENGTH, length)),
      needs: services.map((service, index) =>
        needOf(service.name, service.length, { color: colorAt(index) }),
      ),
    },
    ...spokes.map((spoke) => ({
      ...needOf(unusedName(plan, spoke), length),
      needs: [needOf("workload", Math.max(length + 1, 24), { color: colorAt(5) })],
    })),
  ];
  const places = andThen(
    rangeOr(typed, plan, lengthAround(all.map((network) => network.length)), region),
    (range) => placeInRange(range, all),
  );
  if (!places.ok) return places;
  const networks = all.map((network, index) =>
    unwrap(
      filled(
        { name: network.name, region, provider: "azure", ranges: [itemAt(places.value, index)] },
        network.needs,
      ),
    ),
  );
  return ok({
    networks,
    calculation: services.map((service) => `${service.name} needs a /${service.length}.`),
  });
}
