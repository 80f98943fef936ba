import { excerpt } from "../../../../core/wording.ts";
import { rangeFrom } from "../../records/read-entry.ts";
import { type ListReader, readLines } from "../list-reader.ts";

/** A registry's statistics file: `registry|country|type|start|value|date|status`. The value is a count for IPv4, and a length for IPv6. */
export const DELEGATIONS: ListReader = {
  label: "a registry's delegation file",
  recognises: (file) => file.has(/^[\w-]+\|[\w*]{0,2}\|(ipv[46]|asn)\|[^|]+\|\d+\|/),
  read: (file, sink) =>
    readLines(file.text, sink, (text) => {
      const [, country = "", type, start = "", value = "", , status = ""] = text.split("|");
      if (start === "*" || type === "asn" || /^\d[\d.]*\|/.test(text)) return;
      const entry = { list: country, label: `${country} ${status}`.trim() };
      if (type !== "ipv4" && type !== "ipv6") return sink.reject("This is not a record of addresses.");
      if (/^(available|reserved)$/.test(status))
        sink.note(`${start} is ${status}, not delegated. It was read all the same.`, status);
      if (type === "ipv6") return sink.add(`${start}/${value}`, entry);
      const range = rangeFrom(start, value);
      if (range?.version === 4) sink.addRange(range, entry);
      else
        sink.reject(
          `“${excerpt(value)}” is not a number of addresses that can start at “${excerpt(start)}”.`,
        );
    }),
};
