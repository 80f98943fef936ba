import { formatCount } from "../../core/wording.ts";
import { holdsAddress } from "../input/address-words.ts";
import { placeText, type Declared, type Place } from "./declarations.ts";
import { entriesOf, isObject, isSequence, Unknown, type Value } from "./evaluate/values.ts";
import { sourceTextOf, type Folder, type Folders } from "./folders.ts";
import { attributeOf } from "./hcl/syntax.ts";
import { Refusal, TERRAFORM_LIMITS } from "./limits.ts";
import { Instance, type ModuleInstance, type ModuleSource } from "./modules.ts";
import {
  DEFINING_ARGUMENT,
  isDefaultResource,
  isForeignNetwork,
  isNetworkModule,
  isNetworkType,
} from "./resource-types.ts";
import type { Faults } from "./faults.ts";

/** A call of a module whose files are not at hand. */
export interface UnreadCall {
  readonly address: string;
  readonly place: Place;
  readonly source: string;
  /** The CIDRs among the inputs that give a network its space. */
  readonly definingCidrs: readonly string[];
  /** It is given a CIDR, or by an input's name one that is not known. */
  readonly isGivenCidr: boolean;
  /** It is given subnets to make, in objects, where a module that only uses subnets takes a list of ids. */
  readonly describesSubnets: boolean;
}

export interface Found {
  readonly resources: Instance[];
  readonly unreadCalls: UnreadCall[];
}

export const SHOW_STATE = "Import the output of “terraform show -json” instead.";

export const withoutCredentials = (source: string): string =>
  source.replace(/\/\/[^/@]*@|\?.*/g, (part) => (part.startsWith("?") ? "" : "//"));

function cidrsIn(value: Value): string[] {
  if (typeof value === "string")
    return /^[\da-f.:]+\/[1-9]\d*$/i.test(value) && holdsAddress(value) ? [value] : [];
  return isSequence(value) || isObject(value) ? entriesOf(value).flatMap(([, item]) => cidrsIn(item)) : [];
}

function unreadCallOf(instance: Instance): UnreadCall {
  const { address, block } = instance;
  const inputs = block.attributes
    .map(({ name }) => name)
    .filter((name) => !["providers", "depends_on"].includes(name));
  const cidrsOf = (names: readonly string[]) => names.flatMap((name) => cidrsIn(instance.argument(name)));
  const definingCidrs = cidrsOf(inputs.filter((name) => DEFINING_ARGUMENT.test(name)));
  const subnets = instance.argument("subnets");
  const describesSubnets =
    (isSequence(subnets) || isObject(subnets)) && entriesOf(subnets).some(([, item]) => isObject(item));
  return {
    address,
    place: block,
    source: sourceTextOf(block),
    isGivenCidr:
      cidrsOf(inputs).length > 0 ||
      inputs.some((name) => /cidr|address_/.test(name) && instance.argument(name) instanceof Unknown),
    definingCidrs,
    describesSubnets,
  };
}

/** Finds the instances of the resources that define networks, going only into the modules that have some. */
export function findResources(
  root: ModuleInstance,
  isRead: (block: Declared) => boolean,
  folders: Folders,
  faults: Faults,
): Found {
  const found: Found = { resources: [], unreadCalls: [] };
  const checked = new Set<ModuleSource>();

  function checkFiles(source: ModuleSource | Folder): void {
    if (checked.has(source) || !("broken" in source)) return;
    checked.add(source);
    for (const file of source.broken) faults.add(file, "", file.message);
    if (source.repeated)
      faults.add(source.repeated, source.repeated.address, "This is declared twice in its folder.");
  }

  function visit(module: ModuleInstance): void {
    checkFiles(module.source);
    for (const [name, block] of module.source.blocks) {
      const isCall = block.type === "module";
      const called = isCall ? folders.sourceOf(module.source, block) : undefined;
      const isWanted = called
        ? folders.definesNetworks(called)
        : isCall || (block.type === "resource" && isNetworkType(block));
      if (!isWanted || (module === root && !isRead(block))) continue;
      const instances = module.instancesOf(name);
      if (instances instanceof Unknown) {
        const argument = attributeOf(block, "count") ? "count" : "for_each";
        const matters = !isCall || called !== undefined || isNetworkModule(sourceTextOf(block));
        const whole = new Instance(module, block, module.prefix + name);
        if (matters) faults.addUnknown(whole, argument, instances);
        else found.unreadCalls.push(unreadCallOf(whole));
        continue;
      }
      for (const instance of instances) {
        const remark = called?.registry?.remarkOn?.(instance);
        if (remark) faults.report.note(remark);
        if (instance.child) visit(instance.child);
        else if (isCall) found.unreadCalls.push(unreadCallOf(instance));
        else if (isForeignNetwork(block))
          faults.add(
            block,
            module.prefix + name,
            "This kind of resource is not supported, so its space would look free.",
          );
        else if (isDefaultResource(instance.type))
          faults.report.note(`Skipped ${module.prefix + name}, whose CIDR is set by the account.`);
        else found.resources.push(instance);
      }
      if (found.resources.length > TERRAFORM_LIMITS.instances)
        throw new Refusal(
          `${placeText(block)}: there are more than the limit of ${formatCount(TERRAFORM_LIMITS.instances)} networks and subnets.`,
        );
    }
  }

  visit(root);
  return found;
}

/** A module that may have made something that the plan lacks is a fault. Any other is named if it is given a CIDR, or if there is nothing else. */
export function reportUnreadCalls(
  calls: readonly UnreadCall[],
  knownCidrs: ReadonlySet<string>,
  faults: Faults,
): void {
  const isEmpty = knownCidrs.size === 0;
  for (const { address, place, source, isGivenCidr, definingCidrs, describesSubnets } of calls) {
    const isOutside = source.startsWith(".");
    const why = isOutside
      ? `The module ${source} is not among the files. If it is in a folder further up, choose that one.`
      : `The module ${withoutCredentials(source) || "with no source"} is not supported, and nothing is downloaded.`;
    const next = isOutside ? "" : ` ${SHOW_STATE}`;
    if (isNetworkModule(source) || describesSubnets || definingCidrs.some((cidr) => !knownCidrs.has(cidr)))
      faults.add(place, address, why + next);
    else if (isGivenCidr || isEmpty)
      faults.report.note(
        `Skipped ${address.replace(/\[[^[]*\]$/, "")} (${placeText(place)})${isGivenCidr ? ", which is given a CIDR" : ""}. ${why}`,
      );
  }
}
