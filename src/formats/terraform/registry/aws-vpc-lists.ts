import { labelOf } from "../../../core/plan/plan.ts";
import { tiersOf } from "../../../core/plan/tiers.ts";
import { VPC_MODULE_LISTS } from "../../../core/providers/aws-vpc-module.ts";
import { awsZoneOf } from "../../../core/providers/aws.ts";
import { fail, ok, type Failure, type Result } from "../../../core/result.ts";
import { listOf } from "../../../core/wording.ts";
import type { DeployedSubnet, Deployment } from "../../export/code/deployment.ts";

// The module keeps each kind of subnet in a list. A subnet's place there is its resource address, and also gives its
// zone: subnet i is in azs[i], which wraps. So what was read from a call keeps its place, and the rest goes after it.

/** Only a tier that says so is public. One that matches none is private. */
const LIST_WORDS: readonly (readonly [list: string, words: RegExp])[] = [
  ["public", /\b(public|pub)\b/],
  ["database", /\b(databases?|db|data|rds)\b/],
  ["elasticache", /\b(elasticache|cache)\b/],
  ["redshift", /\bredshift\b/],
  ["intra", /\b(intra|isolated)\b/],
];

export interface SubnetList {
  readonly name: string;
  /** What was read, by index. A subnet that was deleted leaves a hole. */
  readonly placed: (DeployedSubnet | undefined)[];
  readonly added: DeployedSubnet[];
  /** The tiers that are new to it. */
  readonly tiers: Set<string>;
}

export const refuse = (message: string): Failure => fail("not-expressible", message);

function slotOf(
  { definition }: DeployedSubnet,
  network: Deployment,
): { list: string; index: number } | undefined {
  const call = network.definition?.address.replace(/aws_vpc\.this\[0\]$/, "");
  const [, prefix, list = "", index] =
    /^(.*)aws_subnet\.(\w+)\[(\d{1,5})\]$/s.exec(definition?.address ?? "") ?? [];
  return prefix !== undefined && prefix === call && VPC_MODULE_LISTS.includes(list)
    ? { list, index: Number(index) }
    : undefined;
}

export function listsOf(network: Deployment): SubnetList[] {
  const lists = new Map(
    VPC_MODULE_LISTS.map((name): [string, SubnetList] => [
      name,
      { name, placed: [], added: [], tiers: new Set() },
    ]),
  );
  const deployed = new Map(network.subnets.map((subnet) => [subnet.key, subnet]));
  for (const { name, subnets } of tiersOf({ ...network, parts: network.subnets })) {
    const members = subnets.flatMap(({ key }) => deployed.get(key) ?? []);
    const words = name
      .replace(/([a-z])([A-Z])/g, "$1 $2")
      .replace(/[\d_]/g, " ")
      .toLowerCase();
    const usual = members.map((subnet) => slotOf(subnet, network)?.list).find(Boolean);
    const home = usual ?? LIST_WORDS.find(([, pattern]) => pattern.test(words))?.[0] ?? "private";
    for (const subnet of members) {
      const slot = slotOf(subnet, network);
      const list = lists.get(slot?.list ?? home);
      if (list && slot && !list.placed[slot.index]) list.placed[slot.index] = subnet;
      else list?.added.push(subnet);
      if (!usual) list?.tiers.add(name);
    }
  }
  return [...lists.values()].filter(({ placed, added }) => placed.length + added.length > 0);
}

export function zoneOf({ zone }: Pick<DeployedSubnet, "zone">, { region }: Deployment): string {
  const known = awsZoneOf(zone, region);
  return known?.kind === "letter" ? region + known.value : (known?.value ?? "");
}

/** The list in the order that puts each subnet in its zone, and moves none that was read. */
export function ordered(
  { name, placed, added }: SubnetList,
  zoneAt: (index: number) => string,
  network: Deployment,
): Result<DeployedSubnet[]> {
  const waiting = [...added];
  const subnets: DeployedSubnet[] = [];
  while (subnets.length < placed.length || waiting.length > 0) {
    const index = subnets.length;
    const place = `${name}_subnets[${index}]`;
    const zone = zoneAt(index);
    const fits = (subnet: DeployedSubnet) => zoneOf(subnet, network) === zone;
    const own = placed[index];
    if (own && !fits(own))
      return refuse(
        `${labelOf(own)} is ${place}, which the module would put in ${zone}. That would destroy it and create it again.`,
      );
    const next = own ?? waiting.find(fits);
    if (!next)
      return refuse(
        index < placed.length
          ? `${place} was deleted. The subnets after it would change their index, and so be destroyed and created again.`
          : `The module takes zones in turn, so ${place} must be in ${zone}, but what is left for that list is ${listOf(waiting.map(labelOf), 3)}. Give each tier one subnet in every zone.`,
      );
    if (!own) waiting.splice(waiting.indexOf(next), 1);
    subnets.push(next);
  }
  return ok(subnets);
}
