import { groupBy, itemAt } from "../../../core/arrays.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { byPrefix } from "../../../core/ip/nest.ts";
import type { Prefix } from "../../../core/ip/prefix.ts";
import { withRows } from "../../../core/plan/edit/update.ts";
import { networkExists, withNewRanges } from "../../../core/plan/existing.ts";
import {
  exists,
  isPlanned,
  labelOf,
  newNetwork,
  newPool,
  newSubnet,
  rangeAround,
  type Network,
  type Part,
  type Plan,
} from "../../../core/plan/plan.ts";
import { isEmpty } from "../../../core/plan/texts.ts";
import { accountNameOf } from "../../../core/plan/update/parts.ts";
import { PROVIDERS } from "../../../core/providers/providers.ts";
import { membershipOf, setOf } from "../../../core/sets/ip-set.ts";
import { listOf } from "../../../core/wording.ts";
import type { FlatBlock } from "../../plan/flat-plan.ts";
import { partsOf } from "../../plan/from-flat.ts";
import { guessedRoles, holdsOthers, statedRoles } from "../../plan/roles.ts";
import { decodeNetworkSettings } from "../../plan/settings.ts";
import { Drafts, type Draft } from "../sources/drafts.ts";
import { combineSources } from "./combine-sources.ts";
import { inferRanges } from "./infer-ranges.ts";
import { joinDrafts } from "./join-drafts.ts";

/** What had to be guessed, by the sentence that reports it. */
class Guesses {
  readonly ranges: string[] = [];
  readonly groups: string[] = [];
  readonly pairs: string[] = [];
  readonly twice: string[] = [];
  readonly matches: string[] = [];

  get notes(): string[] {
    const { ranges, groups, pairs, twice } = this;
    return [
      ranges.length > 0 &&
        `Where no range was given, the smallest that holds the subnets was inferred: ${listOf(ranges)}.`,
      groups.length > 0 &&
        `A CIDR that contains others was read as a group, not a subnet, and the rest of it counts as free: ${listOf(groups, 3)}.`,
      pairs.length > 0 && `An IPv6 CIDR was added to the IPv4 subnet of its name: ${listOf(pairs, 3)}.`,
      twice.length > 0 &&
        `The sources give different blocks for ${listOf(twice, 3)}. Both were kept: delete the one that is out of date.`,
      ...this.matches,
    ].filter((note) => note !== false);
  }
}

function partsOfRows({ blocks: rows, isStated, isComplete, provider }: Draft, guesses: Guesses): Part[] {
  // Space that a sheet reserves for the rows inside it is their group.
  const blocks = rows
    .toSorted(byPrefix)
    .map((block, index, all) =>
      !isStated && block.kind === "reserved" && holdsOthers(all, index)
        ? { ...block, kind: undefined }
        : block,
    );
  const roles = isStated ? statedRoles(blocks) : guessedRoles(blocks, provider);
  for (const [index, { kind }] of isComplete ? [] : roles.entries()) {
    const block = itemAt(blocks, index);
    if (kind === "group" && !block.kind) guesses.groups.push(labelOf(block));
    if (kind === "ipv6" && !block.of) guesses.pairs.push(labelOf(block));
  }
  return partsOf(blocks, roles);
}

/** What an account gives is remembered with its name there, so that a later import can tell who renamed it. */
function withItsRows(draft: Draft, guesses: Guesses): Network {
  const { name, provider, region, id, fields, ranges, settings } = draft;
  const decoded = isEmpty(settings) ? undefined : decodeNetworkSettings(settings);
  const holding = (parts: Part[]) =>
    newNetwork({ name, provider, region, id, fields, ranges, parts, ...decoded });
  const rows = partsOfRows(draft, guesses);
  if (draft.isComplete || (isPlanned(draft) && !draft.parts.some(exists)))
    return holding([...draft.parts, ...rows]);
  const seen = <T extends Part>(part: T): T => ({ ...part, accountName: accountNameOf(part) });
  const account = { ...holding(draft.parts.map(seen)), accountName: accountNameOf(draft) };
  const { network, notes } = withRows(account, rows.map(seen), draft.isPlannedToo === true);
  guesses.matches.push(...notes);
  return network;
}

function networkOf(draft: Draft, guesses: Guesses): Network {
  const network = withItsRows(draft, guesses);
  const existing = draft.isComplete
    ? []
    : draft.parts.filter((part) => exists(part) && part.kind === "subnet");
  for (const [id, same] of groupBy(existing, ({ id }) => id)) if (same.length > 1) guesses.twice.push(id);
  const addedAs = (range: Prefix) => draft.addedRanges.find(({ cidr }) => cidr === formatPrefix(range));
  // An association gives one of a network's ranges, and says nothing of the others.
  const isPartial = draft.addedRanges.length > 0 && draft.ranges.every(addedAs);
  const parts = isPartial
    ? network.parts.filter(({ prefix }) => !rangeAround(network, prefix))
    : [...network.parts, ...draft.free.map((prefix) => newSubnet(prefix))];
  const inferred = draft.isComplete
    ? []
    : inferRanges({ ...network, parts, ranges: isPartial ? [] : network.ranges });
  for (const prefix of inferred) guesses.ranges.push(labelOf({ prefix, name: draft.name }));
  const isUnsure =
    (isPartial || inferred.length > 0) &&
    (networkExists(network) || network.netBoxVrf !== undefined) &&
    !PROVIDERS[network.provider].ignoresRanges;
  const whole = {
    ...network,
    hasInferredRanges: network.hasInferredRanges || isUnsure,
    ranges: [...network.ranges, ...inferred],
  };
  return draft.addedRanges.length > 0
    ? withNewRanges(whole, (range) => addedAs(range)?.isPlanned === true)
    : whole;
}

/** In NetBox, a container of the global table that holds prefixes of VRFs is a pool over them. */
function withGlobalPools(drafts: Drafts): Draft[] {
  const inVrfs = setOf(
    drafts.all.flatMap(({ name, blocks }) => (name === "" ? [] : blocks.map(({ prefix }) => prefix))),
  );
  return drafts.all.filter((draft) => {
    if (draft.name !== "" || draft.isComplete || draft.blocks.length === 0) return true;
    const isPool = ({ kind, prefix }: FlatBlock) =>
      kind === "group" && membershipOf(inVrfs, prefix) !== "outside";
    for (const block of draft.blocks.filter(isPool))
      drafts.addPool(newPool(block.prefix, { ...block, kind: "pool" }));
    draft.blocks = draft.blocks.filter((block) => !isPool(block));
    return draft.blocks.length + draft.parts.length + draft.ranges.length > 0;
  });
}

const NO_SUBNETS =
  "No subnets are listed, so all the space looks free. Import the list of subnets too, if there are any.";

/** Makes a plan of what was gathered, guessing what no source said, and reporting each guess. */
export function finishDrafts(drafts: Drafts, removesUnlisted: boolean): { plan: Plan; notes: string[] } {
  const guesses = new Guesses();
  const joined = joinDrafts(withGlobalPools(drafts));
  const networks = joined.drafts.map((draft) => ({
    network: networkOf(draft, guesses),
    source: draft.source,
  }));
  const isBare =
    joined.drafts.some((draft) => exists(draft) && !draft.isComplete) &&
    networks.every(({ network }) => network.parts.length === 0);
  const { plan, notes } = combineSources(networks, drafts, removesUnlisted);
  return { plan, notes: [...joined.notes, ...guesses.notes, ...(isBare ? [NO_SUBNETS] : []), ...notes] };
}
