import { maxValue } from "../../../../core/ip/address.ts";
import { type ListReader, readLines } from "../list-reader.ts";

const PAIR = /^"?(\d{1,39})"?\s?[-,;|\s]\s?"?(\d{1,39})"?(?:[\s,;|]+(.*))?$/;

function endsIn(line: string): { first: bigint; last: bigint; label: string } | undefined {
  const [, first, last = "", label = ""] = PAIR.exec(line) ?? [];
  return first ? { first: BigInt(first), last: BigInt(last), label: label.replaceAll('"', "") } : undefined;
}

/** Ranges as pairs of whole numbers, as geolocation databases have them. */
export const INTEGER_RANGES: ListReader = {
  label: "ranges of addresses written as integers",
  recognises(file) {
    const rows = file.lines.slice(0, 200).map(endsIn);
    // Pairs of times or of ids do not start and end where blocks do.
    const whole = rows.filter(
      (row) =>
        row && row.first < row.last && row.last > 0xffffffn && row.first % 8n === 0n && row.last % 8n === 7n,
    );
    return rows[0] !== undefined && whole.length * 2 > rows.length;
  },
  read(file, sink) {
    const version = file.lines.some((line) => (endsIn(line)?.last ?? 0n) > maxValue(4)) ? 6 : 4;
    readLines(file.text, sink, (text) => {
      const { first = 1n, last = 0n, label } = endsIn(text) ?? {};
      if (first <= last && last <= maxValue(version)) sink.addRange({ version, first, last }, { label });
      else sink.reject(`These are not the two ends of a range of IPv${version} addresses.`);
    });
  },
};
