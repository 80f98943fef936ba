import { formatPrefix } from "../../../core/ip/format-address.ts";
import { contains } from "../../../core/ip/range.ts";
import { labelOf } from "../../../core/plan/plan.ts";
import { listSuffixOf, VPC_MODULE_LISTS } from "../../../core/providers/aws-vpc-module.ts";
import { andThen, mapResult, ok, type Failure, type Result } from "../../../core/result.ts";
import { excerpt, listOf } from "../../../core/wording.ts";
import { furtherRangesOf, primaryRangeOf, standInComment } from "../../export/code/aws.ts";
import { indexIn, type DeployedSubnet, type Deployment } from "../../export/code/deployment.ts";
import { listsOf, ordered, refuse, zoneOf, type SubnetList } from "./aws-vpc-lists.ts";
import type { Argument, Arguments, Call } from "./registry-module.ts";

const standInOf = (network: Deployment) => furtherRangesOf(network).find(({ standIn }) => standIn)?.standIn;
const tierNames = (tiers: Iterable<string>) =>
  listOf(Array.from(tiers, (tier) => excerpt(tier) || "with no name"));

function ipv6Arguments(
  name: string,
  subnets: readonly DeployedSubnet[],
  network: Deployment,
): Result<Arguments> {
  const standIn = standInOf(network);
  const blocks = subnets.flatMap((subnet) => subnet[6] ?? []);
  const stray = blocks.find((block) => !standIn || !contains(standIn, block) || block.length !== 64);
  if (stray)
    return refuse(
      `The module gives each subnet a /64 of the /56 that Amazon assigns, which ${formatPrefix(stray)} is not.`,
    );
  const isAlike = (version: 4 | 6) => subnets.every((subnet) => !subnet[version] === !subnets[0]?.[version]);
  if (!isAlike(4) || !isAlike(6))
    return refuse(`The subnets of ${name}_subnets must be all IPv4, all dual-stack or all IPv6.`);
  return ok({
    [`${name}_subnet_ipv6_prefixes`]:
      standIn && blocks.length > 0 ? blocks.map((block) => indexIn(standIn, block)) : undefined,
    [`${name}_subnet_ipv6_native`]: subnets[0]?.[4] ? undefined : true,
  });
}

/** With IPv6 on, the module's defaults for a list need IPv6 in its subnets. */
const withoutIpv6 = (name: string): Arguments => ({
  [`${name}_subnet_enable_dns64`]: false,
  [`${name}_subnet_enable_resource_name_dns_aaaa_record_on_launch`]: false,
});

function listArguments(
  name: string,
  subnets: readonly DeployedSubnet[],
  network: Deployment,
  suffix?: Argument,
): Result<Arguments> {
  const word = typeof suffix === "string" ? suffix : listSuffixOf(name);
  const isNamedAsUsual = subnets.every(
    (subnet) => subnet.name === `${network.title}-${word}-${zoneOf(subnet, network)}`,
  );
  const cidrs = subnets.flatMap((subnet) => (subnet[4] ? formatPrefix(subnet[4]) : []));
  return mapResult(ipv6Arguments(name, subnets, network), (ipv6) => ({
    [`${name}_subnets`]: cidrs.length > 0 ? cidrs : undefined,
    [`${name}_subnet_suffix`]: suffix,
    [`${name}_subnet_names`]: isNamedAsUsual ? undefined : subnets.map((subnet) => subnet.name),
    ...ipv6,
    ...(standInOf(network) && !subnets[0]?.[6] && withoutIpv6(name)),
  }));
}

/** Zones that were read keep their order. The others follow by name, those that are deployed first. */
function zonesOf(lists: readonly SubnetList[], network: Deployment, earlier?: Arguments): string[] {
  const read = Array.isArray(earlier?.azs)
    ? earlier.azs.map((zone) => zoneOf({ zone: String(zone) }, network))
    : [];
  const subnets = lists
    .filter(({ name }) => name !== "outpost")
    .flatMap(({ placed, added }) => [...placed.filter((own) => own !== undefined), ...added]);
  const sorted = (some: readonly DeployedSubnet[]) => some.map((subnet) => zoneOf(subnet, network)).sort();
  const others = new Set([...sorted(subnets.filter(({ locked }) => locked)), ...sorted(subnets)]);
  return [...read, ...[...others].filter((zone) => !read.includes(zone))];
}

/** What only a call that is written from nothing must meet. */
function refuseNewCall(lists: readonly SubnetList[]): Failure | undefined {
  const shared = lists.find(({ tiers }) => tiers.size > 1);
  return (
    shared &&
    refuse(
      `The tiers ${tierNames(shared.tiers)} would share ${shared.name}_subnets, where adding a zone later would renumber and destroy subnets. Name each tier after one of the module's lists: ${VPC_MODULE_LISTS.slice(0, -1).join(", ")}.`,
    )
  );
}

function cautionsOf({ name, placed, tiers }: SubnetList): string[] {
  const strangers = name === "private" ? [...tiers].filter((tier) => !/priv/i.test(tier)) : [];
  return [
    strangers.length > 0 &&
      `In private_subnets, ${tierNames(strangers)} will have no route to the internet gateway.`,
    tiers.size + Number(placed.length > 0) > 1 &&
      `The list ${name}_subnets now holds several tiers, so a zone cannot be added later without replacing subnets. To avoid that, name the tier after a list that is not in use, such as database or intra.`,
  ].filter((caution) => caution !== false);
}

export function awsCallFor(network: Deployment, earlier?: Arguments): Result<Call> {
  const lists = listsOf(network);
  const primary = primaryRangeOf(network);
  const further = furtherRangesOf(network);
  const own = further.find(({ source, isMain }) => source !== "ipv4" && !(source === "amazon" && isMain));
  if (own)
    return refuse(
      `The module is written with one IPv6 range, which Amazon assigns, so it cannot have ${formatPrefix(own.range)}.`,
    );
  if (!primary) return refuse("The module needs an IPv4 range.");
  const zoneless = network.subnets.find((subnet) => zoneOf(subnet, network) === "");
  if (zoneless) return refuse(`The module needs a zone for every subnet, and ${labelOf(zoneless)} has none.`);
  const refusal = earlier ? undefined : refuseNewCall(lists);
  if (refusal) return refusal;
  const azs = zonesOf(lists, network, earlier);
  const secondary = further.filter(({ source }) => source === "ipv4").map(({ range }) => formatPrefix(range));
  const standIn = standInOf(network);
  const outpostZone = typeof earlier?.outpost_az === "string" ? earlier.outpost_az : undefined;
  const written: Record<string, Argument | undefined> = {
    name: network.title,
    cidr: formatPrefix(primary),
    secondary_cidr_blocks: secondary.length > 0 ? secondary : undefined,
    enable_ipv6: standIn && true,
    azs,
    outpost_az: outpostZone,
  };
  for (const list of lists) {
    const zoneAt = (index: number) => (list.name === "outpost" ? outpostZone : azs[index % azs.length]) ?? "";
    const suffix = earlier?.[`${list.name}_subnet_suffix`];
    const listed = andThen(ordered(list, zoneAt, network), (subnets) =>
      listArguments(list.name, subnets, network, suffix),
    );
    if (!listed.ok) return listed;
    Object.assign(written, listed.value);
  }
  return ok({
    arguments: written,
    comment: standIn && standInComment(standIn),
    cautions: lists.flatMap(cautionsOf),
  });
}
