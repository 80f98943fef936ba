import { formatPrefix } from "../../../core/ip/format-address.ts";
import type { Prefix } from "../../../core/ip/prefix.ts";
import { firstAddress } from "../../../core/ip/range.ts";
import { nameInAccount, networkExists, withoutPlannedBlocks } from "../../../core/plan/existing.ts";
import { exportNameOf } from "../../../core/plan/resource-names.ts";
import {
  exists,
  isPlanned,
  subnetsOf,
  type Key,
  type Network,
  type Subnet,
} from "../../../core/plan/plan.ts";
import { textOf } from "../../../core/plan/texts.ts";
import {
  GOOGLE_NAME,
  googleProjectOf,
  googleRegionOf,
  PROXY_ROLE,
  PURPOSE,
} from "../../../core/providers/google.ts";
import { scopeOf } from "../../../core/registry/scope.ts";
import {
  additionsTo,
  extendedIn,
  isAdopted,
  resourceName,
  type DeployedSubnet,
  type Deployment,
} from "./deployment.ts";
import { code, dataSource, HclBlock, lifecycle, resource } from "./hcl.ts";
import { command, Script } from "./script.ts";
import { guardsOf, Inputs, type CodeWriter, type Peers } from "./target.ts";

const isInternal = (block: Prefix | undefined) =>
  block !== undefined && scopeOf(firstAddress(block)) !== "public";
export const accessTypeOf = (block: Prefix): string => (isInternal(block) ? "INTERNAL" : "EXTERNAL");
export const stackTypeOf = (subnet: DeployedSubnet): string | undefined =>
  subnet[6] && (subnet[4] ? "IPV4_IPV6" : "IPV6_ONLY");
const projectOf = ({ id, existing }: Deployment) =>
  googleProjectOf(id) || googleProjectOf(existing[0]?.id ?? "");
export const networkNameOf = (network: Deployment): string =>
  networkExists(network) ? network.name : resourceName(network, GOOGLE_NAME);
const assignedNote = (block: Prefix | undefined) =>
  block ? `Google assigns the IPv6 range, in place of ${formatPrefix(block)}.` : "";
const commentOf = (subnet: DeployedSubnet) =>
  [subnet.note, assignedNote(exists(subnet) && withoutPlannedBlocks(subnet).ipv6 ? undefined : subnet[6])]
    .filter(Boolean)
    .join(" ");

const hasInternalIpv6 = ({ prefix, ipv6 }: Subnet) => isInternal(prefix.version === 6 ? prefix : ipv6);
export const needsUla = (network: Network): boolean => subnetsOf(network).some(hasInternalIpv6);

/** Internal IPv6 needs ULA on its network, and nothing shows that this one, which exists, has it yet. */
export function lacksUla(network: Network): boolean {
  const hasUla = subnetsOf(network).filter(exists).map(withoutPlannedBlocks).some(hasInternalIpv6);
  return network.provider === "gcp" && networkExists(network) && needsUla(network) && !hasUla;
}

export function ulaCommand(network: Deployment): string {
  const options = { project: projectOf(network), "enable-ula-internal-ipv6": true } as const;
  return command("gcloud compute networks update", options, asOperand(networkNameOf(network)));
}

/** A proxy-only subnet must also say that it is the one in use. */
export function purposeOf({ settings }: DeployedSubnet): { purpose?: string; role?: string } {
  const purpose = textOf(settings, PURPOSE);
  return purpose
    ? {
        purpose,
        role: purpose.endsWith("MANAGED_PROXY") ? textOf(settings, PROXY_ROLE) || "ACTIVE" : undefined,
      }
    : {};
}

export const rangesComment = ({ ranges }: Network): string =>
  `Planned within ${ranges.map(formatPrefix).join(", ") || "no range"}.`;

export function secondaryRangesOf({ secondaries }: Subnet): Record<string, string>[] {
  return secondaries.map((range) => ({
    range_name: exportNameOf(range),
    ip_cidr_range: formatPrefix(range.prefix),
  }));
}

const namesOfPeers = new WeakMap<Peers, Map<Key, string>>();

/** A subnet's name must be unique in its project and region, so a later one gets its network's name in front. */
function subnetNameOf(written: DeployedSubnet, peers: Peers): string {
  if (exists(written)) return nameInAccount(written);
  let names = namesOfPeers.get(peers);
  if (!names) {
    names = new Map();
    const claimOf = (network: Deployment, zone: string, name: string) =>
      `${projectOf(network)} ${googleRegionOf(zone) ?? network.region} ${name}`;
    const taken = new Set(
      peers.flatMap((network) =>
        network.existing.map((subnet) => claimOf(network, subnet.zone, nameInAccount(subnet))),
      ),
    );
    for (const network of peers) {
      for (const { key: own, zone, name } of network.subnets.filter(isPlanned)) {
        const claim = claimOf(network, zone, name);
        names.set(
          own,
          taken.has(claim) ? `${networkNameOf(network)}-${name}`.slice(0, 63).replace(/-+$/, "") : name,
        );
        taken.add(claim);
      }
    }
    namesOfPeers.set(peers, names);
  }
  return names.get(written.key) ?? "";
}

/** A change of description replaces a subnet, so one that it was given before must be left as it is. */
const KEPT_OF_SUBNET = ["description"];
const UNKNOWN_OF_SUBNET = ["private_ip_google_access", "log_config"];
const UNKNOWN_OF_NETWORK = ["description", "auto_create_subnetworks", "delete_default_routes_on_create"];

function terraform(network: Deployment, inputs: Inputs, peers: Peers): HclBlock[] {
  const { symbol, region, subnets, isReferred } = network;
  const project = projectOf(network) || undefined;
  if (!project)
    inputs.provider("google", {
      project: inputs.variable("project", "The Google Cloud project to deploy in."),
    });
  const regionOf = (zone: string) =>
    googleRegionOf(zone) ??
    inputs.variable(
      region === peers[0].region ? "google_region" : `region_of_${symbol}`,
      "The region for subnets that do not specify one.",
      region,
    );
  const name = networkNameOf(network);
  const unknown = [...UNKNOWN_OF_NETWORK, ...(needsUla(network) ? [] : ["enable_ula_internal_ipv6"])];
  // Older providers replace a network to turn ULA on.
  const guards = lifecycle(isAdopted(network) ? unknown : [], isAdopted(network) || lacksUla(network));
  return [
    isReferred
      ? dataSource("google_compute_network", symbol, { name, project })
      : resource(
          "google_compute_network",
          symbol,
          {
            name,
            project,
            auto_create_subnetworks: false,
            enable_ula_internal_ipv6: needsUla(network) || undefined,
          },
          rangesComment(network),
          guards,
        ),
    ...subnets.map((subnet) =>
      resource(
        "google_compute_subnetwork",
        subnet.symbol,
        {
          name: subnetNameOf(subnet, peers),
          project,
          network:
            isReferred && inputs.resourcesOnly
              ? network.id || name
              : code(`${isReferred ? "data." : ""}google_compute_network.${symbol}.id`),
          region: regionOf(subnet.zone),
          ip_cidr_range: subnet[4] && formatPrefix(subnet[4]),
          ...purposeOf(subnet),
          stack_type: stackTypeOf(subnet),
          ipv6_access_type: subnet[6] && accessTypeOf(subnet[6]),
        },
        commentOf(subnet),
        [
          ...secondaryRangesOf(subnet).map((range) => new HclBlock("secondary_ip_range", range)),
          ...guardsOf(subnet, UNKNOWN_OF_SUBNET, KEPT_OF_SUBNET),
        ],
      ),
    ),
  ];
}

/** A name is an operand, and one that starts with a hyphen would be read as an option. Google does not allow it anyway. */
const asOperand = (name: string) => name.replace(/^-/, "subnet-");

/** One update can change only one thing. */
function extend(network: Deployment, subnet: Subnet): string[] {
  const place = {
    project: projectOf(network),
    region: /regions\/([^/]+)/.exec(subnet.id)?.[1] ?? googleRegionOf(subnet.zone) ?? network.region,
  };
  return additionsTo(subnet).map((block) => {
    const change =
      block.kind === "ipv6"
        ? { "stack-type": "IPV4_IPV6", "ipv6-access-type": accessTypeOf(block.prefix) }
        : { "add-secondary-ranges": `${exportNameOf(block)}=${formatPrefix(block.prefix)}` };
    return command(
      "gcloud compute networks subnets update",
      { ...place, ...change },
      asOperand(nameInAccount(subnet)),
    );
  });
}

function shell(network: Deployment, script: Script, peers: Peers): void {
  const project = projectOf(network);
  const name = networkNameOf(network);
  if (!network.isReferred) {
    const options = {
      "subnet-mode": "custom",
      "enable-ula-internal-ipv6": needsUla(network) || undefined,
    };
    script.run(command("gcloud compute networks create", options, name));
  }
  if (lacksUla(network)) script.run(ulaCommand(network));
  for (const line of extendedIn(network).flatMap((subnet) => extend(network, subnet))) script.run(line);
  for (const subnet of network.subnets) {
    const options = {
      project,
      network: name,
      region:
        googleRegionOf(subnet.zone) ??
        (network.region || script.input("GOOGLE_REGION", "the region for subnets that do not specify one")),
      range: subnet[4] && formatPrefix(subnet[4]),
      "secondary-range": subnet.secondaries
        .map((range) => `${exportNameOf(range)}=${formatPrefix(range.prefix)}`)
        .join(","),
      ...purposeOf(subnet),
      "stack-type": stackTypeOf(subnet),
      "ipv6-access-type": subnet[6] && accessTypeOf(subnet[6]),
    };
    script.run(
      command("gcloud compute networks subnets create", options, asOperand(subnetNameOf(subnet, peers))),
      commentOf(subnet),
    );
  }
}

export const GOOGLE_CODE: CodeWriter = {
  provider: "google",
  source: "hashicorp/google",
  versionFor: () => "6.20",
  networkType: "google_compute_network",
  networkOutput: "network_id",
  subnetType: "google_compute_subnetwork",
  terraform,
  shell,
  extend,
};
