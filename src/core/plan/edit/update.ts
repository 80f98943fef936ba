import type { Provider } from "../../providers/ids.ts";
import { regionsDiffer } from "../../providers/zones.ts";
import { excerpt, listOf, plural } from "../../wording.ts";
import { fullerId, networkExists } from "../existing.ts";
import { matchUp } from "../match-up.ts";
import {
  exists,
  labelOf,
  newPlan,
  subnetsOf,
  type Network,
  type Part,
  type Plan,
  type Pool,
} from "../plan.ts";
import { networkNamesOf } from "../resource-names.ts";
import { withTexts } from "../texts.ts";
import { deletedAfter } from "../update/deleted.ts";
import { matchNetworks, networkSuccessorsOf, placeOf } from "../update/match.ts";
import { namesAfter, partsAfter, settingsAfter, type Context } from "../update/parts.ts";
import { inAssignedRange, rangesAfter } from "../update/ranges.ts";
import { ROUTING_TEXTS, routingAfter } from "../update/routing.ts";
import { Merger, type Question, type Sides, type Subject } from "../update/three-way.ts";
import { pinResourceNames } from "./pin-resource-names.ts";

/** What a source is, beyond the plan that it gives. */
export interface SourceFacts {
  /** It is a plan file or a link of ours, or a table that we exported. Anything else with ids is an account. */
  readonly own?: "plan" | "table";
  /** The providers whose networks, and whose subnets, it lists even if it has none of them. */
  readonly listsNetworks?: readonly Provider[];
  readonly listsSubnets?: readonly Provider[];
}

export interface UpdateOptions extends SourceFacts {
  /** What the source said last time. An account needs none: what exists remembers its name there. */
  readonly base?: Plan;
  readonly isAccepted?: (question: Question) => boolean;
}

/** What importing a source into a plan would do. */
export interface Update {
  readonly plan: Plan;
  /** The source speaks of something that the plan has already. */
  readonly isUpdate: boolean;
  /** Removals first. */
  readonly questions: readonly Question[];
  /** What was only planned and has been created since, as a sentence. */
  readonly note?: string;
}

const networkLabelOf = ({ name, ranges: [prefix] }: Network) =>
  prefix ? labelOf({ prefix, name }) : excerpt(name);

function createdNote(labels: readonly string[]): string | undefined {
  return labels.length > 0
    ? `Created since it was planned: ${listOf(labels, 3)}. Exported code keeps managing what it created, under the same resource address.`
    : undefined;
}

/** A network that exists cannot change its cloud. */
function takesProvider({ mine, theirs, base }: Sides<Network>, subject: Subject, merger: Merger): boolean {
  if (networkExists(mine) || theirs.provider === "none") return false;
  const sides = { mine: mine.provider, theirs: theirs.provider, base: base?.provider };
  return merger.value("cloud", subject, sides) === theirs.provider;
}

function networkAfter(
  sides: Sides<Network>,
  context: Context,
  exportedAs: string,
): { network: Network; created: string[] } {
  const { merger, isAccount } = context;
  const { theirs } = sides;
  const mine = isAccount ? inAssignedRange(sides.mine, theirs) : sides.mine;
  const { parts, created } = partsAfter({ ...sides, mine }, context);
  // A network that holds none of this plan's subnets, and others instead, was made by something else.
  const isCreated =
    isAccount &&
    !networkExists(mine) &&
    !mine.definition &&
    (created.length > 0 || !theirs.parts.some(exists) || subnetsOf(mine).length === 0);
  const ranges = rangesAfter({ ...sides, mine }, context, isCreated || networkExists(mine), parts);
  const subject = { key: mine.key, label: `the network ${networkLabelOf(mine)}` };
  const isManaging = isCreated || created.length > 0 || ranges.managedRanges.length > 0;
  const network = {
    ...mine,
    ...ranges,
    ...routingAfter(sides, ranges.ranges, subject, merger),
    ...deletedAfter(sides, context, parts),
    parts,
    id: fullerId(mine.id, theirs.id),
    provider:
      isAccount || mine.provider === "none" || takesProvider(sides, subject, merger)
        ? theirs.provider
        : mine.provider,
    settings: isAccount ? withTexts(mine.settings, theirs.settings) : settingsAfter(sides),
    rangePins: withTexts(theirs.rangePins, mine.rangePins),
    definition: theirs.definition ?? mine.definition,
    netBoxVrf: mine.netBoxVrf ?? theirs.netBoxVrf,
    managed: mine.managed ?? theirs.managed ?? (isCreated ? ("created" as const) : undefined),
    exportName: mine.exportName || theirs.exportName || (isManaging ? exportedAs : ""),
    ...(isAccount
      ? {
          ...(theirs.name === theirs.id && mine.name !== "" ? {} : namesAfter(merger, subject, mine, theirs)),
          region: mine.region || theirs.region,
          fields: withTexts(theirs.fields, mine.fields),
        }
      : merger.details(["name", "region"], subject, sides)),
  };
  return { network, created: [...(isCreated ? [subject.label] : []), ...created.map(labelOf)] };
}

function poolsAfter({ mine, theirs, base = [] }: Sides<readonly Pool[]>, merger: Merger): Pool[] {
  const keys = [(pool: Pool) => `${placeOf(pool)} ${pool.name}`, placeOf];
  const earlier = new Map(base.map((pool) => [placeOf(pool), pool]));
  const { pairs, onlyBefore, onlyAfter } = matchUp(mine, theirs, keys);
  const label = (pool: Pool) => `the pool ${labelOf(pool)}`;
  return [
    ...pairs.map(([own, other]) => ({
      ...own,
      ...merger.details(
        ["name", "note", "color"],
        { key: own.key, label: label(own) },
        { mine: own, theirs: other, base: earlier.get(placeOf(own)) },
      ),
    })),
    ...onlyBefore.filter(
      (pool) =>
        theirs.length === 0 ||
        !earlier.has(placeOf(pool)) ||
        !merger.removes(String(pool.key), `The pool ${labelOf(pool)}`),
    ),
    ...onlyAfter.filter((pool) => !earlier.has(placeOf(pool))),
  ];
}

function columnsOf({ pools, networks }: Plan): Set<string> {
  const columns = new Set<string>();
  for (const thing of [...pools, ...networks, ...networks.flatMap(({ parts }) => parts)]) {
    for (const name of Object.keys(thing.fields)) columns.add(name);
    for (const name of ["name", "region", "zone", "note", "color"] as const)
      if (name in thing && Reflect.get(thing, name)) columns.add(name);
  }
  for (const [name, textOf] of Object.entries(ROUTING_TEXTS)) if (networks.some(textOf)) columns.add(name);
  return columns;
}

/** What an account's listings would have shown, if it were still there. */
function coverageOf({ networks }: Plan, { own, listsNetworks = [], listsSubnets = [] }: SourceFacts) {
  const listed = own ? [] : networks.filter(networkExists);
  const providersOf = (some: readonly Network[]) => some.map(({ provider }) => provider);
  const ofNetworks = new Set([
    ...listsNetworks,
    ...providersOf(listed.filter((network) => !network.hasInferredRanges)),
  ]);
  const ofSubnets = new Set([
    ...listsSubnets,
    ...providersOf(listed.filter(({ parts }) => parts.some(exists))),
  ]);
  const regions = [...new Set(listed.map(({ region }) => region).filter(Boolean))];
  const isNear = (network: Network) =>
    networkExists(network) &&
    (regions.length === 0 || regions.some((region) => !regionsDiffer(region, network.region)));
  return {
    hasNetwork: (network: Network) => ofNetworks.has(network.provider) && isNear(network),
    hasSubnets: (network: Network) => ofSubnets.has(network.provider),
    isNear,
  };
}

/** Updates a plan from a source, as a three-way merge. Networks that the plan does not have are added. */
export function updatePlan(present: Plan, source: Plan, options: UpdateOptions = {}): Update {
  const { own, isAccepted = () => false } = options;
  const merger = new Merger(isAccepted, columnsOf(source));
  const isAccount = (network: Network) => !own && networkExists(network);
  const sheets = source.networks.filter((network) => !isAccount(network));
  const remembered = networkSuccessorsOf(options.base?.networks ?? [], sheets);
  // With nothing remembered, a table that we exported is taken to have been edited since, and the plan not.
  const isFresh = own === "table" && remembered.size === 0 && source.name === present.name;
  const base = isFresh ? present : options.base;
  const inSource = isFresh ? networkSuccessorsOf(present.networks, sheets) : remembered;
  const inPlan = networkSuccessorsOf(base?.networks ?? [], present.networks, true);

  const partners = new Map<Network, Omit<Sides<Network>, "mine">>();
  for (const [old, theirs] of inSource) {
    const mine = inPlan.get(old);
    if (mine) partners.set(mine, { theirs, base: old });
  }
  const matched = new Set(Array.from(partners.values(), ({ theirs }) => theirs));
  const left = source.networks.filter((network) => !matched.has(network));
  for (const [theirs, mine] of matchNetworks(
    present.networks.filter((network) => !partners.has(network)),
    left,
  )) {
    partners.set(mine, { theirs });
    matched.add(theirs);
  }

  const coverage = coverageOf(source, options);
  const deployable = present.networks.filter(
    (network) => network.provider !== "none" || partners.has(network),
  );
  const names = new Map(networkNamesOf(deployable).map((name, index) => [deployable[index], name]));
  const wereInSource = new Set(inSource.size > 0 ? inPlan.values() : []);
  const created: string[] = [];
  const networks = present.networks.flatMap((mine) => {
    const sides = partners.get(mine);
    const listsSubnets = coverage.hasSubnets(sides?.theirs ?? mine);
    if (sides) {
      const context = { merger, isAccount: isAccount(sides.theirs), listsSubnets };
      const after = networkAfter({ ...sides, mine }, context, names.get(mine) ?? "");
      created.push(...after.created);
      return after.network;
    }
    if (coverage.hasNetwork(mine) || wereInSource.has(mine)) {
      const count = subnetsOf(mine).length;
      const action = count > 0 ? `Remove it, with its ${plural(count, "subnet")}` : undefined;
      return merger.removes(String(mine.key), `The network ${networkLabelOf(mine)}`, action) ? [] : mine;
    }
    if (!listsSubnets || !coverage.isNear(mine)) return mine;
    const { parts } = partsAfter(
      { mine, theirs: { ...mine, parts: [] } },
      { merger, isAccount: true, listsSubnets },
    );
    return parts.length === mine.parts.length ? mine : { ...mine, parts };
  });

  const pools = poolsAfter(
    { mine: present.pools, theirs: source.pools, base: inSource.size > 0 ? base?.pools : [] },
    merger,
  );
  const added = source.networks.filter((network) => !matched.has(network));
  const plan = newPlan({ name: present.name, pools, networks: [...networks, ...added] });
  const order = ["removal", "clash", "conflict"];
  return {
    plan: partners.size > 0 ? pinResourceNames(present, plan) : plan,
    isUpdate: partners.size > 0 || merger.questions.length > 0,
    questions: merger.questions.toSorted((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind)),
    note: createdNote(created),
  };
}

/**
 * A network that exists, updating rows that somebody wrote of it. They planned the network too if they gave its range,
 * or all its subnets.
 */
export function withRows(
  account: Network,
  rows: readonly Part[],
  haveRange: boolean,
): { network: Network; notes: string[] } {
  const merger = new Merger(() => false, new Set());
  const mine = { ...account, parts: rows };
  const { parts, created } = partsAfter(
    { mine, theirs: account },
    { merger, isAccount: true, listsSubnets: false },
  );
  const isWhole = created.length > 0 && (haveRange || created.length === account.parts.length);
  const labels = [...(isWhole ? [`the network ${networkLabelOf(account)}`] : []), ...created.map(labelOf)];
  return {
    network: {
      ...account,
      parts,
      ...(created.length > 0 && { exportName: account.exportName || account.name }),
      ...(isWhole && !account.managed && { managed: "created", managedRanges: account.ranges }),
    },
    notes: [...questionNotes(merger.questions), createdNote(labels) ?? []].flat(),
  };
}

const MOST_NOTED = 20;

/** The questions as sentences, where there is nobody to ask. */
export function questionNotes(questions: readonly Question[], removes = false): string[] {
  const outcomes = {
    removal: removes ? " It was removed." : " It was kept.",
    clash: "",
    conflict: " The plan's was kept.",
  };
  const more = questions.length - MOST_NOTED;
  return [
    ...questions.slice(0, MOST_NOTED).map(({ kind, message }) => message + outcomes[kind]),
    ...(more > 0
      ? [`There ${more > 1 ? "are" : "is"} ${plural(more, "more difference")} of these kinds.`]
      : []),
  ];
}
