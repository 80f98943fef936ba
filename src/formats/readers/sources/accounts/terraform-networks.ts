import { parsePrefix } from "../../../../core/ip/parse-prefix.ts";
import { contains } from "../../../../core/ip/range.ts";
import { lastSegment } from "../../../../core/plan/existing.ts";
import type { Draft, Sink } from "../drafts.ts";
import { isReferredTo, referredTo } from "./terraform-references.ts";
import type { Resource } from "./terraform-resources.ts";
import { parentIdOf, type Cloud } from "./cloud.ts";
import type { Fields } from "./fields.ts";

// Which network a resource of a Terraform state or plan is in.

export interface NetworkResource extends Resource {
  readonly draft: Draft;
}

/** One provider's part of a state or a plan. */
export interface ProviderState {
  readonly cloud: Cloud;
  readonly document: Fields;
  readonly networks: readonly NetworkResource[];
}

/** The networks that a resource names, by id or else by name within its resource group or project. */
function namedBy({ values }: Resource, { cloud, networks }: ProviderState): NetworkResource[] {
  const parent = values.text(cloud.parent);
  const id = parentIdOf(cloud, values).toLowerCase();
  const byId = networks.filter(({ draft }) => draft.id.toLowerCase() === id);
  if (byId.length > 0) return byId;
  const scopeOf = (own: Fields) => own.text(cloud.scope ?? "").toLowerCase();
  return networks.filter(
    (other) =>
      other.values.text("name") === lastSegment(parent) &&
      (scopeOf(values) === "" || ["", scopeOf(values)].includes(scopeOf(other.values))) &&
      !(parent.includes("/") && other.draft.id.includes("/")),
  );
}

function referredBy(resource: Resource, { cloud, document, networks }: ProviderState): NetworkResource[] {
  const references = referredTo(document.own("configuration"), resource, cloud.parent);
  const found = networks.filter(({ address }) => references.some((own) => isReferredTo(address, own)));
  // With `count.index` or `each.key`, the reference is to the instance that has this resource's own index.
  const isIndexed = references.some((own) => /(^|\.)(count\.index|each\.(key|value))$/.test(own));
  const sameIndex = found.filter(({ index }) => typeof index === "string" && index === resource.index);
  return isIndexed && sameIndex.length === 1 ? sameIndex : found;
}

/** By the network's id or name, then by the code's references, and only then by module and by which holds its block. */
export function networkOf(
  resource: Resource,
  state: ProviderState,
  { drafts, report }: Sink,
  block = "",
): Draft {
  const { cloud, networks } = state;
  const { provider } = cloud;
  const { values, module, address } = resource;
  const distinct = (some: readonly NetworkResource[]) => [...new Set(some.map(({ draft }) => draft))];
  const isNamed = values.text(cloud.parent) !== "";
  const named = isNamed ? namedBy(resource, state) : [];
  if (isNamed && named.length === 0) return drafts.existing(provider, parentIdOf(cloud, values));
  const referred = distinct(named).length === 1 ? [] : referredBy(resource, state);
  const candidates = [referred, named].find((some) => some.length > 0) ?? networks;
  const [only, another] = distinct(candidates);
  if (only && !another && candidates !== networks) return only;

  const prefix = parsePrefix(block);
  const holding = candidates.filter(
    ({ draft }) => prefix.ok && draft.ranges.some((range) => contains(range, prefix.value)),
  );
  const near = (some: readonly NetworkResource[]) => some.filter((other) => other.module === module);
  const alike = near(holding).filter(({ index }) => index !== undefined && index === resource.index);
  const [guess] = [alike, near(holding), holding, near(candidates), another ? [] : candidates].flat();
  if (!guess) {
    report.note(`Nothing says which network ${address} is in, so it was put in one of its own.`);
    return drafts.network(`${provider} ${module}`, { name: module, provider });
  }
  const reason = holding.includes(guess) ? "whose range holds it" : "which is nearest to it in the code";
  report.note(`Guessed that ${address} is in ${guess.address}, ${reason}.`);
  return guess.draft;
}
