import { addressIn } from "../../input/address-words.ts";
import { isDefaultRoute, type RoutingTable } from "../routes/routing-table.ts";
import { readLines, type ListReader } from "./list-reader.ts";
import { ListSink, type Entry } from "./list-sink.ts";

// What every routing table shares: its entries are its destinations.

export function addRoute(sink: ListSink, destination: string, entry?: Entry): void {
  if (isDefaultRoute(destination)) sink.report.add("default-route", sink.line);
  else sink.add(destination.replace(/%[^/]*/, ""), entry);
}

export const routesReader = ({ label, recognises, start }: RoutingTable): ListReader => ({
  label,
  recognises: (file) => recognises(file.lines),
  read(file, sink) {
    const read = start();
    readLines(file.text, sink, (text) => {
      const row = read(text);
      if (!row) return false;
      if (row.kind === "unreadable") return sink.reject(row.message);
      if (row.kind === "other") return row.address && sink.skip(row.address, row.role ?? "");
      if (row.assumption) sink.note(row.assumption, "classful");
      addRoute(sink, row.destination, { label: row.details });
      if (addressIn(row.details)) sink.report.note("Next hops and interface addresses were skipped.");
      if (/\b(blackhole|unreachable|prohibit|throw|Null0|reject|discard)\b/i.test(row.details))
        sink.note("this route drops its traffic. Its destination was still read.");
    });
  },
});
