import type { Prefix } from "../../../core/ip/prefix.ts";
import { contains } from "../../../core/ip/range.ts";
import type { Provider } from "../../../core/providers/ids.ts";
import { regionsDiffer } from "../../../core/providers/zones.ts";
import type { Column } from "../roles.ts";
import type { Table, TableRow } from "../records/table.ts";
import { NAMES_ACCOUNT } from "../vocabulary.ts";
import { isZoneToo, vpcIdIn } from "../sources/accounts/ids.ts";
import type { Draft, NamedDraft, Sink } from "../sources/drafts.ts";
import { holderFinder } from "./join-drafts.ts";

// Which network each record is in.

/** Such as `eu-west-1`. A column of other regions may be of one network's offices. */
const CLOUD_REGION = /^[a-z]{2}(-[a-z]+)+-\d$/;
/** Only the latest networks of one name and their latest ranges are looked through, so that a row's cost has a bound. */
const MOST_SEARCHED = 100;

interface Placed {
  readonly row: TableRow;
  /** What its columns call its network: a name, an id or both. */
  readonly names: readonly string[];
  readonly provider?: Provider;
  readonly region: string;
  readonly range?: Prefix;
  readonly prefix?: Prefix;
  /** The row is itself a network. */
  readonly isNetwork: boolean;
}

export type NetworkFinder = (placed: Placed) => Draft;

const holds = ({ ranges }: Draft, prefix: Prefix | undefined) =>
  prefix !== undefined && ranges.slice(-MOST_SEARCHED).some((range) => contains(range, prefix));

/** In our own table, a row of the kind `network` starts one, and names may repeat. */
export function ownNetworks({ sheet = "" }: Table, { drafts }: Sink): NetworkFinder {
  const byName = new Map<string, Draft>();
  return ({ names: [name = sheet], isNetwork }) => {
    const draft = (isNetwork ? undefined : byName.get(name)) ?? drafts.network(Symbol(), { name });
    byName.set(name, draft);
    return draft;
  };
}

/** A network is known by its id, or else by its name, account, cloud and region. A blank cell is as the one above. */
export function sheetNetworks(
  table: Table,
  columns: readonly Column[],
  { drafts, report }: Sink,
): NetworkFinder {
  const namePlace = columns.findIndex(({ role }) => role === "network");
  const accountPlace = columns.findIndex(({ words }) => NAMES_ACCOUNT.test(words));
  // NetBox leaves the global VRF blank, and tells the others apart by their exact names.
  const areVrfs = columns[namePlace]?.words.includes("vrf") === true;
  const written = table.rows.map(({ cells }) => cells[namePlace]?.trim() ?? "").filter(Boolean);
  // Each name is written once, over rows that leave it blank, as merged cells are saved.
  const isMerged =
    Boolean(table.rows[0]?.cells[namePlace]) && new Set(written).size === written.length && !areVrfs;
  let above: Draft | undefined;
  let place = { account: "", region: "" };

  function isElsewhere(
    { draft, account, region }: NamedDraft,
    { provider = "none", range }: Placed,
  ): boolean {
    if (provider !== "none" && draft.provider !== "none" && provider !== draft.provider) return true;
    if (draft.name === "" && !range) return false;
    if (account !== "" && place.account !== "" && account !== place.account) return true;
    const isOtherRange = range !== undefined && draft.ranges.length > 0 && !holds(draft, range);
    return (
      regionsDiffer(region, place.region) && !isZoneToo(region) && (CLOUD_REGION.test(region) || isOtherRange)
    );
  }

  const detailsOf = ({ cells }: TableRow) =>
    new Map(
      columns.flatMap(({ role, words }, index) =>
        (role === "field" || role === "extra") && cells[index]?.trim()
          ? [[words, cells[index].trim().toLowerCase()] as const]
          : [],
      ),
    );

  /** Two companies may each list a `prod`. Read as one network, their clash would be hidden. */
  function isAnotherFiles({ draft, details }: NamedDraft, { row, range, isNetwork }: Placed): boolean {
    if (!isNetwork || !details || !range || draft.source === drafts.layers.length) return false;
    return (
      !holds(draft, range) ||
      [...detailsOf(row)].some(([title, text]) => (details.get(title) ?? text) !== text)
    );
  }

  function named(name: string, placed: Placed): Draft {
    const key = areVrfs ? name : name.normalize("NFKC").toLowerCase();
    const same = drafts.byName.get(key) ?? [];
    drafts.byName.set(key, same);
    const fitting = same
      .slice(-MOST_SEARCHED)
      .filter((other) => !isElsewhere(other, placed) && !isAnotherFiles(other, placed));
    const found =
      fitting.findLast(({ draft }) => holds(draft, placed.range ?? placed.prefix)) ?? fitting.at(-1);
    if (
      found &&
      placed.isNetwork &&
      found.draft.source < drafts.layers.length &&
      found.draft.ranges.length > 0
    )
      report.add("in-earlier-file", placed.row.line, { text: name });
    if (found) return found.draft;
    if (same.length > 0 && name !== "") report.add("same-name", placed.row.line, { name });
    const draft = drafts.network(Symbol(), { name });
    same.push({ ...place, draft, details: placed.isNetwork ? detailsOf(placed.row) : undefined });
    return draft;
  }

  function find(placed: Placed): Draft {
    const { row, names, range, prefix } = placed;
    place = {
      account: row.cells[accountPlace]?.trim() || place.account,
      region: placed.region || place.region,
    };
    const known = names.map(vpcIdIn).find(Boolean);
    const name = names.find((text) => text !== "" && !vpcIdIn(text));
    if (known) {
      const draft = drafts.existing("aws", known.id);
      if (draft.name === draft.id) draft.name = known.name || name || draft.id;
      return draft;
    }
    if (name !== undefined) return named(name, placed);
    if (placed.isNetwork) return drafts.network(Symbol());
    const hasRange = above?.ranges.some(({ version }) => version === prefix?.version);
    if (!above?.name || namePlace < 0 || range || !prefix || !(hasRange ? holds(above, prefix) : isMerged))
      return named(namePlace < 0 ? (table.sheet ?? "") : "", placed);
    report.add("network-above", row.line, { name: above.name });
    return above;
  }
  return (placed) => (above = find(placed));
}

/** Each record with a range is a network. A subnet is in the one that it is nested in or names, or whose range holds it. */
export function documentNetworks({ drafts }: Sink): NetworkFinder {
  const ofRow = new Map<TableRow, Map<string, Draft>>();
  const lines = new Map<Draft, number>();
  const byName = new Map<string, Draft>();
  let holdersOf: ((block: Prefix) => Draft[]) | undefined;
  function create(name: string, { line }: TableRow): Draft {
    const draft = drafts.network(Symbol(), { name });
    lines.set(draft, line);
    byName.set(name, draft);
    return draft;
  }
  return ({ row, names, range, prefix }) => {
    const name = names.find(Boolean) ?? "";
    const around: Draft[] = [];
    for (let own: TableRow | undefined = row; own; own = own.parent)
      around.push(...(ofRow.get(own)?.values() ?? []));
    if (range || !prefix) {
      const own = ofRow.get(row) ?? new Map<string, Draft>();
      const same = prefix && byName.get(name);
      const draft = own.get(name) ?? (same && holds(same, range) ? same : create(name, row));
      ofRow.set(row, own.set(name, draft));
      holdersOf = undefined;
      return draft;
    }
    const sameName = byName.get(name);
    const nested = [...around, name ? sameName : undefined].find((own) => own && holds(own, prefix));
    if (nested) return nested;
    const holders = (holdersOf ??= holderFinder([...lines.keys()]))(prefix);
    const holder = holders.findLast((draft) => (lines.get(draft) ?? 0) <= row.line) ?? holders[0];
    const [only] = lines.size === 1 && name === "" ? lines.keys() : [];
    return holder ?? around[0] ?? sameName ?? only ?? create(name, row);
  };
}
