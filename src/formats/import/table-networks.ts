import type { Prefix } from "../../core/ip/prefix.ts";
import { contains } from "../../core/ip/range.ts";
import type { Provider } from "../../core/providers/ids.ts";
import { regionsDiffer } from "../../core/providers/zones.ts";
import { excerpt } from "../../core/wording.ts";
import { isOwnTable } from "../tables/own-table.ts";
import type { Column } from "../tables/roles.ts";
import type { Table } from "../tables/table.ts";
import { NAMES_ACCOUNT, wordsOf } from "../vocabulary.ts";
import type { Draft, Namesake, Sink } from "./drafts.ts";
import { isZoneToo, networkIdIn } from "./table-ids.ts";

// Which network each row of a table is in.

/** Such as `eu-west-1`. A column of other regions may be of one network's offices. */
const CLOUD_REGION = /^[a-z]{2}(-[a-z]+)+-\d$/;
/** Only the latest namesakes and ranges are looked through, so that a row's cost has a bound. */
const MOST_SEARCHED = 100;

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
  readonly provider?: Provider;
  readonly region: string;
  readonly range?: Prefix;
  readonly prefix?: Prefix;
  /** For a row that is itself a network, where no column names networks. */
  readonly ownName?: string;
}

type Place = Omit<Namesake, "draft">;

const holds = ({ ranges }: Draft, prefix: Prefix | undefined) =>
  prefix !== undefined && ranges.slice(-MOST_SEARCHED).some((range) => contains(range, prefix));

/** A network is in one cloud and one of its regions. Several accounts may share it, but then on one range. */
function isAnother(
  { draft, account, region }: Namesake,
  name: string,
  place: Place,
  { provider = "none", range }: Row,
): boolean {
  if (provider !== "none" && draft.provider !== "none" && provider !== draft.provider) return true;
  const isElsewhere = regionsDiffer(region, place.region) && !isZoneToo(region);
  if (isElsewhere && CLOUD_REGION.test(region)) return true;
  const isTheirs =
    name !== draft.name || (account !== "" && place.account !== "" && account !== place.account);
  return (isElsewhere || isTheirs) && range !== undefined && draft.ranges.length > 0 && !holds(draft, range);
}

export class TableNetworks {
  readonly #sink: Sink;
  readonly #sheet: string;
  readonly #isOwn: boolean;
  readonly #namePlaces: readonly number[];
  readonly #accountPlace: number;
  /** NetBox leaves the global VRF blank, and tells the others apart by their exact names. */
  readonly #areVrfs: boolean;
  /** Each name is written once, over rows that leave it blank, as merged cells are saved. */
  readonly #isMerged: boolean;
  readonly #byName = new Map<string, Draft>();
  #above?: Draft;
  #place: Place = { account: "", region: "" };

  constructor(table: Table, columns: readonly Column[], sink: Sink) {
    this.#sink = sink;
    this.#sheet = table.sheet ?? "";
    this.#isOwn = isOwnTable(table);
    this.#namePlaces = [...columns.keys()].filter((index) => columns[index]?.role === "network");
    this.#accountPlace = columns.findIndex(({ title }) => NAMES_ACCOUNT.test(wordsOf(title)));
    const [place = -1] = this.#namePlaces;
    const names = table.rows.map(({ cells }) => cells[place]?.trim() ?? "");
    const written = names.filter(Boolean);
    this.#areVrfs = /vrf/i.test(columns[place]?.title ?? "");
    this.#isMerged = Boolean(names[0]) && new Set(written).size === written.length && !this.#areVrfs;
  }

  get all(): Draft[] {
    return [...this.#byName.values()];
  }

  #continuesAbove({ range, prefix }: Row, above: Draft): boolean {
    if (range || !prefix || above.name === "") return false;
    return above.ranges.some(({ version }) => version === prefix.version)
      ? holds(above, prefix)
      : this.#isMerged;
  }

  #namedAs(name: string, row: Row): Draft {
    const { drafts } = this.#sink;
    const place = this.#place;
    const key = this.#areVrfs ? name : name.normalize("NFKC").toLowerCase();
    const namesakes = drafts.namesakes.get(key) ?? [];
    drafts.namesakes.set(key, namesakes);
    // Rows that name no network make one, wherever they are.
    const fitting =
      name === ""
        ? namesakes
        : namesakes.slice(-MOST_SEARCHED).filter((other) => !isAnother(other, name, place, row));
    const score = ({ draft, account }: Namesake) =>
      4 * Number(holds(draft, row.range ?? row.prefix)) +
      2 * Number(account === place.account) +
      Number(draft === this.#above);
    const [best] = fitting.toSorted((a, b) => score(b) - score(a));
    if (best) return best.draft;
    if (namesakes.at(-1)?.draft.name === name)
      this.#sink.report.note(
        `Line ${row.line}: this ${excerpt(name)} is in another account, cloud or region, so it is a network of its own.`,
        "namesake",
      );
    const draft = drafts.network(Symbol(), { name });
    namesakes.push({ ...place, draft });
    return draft;
  }

  #find(row: Row): Draft {
    const { drafts, report } = this.#sink;
    // What a row leaves blank is as it was above.
    this.#place = {
      account: row.cells[this.#accountPlace] || this.#place.account,
      region: row.region || this.#place.region,
    };
    const written = this.#namePlaces.map((place) => row.cells[place] ?? "").filter(Boolean);
    const known = written.map(networkIdIn).find(Boolean);
    const name = written.find((text) => !networkIdIn(text));
    if (known) {
      const draft = drafts.existing(known.provider, known.id);
      if (draft.name === draft.id) draft.name = known.name || name || row.ownName || draft.id;
      return draft;
    }
    const above = this.#above;
    if (above && this.#namePlaces.length > 0 && name === undefined && this.#continuesAbove(row, above)) {
      report.note(
        `Line ${row.line} names no network, so it was put in ${excerpt(above.name)}, as the row above is.`,
        "above",
      );
      return above;
    }
    const own = name ?? row.ownName ?? (this.#namePlaces.length > 0 ? "" : this.#sheet);
    return own === "" && row.ownName !== undefined ? drafts.network(Symbol()) : this.#namedAs(own, row);
  }

  /** In our own table, a row of the kind `network` starts one, and names may repeat. */
  draftOf(row: Row, startsOne: boolean): Draft {
    const name = this.#namePlaces.length > 0 ? (row.cells[this.#namePlaces[0] ?? 0] ?? "") : this.#sheet;
    const draft = this.#isOwn
      ? ((startsOne ? undefined : this.#byName.get(name)) ?? this.#sink.drafts.network(Symbol(), { name }))
      : this.#find(row);
    this.#byName.set(name, draft);
    return (this.#above = draft);
  }
}
