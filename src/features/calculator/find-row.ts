import { firstAddress } from "../../core/ip/range.ts";
import { fail, ok, type Result } from "../../core/result.ts";
import type { Split } from "../../core/ip/split.ts";
import { formatCount } from "../../core/wording.ts";
import { readAddresses } from "../../formats/input/read-as.ts";
import { readWholeNumber } from "../../formats/input/read-whole-number.ts";

/** The row that a number, counted from 1 or back from −1, or an address points to. */
export function findRow(split: Split, text: string): Result<bigint> {
  const number = readWholeNumber(text.replace(/^\s*[-#]/, ""), "A row");
  if (number.ok) {
    const index = text.trim().startsWith("-") ? split.count - number.value : number.value - 1n;
    return index >= 0n && index < split.count
      ? ok(index)
      : fail("no-row", `Rows run from 1 to ${formatCount(split.count)}.`);
  }
  const range = readAddresses(text);
  if (!range.ok) return range;
  const index = split.indexOf(firstAddress(range.value));
  return index === undefined ? fail("no-row", "No subnet of this split contains that address.") : ok(index);
}
