import crc32 from "crc-32";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { parsePrefix } from "../../core/ip/parse-prefix.ts";
import { prefixAt } from "../../core/ip/prefix.ts";
import { PLACEHOLDER_SPACE } from "../../core/plan/compare/renumbering.ts";
import { usualZonesIn } from "../../core/providers/aws.ts";
import { listOf } from "../../core/wording.ts";
import type { Report } from "../readers/report.ts";
import { isList, Unknown, unknownAt, UNTIL_RUN, type Value } from "./evaluate/values.ts";
import type { Instance } from "./modules.ts";

// What a provider would say, where a plan can do with a stand-in. Each one that is used is reported.

/** It follows from the seed alone, so that two revisions of a repository agree. */
export function placeholderFor(seed: string, length: number, within = PLACEHOLDER_SPACE): string {
  const number = BigInt(crc32.str(seed) >>> 0) % (1n << BigInt(length - within.length));
  return formatPrefix(prefixAt(6, within.first + (number << BigInt(128 - length)), length));
}

const commentOf = ({ module, block }: Instance) =>
  ((module.source.registry && module.call?.block) ?? block).preamble;

/** A network on Google Cloud has no ranges. Our exports name the plan's in a comment. */
export function plannedRangesOf(instance: Instance): string[] {
  return /# Planned within ([\da-f.:/, ]+)\.$/m.exec(commentOf(instance))?.[1]?.split(", ") ?? [];
}

const isOn = (value: Value) => value === true || value === "true";

function assignedIpv6Length(instance: Instance): number | undefined {
  if (instance.type.startsWith("oci_")) {
    const isAssigned =
      isOn(instance.argument("is_ipv6enabled")) &&
      isOn(instance.argument("is_oracle_gua_allocation_enabled") ?? true);
    return isAssigned ? 56 : undefined;
  }
  if (isOn(instance.argument("assign_generated_ipv6_cidr_block"))) return 56;
  const length = Number(instance.argument("ipv6_netmask_length"));
  return length >= 32 && length <= 64 ? length : undefined;
}

/** The range that stands in for the one that the provider assigns. A comment above the block may name it, as ours do. */
export function assignedIpv6Of(instance: Instance, environment: string, report: Report): string | undefined {
  const length = assignedIpv6Length(instance);
  if (length === undefined) return undefined;
  const named = parsePrefix(
    /(?:assigned|rather than in) ([\da-f:]+\/\d+)/.exec(commentOf(instance))?.[1] ?? "",
  );
  const range =
    named.ok && named.value.length === length
      ? formatPrefix(named.value)
      : placeholderFor(environment + instance.address, length);
  report.note(
    `The provider assigns the IPv6 range of ${instance.address}. ${range} is a placeholder for it.`,
    "placeholder",
  );
  return range;
}

function zonesOf(instance: Instance, attribute: string, report: Report): Value | undefined {
  const region = typeof instance.region === "string" ? instance.region : "";
  const excluded = instance.argument("exclude_names");
  const names = usualZonesIn(region)
    .map((letter) => region + letter)
    .filter((name) => !isList(excluded) || !excluded.includes(name));
  report.note(
    `Assumed that data.aws_availability_zones gives ${listOf(names, names.length)}${region ? "" : ", as the region is not known"}. Your account's zones may differ.`,
  );
  if (attribute === "names") return names;
  return names.map((_, index) => unknownAt(`${instance.address}.zone_ids[${index}]`, UNTIL_RUN));
}

export function assumedValue(
  instance: Instance,
  attribute: string,
  environment: string,
  report: Report,
): Value | undefined {
  const { type, block } = instance;
  if (block.type === "data") {
    if (type === "aws_region" && ["id", "name", "region"].includes(attribute))
      return instance.argument("name") ?? instance.region;
    return type === "aws_availability_zones" && ["names", "zone_ids"].includes(attribute)
      ? zonesOf(instance, attribute, report)
      : undefined;
  }
  if (attribute === "ipv6_cidr_block") return assignedIpv6Of(instance, environment, report);
  const assigned =
    attribute === "ipv6cidr_blocks" ? assignedIpv6Of(instance, environment, report) : undefined;
  if (assigned) return [assigned];
  // An OCI network has both attributes, whichever of them is set.
  const other =
    type.startsWith("oci_") && attribute.startsWith("cidr_block")
      ? instance.argument(attribute === "cidr_block" ? "cidr_blocks" : "cidr_block")
      : null;
  return isList(other) ? other[0] : other === null ? undefined : other instanceof Unknown ? other : [other];
}
