import { formatPrefix } from "../../../core/ip/format-address.ts";
import { overlaps } from "../../../core/ip/range.ts";
import { lastSegment, networkExists } from "../../../core/plan/existing.ts";
import { isManaged } from "../../../core/plan/managed.ts";
import { labelOf, subnetsOf, type Network, type Plan } from "../../../core/plan/plan.ts";
import { excerpt, listOf, oneLine } from "../../../core/wording.ts";
import type { PlanFormat } from "../plan-formats.ts";
import { furtherRangesOf, isPrivateIpv6 } from "./aws.ts";
import { additionsTo, deploymentsOf, extendedIn, isAdopted } from "./deployment.ts";
import { lacksUla, ulaCommand } from "./google.ts";
import { HCL_SPELLING } from "./hcl.ts";
import { workOf, type Work } from "./writers.ts";

// What whoever applies some code must know. It is said at the top of the file, and again to whoever exports it.

export interface CodeOptions {
  readonly cautions: readonly string[];
  readonly resourcesOnly: boolean;
}

/** For code that is to fit a repository. */
export interface FittedOptions {
  /** Only what differs from the Terraform source that the plan was read from. */
  readonly changesOnly?: boolean;
  /** In a module call, evenly spaced subnets are one `cidrsubnet` expression. */
  readonly cidrsubnet?: boolean;
}

export interface FittedCode {
  readonly content: string;
  readonly notes: readonly string[];
  readonly summary: string;
}

export function commentLines(sign: string, comments: readonly string[]): string {
  return comments
    .flatMap((comment) => oneLine(comment).split(/(?<=\.) (?=[A-Z])/))
    .map((sentence) => `${sign} ${sentence}\n`)
    .join("");
}

export const accountLabelOf = ({ id, name }: Network): string =>
  excerpt(lastSegment(id) || name || "its network", 80);

const inline = (command: string) => command.replaceAll(" \\\n  ", " ");

function placeCautions({ networks }: Plan, format: PlanFormat, resourcesOnly: boolean): string[] {
  const referred = networks.filter((network) => networkExists(network) && !isManaged(network));
  if (referred.length === 0) return [];
  const opening = `This code only refers to ${listOf(referred.map(accountLabelOf), 3)}.`;
  if (resourcesOnly)
    return [
      `${opening} Add it as a new file. Replacing the file that manages the existing resources would destroy them.`,
    ];
  const own = format === "terraform" ? "state" : format === "cloudformation" ? "stack" : "deployment";
  return [
    `${opening} Keep it in a separate directory, with its own ${own}. Replacing the code that manages the existing resources ${format === "bicep" ? "could" : "would"} destroy them.`,
  ];
}

const HOW_TO_ADOPT: Partial<Record<PlanFormat, string>> = {
  terraform:
    "The import blocks adopt what exists. Remove those resources from any other state first, and read the output of terraform plan before you apply.",
  cloudformation:
    "A template has no import blocks. Import the resources marked “DeletionPolicy: Retain” into the stack first (a change set of type IMPORT, with only those added), or CloudFormation will try to create them again.",
  bicep:
    "Bicep has no import: deploying takes over what exists, and resets whatever this file omits, such as security groups, route tables, delegations and DNS servers. Add those, and check with “az deployment group what-if” first.",
};

function adoptionCautions({ networks }: Plan, format: PlanFormat): string[] {
  const how = HOW_TO_ADOPT[format];
  return how && networks.some((network) => isAdopted(network) || subnetsOf(network).some(isAdopted))
    ? [how]
    : [];
}

function omissionCautions({ network, writer }: Work): string[] {
  const standIns =
    network.provider === "aws" ? furtherRangesOf(network).flatMap(({ standIn }) => standIn ?? []) : [];
  const placeholders = standIns.filter((range) =>
    network.plannedRanges.some((planned) => overlaps(planned, range)),
  );
  const blocks = extendedIn(network).map((subnet) => {
    const added = additionsTo(subnet).map(({ prefix }) => prefix);
    const how = added.some((block) => placeholders.some((range) => overlaps(range, block)))
      ? "Import again once Amazon has assigned the range, and export for the command."
      : `Run: ${writer.extend(network, subnet).map(inline).join(" && ")}`;
    return `This code does not add ${listOf(added.map(formatPrefix))} to ${labelOf(subnet)}, which is managed elsewhere. ${how}`;
  });
  const ula = `Internal IPv6 needs ULA on the network ${excerpt(network.name)}. If it is off, run first: `;
  return [...(network.isReferred && lacksUla(network) ? [ula + inline(ulaCommand(network))] : []), ...blocks];
}

function privateRangeCautions({ network }: Work): string[] {
  if (network.provider !== "aws") return [];
  return furtherRangesOf(network)
    .filter(({ range, source }) => isPrivateIpv6(range) && source !== "own")
    .map(({ range, source }) =>
      source === "amazon"
        ? `${formatPrefix(range)} is private, but the network's settings ask for an Amazon-provided range, which is public.`
        : `${formatPrefix(range)} is private, so the code takes it from an IPAM pool, whose ID you must give. For a public range from Amazon, choose that in the network's details.`,
    );
}

export const SHARED_CODE =
  "If other environments share this code, give these values through its variables, or they get them too.";

/** Other code already defines these, perhaps under other resource addresses. */
export function definitionCautions({ networks }: Plan): string[] {
  const places = networks.flatMap(
    ({ definition, parts }) => (definition ?? parts.find((part) => part.definition)?.definition)?.place ?? [],
  );
  return places.length > 0
    ? [
        `The Terraform source at ${listOf([...new Set(places)], 3)} already defines this. Applied beside that code, this would create a copy; in its place, it may destroy what exists.`,
      ]
    : [];
}

export function cautionsFor(plan: Plan, format: PlanFormat, resourcesOnly: boolean): string[] {
  // Naming every subnet is slow, and most plans need none of this.
  const isPlain = plan.networks.every(
    (network) => !networkExists(network) && !network.ranges.some(isPrivateIpv6),
  );
  if (isPlain) return [];
  const jobs = workOf(deploymentsOf(plan, HCL_SPELLING));
  const privateRanges = jobs.flatMap(privateRangeCautions);
  if (format === "shell") return privateRanges;
  return [
    ...placeCautions(plan, format, resourcesOnly),
    ...adoptionCautions(plan, format),
    ...jobs.flatMap(omissionCautions),
    ...privateRanges,
  ];
}
