import type { AddressRange } from "../../../../core/ip/range.ts";
import { fail } from "../../../../core/result.ts";
import { verdictOf } from "../../vocabulary.ts";
import { addressIn } from "../../../input/address-words.ts";
import { readLines, type ListReader } from "../list-reader.ts";
import { unpadded } from "./p2p.ts";
import type { SourceText } from "../../records/source-text.ts";
import { rangesOf } from "../../records/read-entry.ts";
import { singleSpaced } from "../../routes/routing-table.ts";

const PAIR =
  /^["']?([\da-f]*[.:][\da-f.:]+)["']?(?: ?[,;|] ?|\s)["']?([\da-f]*[.:][\da-f.:]+)["']?(?:[\s,;|]+(.*))?$/i;

/** Two addresses on every line, the first no higher than the second. */
function rangesIn(file: SourceText): AddressRange[] {
  const lines = file.lines.slice(0, 200);
  const pairs = lines.map((line) => unpadded(PAIR.exec(singleSpaced(line))?.slice(1, 3).join("-") ?? ""));
  const ranges = rangesOf(pairs.filter((pair) => pair !== "" && !/-(255|0)\./.test(pair)));
  return ranges.length * 10 >= lines.length * 9 && addressIn(lines[0] ?? "") ? ranges : [];
}

/** Two hosts seldom stand at the very ends of blocks. */
const isWhole = ({ first, last }: AddressRange) => first % 8n === 0n && last % 8n === 7n;

/** Each line has a first and a last address, and no header says so. */
export const START_END: ListReader = {
  label: "ranges, each a first and a last address",
  recognises(file) {
    const ranges = rangesIn(file);
    return (
      ranges.some(isWhole) || (ranges.length > 1 && ranges.every(({ first, last }) => last - first < 65_536n))
    );
  },
  read(file, sink, options) {
    if (!options.form && !rangesIn(file).some(isWhole))
      return fail(
        "which-form",
        "Each line has two addresses, which may be the ends of a range or two hosts. Choose the format “start-end” or “plain”.",
      );
    sink.report.note("The two addresses of each line were read as the ends of a range.");
    readLines(file.text, sink, (text) => {
      const [, first, last, label] = PAIR.exec(text) ?? [];
      if (!first) return sink.reject("This line does not start with two addresses.");
      sink.add(unpadded(`${first}-${last}`), { label, action: verdictOf(label?.split(/[ ,;|"]/)[0] ?? "") });
    });
  },
};
