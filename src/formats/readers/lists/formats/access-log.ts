import { excerpt } from "../../../../core/wording.ts";
import { type ListReader, readLines } from "../list-reader.ts";
import { readLogLine, STAMPED } from "./system-log.ts";

/** The common and combined formats, perhaps after a file's or a host's name. */
const COMMON =
  /^(?:\S+:\d* |\S+\.[a-z]+ |[^\s:]*[g-z][^\s:]*:)??((?:[^\s,]+, )*\S+) \S+ (?:\S+ )?\[\d\d?\/\w{3}\/\d{4}[^\]]*\] ?(.*)/;
const REQUEST_TIME = / \[\d\d?\/\w{3}\/\d{4}[^\]]*\]/;
/** AWS's load balancers. */
const BALANCER =
  /^(?:(?:https?|h2|grpcs|wss?) )?\d{4}-\d\d-\d\dT\S+ \S+ (\S+):\d+ (?:\S+:\d+|-) [-\d].*?"(.*)/;
const FIELDS = /^#Fields: (.*\bc-ip\b.*)/m;

/** A web server's log. Only the client of each request is an entry. */
export const ACCESS_LOG: ListReader = {
  label: "an access log",
  recognises: (file) =>
    file.mostly(REQUEST_TIME) || file.mostly(BALANCER) || FIELDS.test(file.text.slice(0, 4000)),
  read(file, sink) {
    const fields = FIELDS.exec(file.text.slice(0, 4000))?.[1]?.trim().split(/\s+/);
    sink.report.note("Only the client of each request was read.");
    readLines(file.text, sink, (text) => {
      const [, clients = fields && text.split(" ")[fields.indexOf("c-ip")], request = ""] =
        COMMON.exec(text.slice(0, 1000)) ?? BALANCER.exec(text.slice(0, 1000)) ?? [];
      if (!clients) return STAMPED.test(text) && readLogLine(sink, text);
      // Behind proxies, the client is the first.
      const client = clients.split(",", 1)[0]?.replace(/^[^:]*[g-z][^:]*:/, "") ?? "";
      sink.add(client, { label: excerpt(/^"?([^"]*)/.exec(request)?.[1] ?? "", 80) });
    });
  },
};
