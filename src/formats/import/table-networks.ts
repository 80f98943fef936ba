import type { Prefix } from "../../core/ip/prefix.ts";
import { contains } from "../../core/ip/range.ts";
import type { Provider } from "../../core/providers/ids.ts";
import { PROVIDERS } from "../../core/providers/providers.ts";
import { excerpt } from "../../core/wording.ts";
import { isOwnTable } from "../tables/own-table.ts";
import type { Column } from "../tables/roles.ts";
import type { Table } from "../tables/table.ts";
import { NAMES_ACCOUNT, wordsOf } from "../vocabulary.ts";
import { ACCOUNT_READERS } from "./accounts/listings.ts";
import type { Draft, Sink } from "./drafts.ts";

// Which network each row of a table is in.

export function providerOfSubnetId(text: string): Provider | undefined {
  return ACCOUNT_READERS.find(({ ids }) => ids?.subnet.test(text))?.provider;
}

export function isZoneToo(region: string): boolean {
  return ACCOUNT_READERS.some(({ regionAsZone }) => regionAsZone?.test(region));
}

function networkIdIn(text: string): { provider: Provider; id: string; name?: string } | undefined {
  for (const { provider, ids } of ACCOUNT_READERS) {
    const [, id, name] = ids?.network.exec(text) ?? [];
    if (id) return { provider, id, name };
  }
  return undefined;
}

/** A column of a provider's ids says what exists, whatever its title, unless that calls them names. */
export function withIdRoles(columns: readonly Column[], table: Table): readonly Column[] {
  if (isOwnTable(table)) return columns;
  return columns.map((column) => {
    const sample = column.sample.trim();
    const role = providerOfSubnetId(sample) ? "id" : networkIdIn(sample) ? "network" : undefined;
    return role && !/name/i.test(column.title) ? { ...column, role } : column;
  });
}

/** Such as `eu-west-1`. A column of other regions may be of one network's offices. */
const CLOUD_REGION = /^[a-z]{2}(-[a-z]+)+-\d$/;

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

export class TableNetworks {
  readonly #sink: Sink;
  readonly #sheet: string;
  readonly #isOwn: boolean;
  readonly #namePlaces: readonly number[];
  readonly #accountPlace: number;
  /** Each name is written once, over rows that leave it blank, as merged cells are saved. */
  readonly #isMerged: boolean;
  readonly #byKey = new Map<string, Draft>();
  /** Where the first network of each name is, of those that the table places. */
  readonly #scopes = new Map<string, string>();
  #above?: Draft;
  #scope: readonly string[] = [];

  constructor(table: Table, columns: readonly Column[], sink: Sink) {
    this.#sink = sink;
    this.#sheet = table.sheet ?? "";
    this.#isOwn = isOwnTable(table);
    this.#namePlaces = [...columns.keys()].filter((index) => columns[index]?.role === "network");
    this.#accountPlace = columns.findIndex(({ title }) => NAMES_ACCOUNT.test(wordsOf(title)));
    const [place = -1] = this.#namePlaces;
    const names = table.rows.map(({ cells }) => cells[place]?.trim() ?? "");
    const written = names.filter(Boolean);
    // NetBox leaves the global VRF blank.
    this.#isMerged =
      Boolean(names[0]) &&
      new Set(written).size === written.length &&
      !/vrf/i.test(columns[place]?.title ?? "");
  }

  get all(): Draft[] {
    return [...this.#byKey.values()];
  }

  #continuesAbove({ range, prefix }: Row, above: Draft): boolean {
    if (range || !prefix || above.name === "") return false;
    const ranges = above.ranges.filter(({ version }) => version === prefix.version);
    return ranges.length > 0 ? ranges.some((own) => contains(own, prefix)) : this.#isMerged;
  }

  /** Networks of one name are two if they are in two accounts, clouds or regions of a cloud. */
  #keyOf(name: string, { cells, provider = "none", region, range }: Row): string {
    const isRegional =
      !PROVIDERS[provider].ignoresRanges && (provider !== "none" || CLOUD_REGION.test(region));
    const stated = [
      cells[this.#accountPlace] ?? "",
      provider === "none" ? "" : provider,
      isRegional ? region : "",
    ];
    // What a row leaves blank is as it was above.
    this.#scope = stated.map(
      (text, index) => text || (name === this.#above?.name ? (this.#scope[index] ?? "") : ""),
    );
    const scope = range ? this.#scope.join("\n") : undefined;
    if (scope !== undefined && !this.#scopes.has(name)) this.#scopes.set(name, scope);
    return scope === undefined || scope === this.#scopes.get(name)
      ? `table ${name}`
      : `table ${name}\n${scope}`;
  }

  #find(row: Row): Draft {
    const { drafts, report } = this.#sink;
    const written = this.#namePlaces.map((place) => row.cells[place] ?? "").filter(Boolean);
    const known = written.map(networkIdIn).find(Boolean);
    const name = written.find((text) => !networkIdIn(text));
    if (known) {
      const draft = drafts.existing(known.provider, known.id);
      if (draft.name === draft.id) draft.name = known.name ?? name ?? draft.id;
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
    if (above && !row.range && name === above.name) return above;
    const own = name ?? (this.#namePlaces.length > 0 ? "" : (row.ownName ?? this.#sheet));
    return drafts.network(row.ownName === "" && own === "" ? Symbol() : this.#keyOf(own, row), { name: own });
  }

  /** In our own table, a row of the kind `network` starts one, and names may repeat. */
  draftOf(row: Row, startsOne: boolean): Draft {
    const name = this.#namePlaces.length > 0 ? (row.cells[this.#namePlaces[0] ?? 0] ?? "") : this.#sheet;
    const draft = this.#isOwn
      ? ((startsOne ? undefined : this.#byKey.get(name)) ?? this.#sink.drafts.network(Symbol(), { name }))
      : this.#find(row);
    this.#byKey.set(name, draft);
    return (this.#above = draft);
  }
}
