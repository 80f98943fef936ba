import { plainText } from "../../input/mapped-text.ts";
import { holdsAddress } from "../../input/address-words.ts";
import { ignoreReasonOf, NAMES_ADDRESSES, NAMES_MASK, wordsOf, type IgnoreReason } from "../vocabulary.ts";
import { ANY_NAME, isPlaceholder, KEY, type Table, type TableRow } from "../records/table.ts";
import { parsePrefix } from "../../../core/ip/parse-prefix.ts";
import type { Prefix } from "../../../core/ip/prefix.ts";

const SAMPLE_CELLS = 200;

/** What a column's title and first cells show. */
export interface Profile {
  readonly index: number;
  readonly title: string;
  readonly words: string;
  /** In a document: the words of each key on its path, and whether it belongs to an enclosing record. */
  readonly pathWords: readonly string[];
  readonly isOuter: boolean;
  /** Its first rows that have something in it, with that. */
  readonly sample: readonly { readonly row: TableRow; readonly cell: string }[];
  readonly ignoreReason?: IgnoreReason;
  readonly isAddresses: boolean;
  readonly isMasks: boolean;
  readonly isNumbers: boolean;
  readonly hasLengths: boolean;
}

export const isSlashed = (cell: string): boolean => /[\da-f:]\s?\/\s?\d/i.test(cell);
export const cellAt = ({ cells }: TableRow, index: number): string => plainText(cells[index] ?? "").trim();

export const blocksIn = ({ sample }: Profile): Prefix[] =>
  sample.flatMap(({ cell }) => {
    const prefix = parsePrefix(cell);
    return prefix.ok ? prefix.value : [];
  });

/** `/24`, `255.255.255.0`, or both together in either order. */
const MASK = /^\/\s?\d{1,3}\b|^255\.\d+\.\d+\.\d+|^\d\d?\s?[(=-]\s?255\.|^\d\d? ?bits?$/;

/** Keys that only wrap a value, whose meaning is that of the key around them. */
const WRAPPER = /^(|key|default|values?|items|addresses|address|ip|ip address|data|\d+)$/;

/** `isTitled`: its column's title says that it holds masks. */
function isMask(cell: string, words: string, isTitled: boolean, { header, paths }: Table): boolean {
  if (!isTitled && (paths ? cell.startsWith("255.255.255.255") : cell === "255.255.255.255/32")) return false;
  if (MASK.test(cell) || (isTitled && /^(0\.[\d.]+|\d{1,3})$/.test(cell))) return true;
  if (NAMES_MASK.test(words) && /^(ff[\da-f]{2}:[^/]*|(0x)?f[\da-f]{7})$/i.test(cell)) return true;
  return !header && /^0\.0\.\d+\.\d+$/.test(cell) && cell !== "0.0.0.0";
}

export function profilesOf(table: Table): Profile[] {
  const { header, rows, paths, depth = 0 } = table;
  const samples: { row: TableRow; cell: string }[][] = header?.map(() => []) ?? [];
  for (const row of rows)
    for (const [index, written] of row.cells.entries()) {
      const sample = (samples[index] ??= []);
      if (sample.length < SAMPLE_CELLS && written.trim() !== "" && !isPlaceholder(written))
        sample.push({
          row,
          cell: paths ? plainText(written.trim().split("\n", 1)[0] ?? "") : cellAt(row, index),
        });
    }
  return samples.map((sample, index) => {
    const share = (test: (cell: string) => boolean) =>
      sample.filter(({ cell }) => test(cell)).length / (sample.length || 1);
    const title = header?.[index] ?? "";
    const path = paths?.[index];
    const pathWords = path?.keys.filter((key) => key !== ANY_NAME && key !== KEY).map(wordsOf) ?? [];
    const words =
      path?.hasAddresses && (path.name === "" || path.name === KEY)
        ? (pathWords.at(-1) ?? "")
        : wordsOf(path?.name ?? title);
    // What is under `dhcp4` may well be subnets; what is under `nameservers` never is.
    const inherited = pathWords
      .filter(
        (own, at) =>
          (at === pathWords.length - 2 && WRAPPER.test(words)) ||
          /^(pools|reservations|option data|allocation pools|dns|name ?servers|next hops)$/.test(own),
      )
      .map(ignoreReasonOf)
      .find(Boolean);
    const ignoreReason = ignoreReasonOf(words) ?? (path?.hasAddresses ? inherited : undefined);
    const isMasks = share((cell) => isMask(cell, words, ignoreReason === "a mask", table)) >= 0.5;
    // A column that is said to hold addresses does, even if most of its cells are names.
    const least = NAMES_ADDRESSES.test(words) && !ignoreReason ? 0.01 : 0.5;
    return {
      index,
      title,
      words,
      pathWords,
      isOuter: path !== undefined && path.depth < depth,
      sample,
      ignoreReason,
      isMasks,
      isAddresses:
        !isMasks &&
        (ignoreReason !== "a version number" || share(isSlashed) > 0) &&
        (path?.hasAddresses ??
          share((cell) => holdsAddress(cell.replace(/^[!['"]+/, "")) && !/^\d+\.\d+$/.test(cell)) >= least),
      isNumbers: share((cell) => /^\d+(\.0)?$/.test(cell)) >= 0.5,
      hasLengths: share(isSlashed) * 2 >= share(holdsAddress) && share(isSlashed) > 0,
    };
  });
}
