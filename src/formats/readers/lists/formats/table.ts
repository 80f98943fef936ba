import { andThen, type Result } from "../../../../core/result.ts";
import { addressIn, isLoneMask } from "../../../input/address-words.ts";
import { hasAlignedHeader } from "../../records/aligned.ts";
import { visitNamedPeers } from "../../records/document-values.ts";
import { tablesOfDocuments } from "../../records/documents.ts";
import { keyValueRules } from "../../records/key-values.ts";
import { lineFinder } from "../../records/line-finder.ts";
import { hasBarredTable } from "../../records/markdown.ts";
import { DOCUMENT_FORMATS, type DocumentFormat } from "../../records/read-documents.ts";
import { readTable } from "../../records/read-table.ts";
import { separatorOf } from "../../records/separated.ts";
import type { SourceText } from "../../records/source-text.ts";
import { ADDRESS_HEADER, sideIn, wordsOf } from "../../vocabulary.ts";
import { readRecords } from "../from-records.ts";
import type { ListOptions, ListReader, ListSource } from "../list-reader.ts";
import type { ListSink } from "../list-sink.ts";

/** Without a header, only rows of one width that are more than addresses make a table. Any other lines are a plain list. */
function isWorthATable(file: SourceText): boolean {
  if (hasBarredTable(file.text)) return true;
  const separator = separatorOf(file.text);
  if (!separator) return hasAlignedHeader(file.text);
  const lines = file.lines
    .slice(0, 100)
    .map((line) => line.replace(/"[^"]*"/g, (cell) => cell.replaceAll(separator, " ")));
  const first = lines.findIndex((line) => addressIn(line));
  const rows = lines
    .slice(Math.max(first, 0))
    .map((line) => line.split(separator).filter((cell) => separator !== "\t" || cell !== ""));
  const isHeader = (line: string, index: number) =>
    line.split(separator).filter((cell) => cell.trim()).length > 1 &&
    !addressIn(line) &&
    !/[{[]\s*[["]?$|=/.test(line) &&
    (first < 0 || index < first || line.split(separator).some((cell) => ADDRESS_HEADER.test(wordsOf(cell))));
  if (lines.slice(0, first < 0 ? 1 : first + 2).some(isHeader)) return true;
  const isMore = (cell: string) => cell.trim() !== "" && (!addressIn(cell) || isLoneMask(cell.trim()));
  return (
    rows.length > 1 &&
    rows.every((cells) => cells.length === rows[0]?.length && cells.some(isMore)) &&
    !lines.some((line) => /\s(#|\/\/)|^[^,;|\t]*(=|: )| ;/.test(line))
  );
}

/** The address columns of a table or a workbook. The other columns make the label. */
export const TABLE: ListReader = {
  label: "a table",
  shape: "records",
  recognises: (file) => isWorthATable(file) || keyValueRules(file) !== undefined,
  async read(file, sink, options) {
    const { text, workbook } = file;
    const rules = keyValueRules(file);
    if (rules) return readDocuments([rules], text, sink, options);
    return andThen(await readTable(workbook ?? text, sink.report, true), (tables) =>
      readRecords(tables, text, sink, options),
    );
  },
};

function readDocuments(
  documents: readonly unknown[],
  text: string,
  sink: ListSink,
  options: ListOptions,
): Result<ListSource> {
  const lineOf = lineFinder(text);
  const names = new Set<string>();
  visitNamedPeers(documents, (column, name) => {
    names.add(name);
    const side = sideIn(wordsOf(column));
    if (!side || side === (options.side ?? side))
      sink.report.add("named", () => lineOf(name), { text: name, column });
  });
  return andThen(tablesOfDocuments(documents, text), (tables) =>
    readRecords(tables, text, sink, options, names),
  );
}

/** JSON, YAML and HCL come to the same records once they are parsed. */
export function documentReader({ label, recognises, parse }: DocumentFormat): ListReader {
  return {
    label,
    shape: "records",
    recognises,
    async read(file, sink, options) {
      const documents = await parse(file, options.form !== undefined);
      return documents
        ? andThen(documents, (parsed) => readDocuments(parsed, file.text, sink, options))
        : false;
    },
  };
}

/** It is read as any document is. `ingress` has the sources, and `egress` the destinations. */
export const NETWORK_POLICY = documentReader({
  label: "a Kubernetes network policy",
  recognises: (file) => file.has(/\bkind"?: *"?\w*NetworkPolicy|\bipBlock"?:/),
  parse: (file) => DOCUMENT_FORMATS[file.json ? "json" : "yaml"].parse(file, true),
});
