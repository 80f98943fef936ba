import type { AddressRange } from "../core/ip/range.ts";
import { LIMITS } from "../core/limits.ts";
import { mapResult, type Result } from "../core/result.ts";
import { FILE_TOO_LARGE } from "./decode-text.ts";
import { ListSink } from "./readers/lists/list-sink.ts";
import { gatherList, type Examined } from "./readers/lists/read-list.ts";
import type { Report } from "./readers/report.ts";

const NEWLINE = 10;
/** The formats in which each line stands alone. */
const LOG_FORMS = ["access-log", "log"];

function joined(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

function countLines(bytes: Uint8Array): number {
  let count = 0;
  for (let at = bytes.indexOf(NEWLINE); at >= 0; at = bytes.indexOf(NEWLINE, at + 1)) count++;
  return count;
}

/** The format, if a file that starts so can be read in pieces. UTF-16 cannot, nor a log whose header names its fields. */
async function logFormOf(start: Uint8Array): Promise<string | undefined> {
  const head = new TextDecoder().decode(start.subarray(0, 4000));
  // Every log has times, so other lists are spared the trial.
  if (!/\d:\d\d/.test(head) || head.includes("\0") || head.includes("#Fields:")) return undefined;
  const sink = new ListSink();
  const { form, source } = await gatherList(start.subarray(0, start.lastIndexOf(NEWLINE) + 1), sink, {});
  return source.ok && sink.count > 0 ? LOG_FORMS.find((id) => id === form?.id) : undefined;
}

/**
 * Tells of every entry of a list or a log, in its order, with its repeats and as it was written. A log is read a chunk
 * at a time, so it may be larger than the limit on files. Any other format is read whole.
 */
export async function readQueries(
  chunks: AsyncIterable<Uint8Array>,
  onQuery: (text: string, range: AddressRange) => void,
): Promise<Result<{ form: Examined["form"]; report: Report }>> {
  const sink = new ListSink((text, range, { any }) => void (any ?? onQuery(text, range)));
  let waiting: Uint8Array[] = [];
  let size = 0;
  let count = 0;
  let log: string | undefined;
  for await (const chunk of chunks) {
    if (++count === 2) log = await logFormOf(joined(waiting));
    const end = log ? chunk.lastIndexOf(NEWLINE) + 1 : 0;
    if (end > 0) {
      const lines = joined([...waiting, chunk.subarray(0, end)]);
      const { source } = await gatherList(lines, sink, { form: log });
      if (!source.ok) return source;
      sink.report.linesBefore += countLines(lines);
      // A label is a slice of its piece, and would keep all of it in memory.
      sink.labels.length = 0;
      waiting = [];
      size = 0;
    }
    waiting.push(chunk.subarray(end));
    size += chunk.length - end;
    if (size > LIMITS.fileBytes) return FILE_TOO_LARGE;
  }
  const { form, source } = await gatherList(joined(waiting), sink, { form: log });
  return mapResult(source, () => ({ form, report: sink.report }));
}
