import { parsePrefix } from "../../core/ip/parse-prefix.ts";
import type { Provider } from "../../core/providers/ids.ts";
import { isOwnTable } from "../tables/own-table.ts";
import type { Column } from "../tables/roles.ts";
import { isPlaceholder, type Table } from "../tables/table.ts";
import { wordsOf } from "../vocabulary.ts";
import { ACCOUNT_READERS } from "./accounts/listings.ts";

// What a provider's ids and regions say in anyone's table.

export function providerOfSubnetId(text: string): Provider | undefined {
  return ACCOUNT_READERS.find(({ ids }) => ids?.subnet.test(text))?.provider;
}

export function isZoneToo(region: string): boolean {
  return ACCOUNT_READERS.some(({ regionAsZone }) => regionAsZone?.test(region));
}

export function networkIdIn(text: string): { provider: Provider; id: string; name?: string } | undefined {
  for (const { provider, ids } of ACCOUNT_READERS) {
    const [, id, name] = ids?.network.exec(text) ?? [];
    if (id) return { provider, id, name };
  }
  return undefined;
}

/** No subnet is this large unless it fills its network. */
const LONGEST_RANGE_ONLY = 16;

/** Gives their roles to the columns of a row's own ids. An id under another title, such as a peer's, stays text. */
export function withIdRoles(columns: readonly Column[], table: Table): readonly Column[] {
  if (isOwnTable(table)) return columns;
  const cellsOf = (place: number) =>
    table.rows
      .map(({ cells }) => cells[place]?.trim() ?? "")
      .filter((cell) => cell !== "" && !isPlaceholder(cell));
  const placeOf = (title: RegExp, isId: (cell: string) => unknown, isOtherId: (cell: string) => unknown) =>
    columns.findIndex(
      (column, place) =>
        title.test(wordsOf(column.title)) && isId(column.sample.trim()) && !cellsOf(place).some(isOtherId),
    );
  const subnets = placeOf(/^((subnet ?)?(id)?|describe subnets)$/, providerOfSubnetId, networkIdIn);
  const networks = placeOf(/^((vpc|network) ?)?(id)?$/, networkIdIn, providerOfSubnetId);
  const ids = networks < 0 ? [] : cellsOf(networks);
  const isLarge = (cell: string) => {
    const prefix = parsePrefix(cell);
    return prefix.ok && prefix.value.length <= LONGEST_RANGE_ONLY;
  };
  const isOfNetworks =
    subnets < 0 &&
    ids.length > 0 &&
    new Set(ids).size === ids.length &&
    !columns.some(({ role, title }) => role === "zone" || role === "range" || /subnet/i.test(title)) &&
    columns.some(({ role }, place) => role === "cidr" && cellsOf(place).some(isLarge));
  return columns.map((column, place) => {
    const role =
      place === subnets
        ? "id"
        : place === networks
          ? "network"
          : isOfNetworks && column.role === "cidr"
            ? "range"
            : column.role;
    return { ...column, role };
  });
}
