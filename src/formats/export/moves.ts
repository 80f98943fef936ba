import type { Move } from "../../core/plan/moves.ts";
import { csv } from "./csv.ts";

const TITLES = ["Network", "Kind", "Name", "Old CIDR", "New CIDR"];

/** The old → new table. With tabs, it pastes into a spreadsheet as cells. */
export function writeMoves(moves: readonly Move[], delimiter: "," | "\t" = ","): string {
  return csv(
    TITLES,
    moves.map(({ network, kind, name, from, to }) => [network, kind, name, from, to]),
    delimiter,
  );
}
