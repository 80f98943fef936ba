import { excerpt } from "../../../../core/wording.ts";
import { addressIn } from "../../../input/address-words.ts";
import { type ListReader, readLines } from "../list-reader.ts";
import { ListSink } from "../list-sink.ts";

export const STAMPED =
  /^(?:<\d+>\d? ?)?\[?(?:\d{4}[-/]\d\d[-/]\d\d[ T]|(?:\w{3} )?\w{3} +\d\d? )\d\d:\d\d:\d\d\S*\s/;
const CLIENT =
  /\b(?:from(?: (?:invalid|authenticating) user \S+)?|by(?: (?:invalid|authenticating) user \S+)?|client:?|Ban|Found) (?:\S+\[)?(?=\S)|\b(?:SRC|rhost|rip|srcip)=/gi;

/** Lines that start with a time, as sshd, fail2ban and firewalls write. The entry is whoever the line is about. */
export function readLogLine(sink: ListSink, typed: string): unknown {
  const text = typed.replace(STAMPED, "").slice(0, 2000);
  const first = addressIn(text);
  if (!first) return true;
  const [named] = [...text.matchAll(CLIENT)].flatMap(({ index, 0: word }) => {
    const rest = text.slice(index + word.length);
    return rest.startsWith(addressIn(rest) ?? "\n") ? (addressIn(rest) ?? []) : [];
  });
  if (!named && /\b(listen\w*|b(i|ou)nd\w*|serving)\b/i.test(text))
    return sink.skip(first, "the server's own address");
  const hasOther = addressIn(text.replaceAll(named ?? first, "")) !== undefined;
  if (hasOther && !named) return false;
  if (hasOther) sink.report.note("Where a line has several addresses, only its client or source was read.");
  return sink.add(named ?? first, { label: excerpt(text, 120) });
}

export const SYSTEM_LOG: ListReader = {
  label: "a log",
  recognises: (file) => file.mostly(STAMPED),
  read: (file, sink) => readLines(file.text, sink, (text) => readLogLine(sink, text)),
};
