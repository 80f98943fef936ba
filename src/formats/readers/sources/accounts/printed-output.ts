import { itemAt } from "../../../../core/arrays.ts";
import { ok, type Result } from "../../../../core/result.ts";
import { withoutColors } from "../../../decode-text.ts";
import { listAt } from "../../../json.ts";
import { startsOf } from "../../records/aligned.ts";
import { recordsInBlocks } from "../../records/key-values.ts";
import { readYamlDocuments } from "../../records/yaml.ts";

// What the clouds' tools print when they are not asked for JSON, turned into the documents that JSON would have been.

type Entry = Record<string, unknown>;

/** The rows under a header. The columns start where the words of `ruler` do. */
function fixedWidthRows([header = "", ...lines]: readonly string[], ruler: string): Record<string, string>[] {
  const starts = startsOf(ruler, /\S+/g);
  // Pasting can change the spaces. Cutting such a line at the offsets would cut its addresses.
  const isAligned = (line: string) => !starts.some((start) => start > 0 && /\S/.test(line.charAt(start - 1)));
  const cellsOf = (line: string) =>
    isAligned(line) && !line.includes("\t")
      ? starts.map((start, index) => line.slice(start, starts[index + 1]).trim())
      : line.trim().split(/(?<![,\s])\s+/);
  const titles = cellsOf(header);
  return lines.map((line) =>
    Object.fromEntries(cellsOf(line).map((cell, index) => [titles[index] ?? "", cell])),
  );
}

const ADDRESS = "ADDRESS/RANGE";

function asGoogleRecord({ RANGE, SUBNET, [ADDRESS]: block, ...rest }: Record<string, string>): Entry {
  if (block === undefined) return { name: rest.NAME ?? SUBNET, ...rest, ipCidrRange: RANGE };
  const [address, prefixLength] = block.split("/");
  return { ...rest, kind: "compute#address", address, prefixLength };
}

const hasGoogleTitles = (titles: readonly string[]) =>
  titles.includes("REGION") &&
  titles.includes("NETWORK") &&
  (titles.includes("RANGE") || titles.includes(ADDRESS));

/** gcloud's table, or the one value a line that it prints in a narrow window. */
function gcloudOutput(lines: readonly string[]): unknown {
  const header = lines.findIndex((line, index) => index < 5 && hasGoogleTitles(line.trim().split(/\s+/)));
  // With list-usable, further lines hold secondary ranges. Those fail as rows, and so are reported.
  const records =
    header < 0 ? recordsInBlocks(lines) : fixedWidthRows(lines.slice(header), itemAt(lines, header));
  return header >= 0 || hasGoogleTitles(Object.keys(records?.[0] ?? {}))
    ? records?.map(asGoogleRecord)
    : undefined;
}

/** `az … --output table`, for networks or for one network's subnets. */
function azTable(lines: readonly string[]): unknown {
  const rule = lines.findIndex((line, index) => index > 0 && index < 5 && /^-+( +-+)+ *$/.test(line));
  const header = lines[rule - 1] ?? "";
  if (!/\bResourceGroup\b/.test(header) || !/\b(Prefixes|AddressPrefix)\b/.test(header)) return undefined;
  return fixedWidthRows([header, ...lines.slice(rule + 1)], itemAt(lines, rule)).map(
    ({ Prefixes, ...rest }) =>
      Prefixes === undefined ? rest : { ...rest, addressSpace: { addressPrefixes: Prefixes.split(/, */) } },
  );
}

const boxedCells = (line: string) =>
  line
    .replace(/^\|+|\|+$/g, "")
    .split("|")
    .map((cell) => cell.trim());

/** `oci … --output table`, which prints a list as Python does. */
function ociTable(lines: readonly string[]): unknown {
  const [titles, ...rows] = lines.filter((line) => line.startsWith("|")).map(boxedCells);
  if (!titles?.includes("display-name") || !titles.includes("id")) return undefined;
  const valueOf = (cell: string) =>
    cell === "None" ? null : cell.startsWith("[") ? (cell.match(/(?<=')[\da-f.:/]+(?=')/g) ?? []) : cell;
  return rows.map((cells) =>
    Object.fromEntries(titles.map((title, index) => [title, valueOf(cells[index] ?? "")])),
  );
}

/** `aws … --output table`: boxes in boxes, each with a title and then pairs, or a header and rows. Bars give the depth. */
function awsTable(lines: readonly string[]): unknown {
  if (!lines.slice(0, 4).some((line) => /^\| +Describe(Vpcs|Subnets) +\|$/.test(line))) return undefined;
  const boxes: { depth: number; title: string; sections: string[][][] }[] = [];
  for (const line of lines) {
    const cells = boxedCells(line);
    if (/^\|*[+-]/.test(line)) boxes.at(-1)?.sections.push([]);
    else if (cells.length === 1)
      boxes.push({ depth: /^\|*/.exec(line)?.[0].length ?? 0, title: itemAt(cells, 0), sections: [] });
    else boxes.at(-1)?.sections.at(-1)?.push(cells);
  }
  const open: Entry[] = [];
  for (const { depth, title, sections } of boxes) {
    const [first = [], rows] = sections.filter((section) => section.length > 0);
    const entries: Entry[] = rows
      ? rows.map((cells) => Object.fromEntries((first[0] ?? []).map((key, index) => [key, cells[index]])))
      : [Object.fromEntries(first.map(([key = "", value]) => [key, value]))];
    const parent = open[depth - 1];
    if (parent) parent[title] = [...listAt(parent, title), ...entries];
    open[depth] = entries.at(-1) ?? {};
    // With --query there is one box, of rows.
    if (depth === 1 && rows) return entries;
  }
  return open[1];
}

/** `aws … --output text`. Its columns have no names, and differ by version, so each value is known by its form. */
function awsText(lines: readonly string[]): unknown {
  if (!/^(VPCS|SUBNETS)\t/.test(lines[0] ?? "")) return undefined;
  const document = { Vpcs: [] as Entry[], Subnets: [] as Entry[], NextToken: "" };
  let owner: Entry = {};
  let association: Entry = {};
  for (const [kind = "", ...cells] of lines.map((line) => line.split("\t"))) {
    const like = (pattern: RegExp) => cells.find((cell) => pattern.test(cell));
    const add = (key: string, entry: Entry) => (owner[key] = [...listAt(owner, key), entry]);
    const CidrBlock = like(/^[\d.]+\/\d+$/);
    if (kind === "VPCS" || kind === "SUBNETS") {
      owner = {
        CidrBlock,
        VpcId: like(/^vpc-/),
        SubnetId: like(/^subnet-/),
        AvailabilityZone: like(/^[a-z]+(-[a-z]+)+-\d[a-z\d-]*[a-z]$/),
      };
      document[kind === "VPCS" ? "Vpcs" : "Subnets"].push(owner);
    } else if (kind === "TAGS") add("Tags", { Key: cells[0], Value: cells[1] });
    else if (kind === "CIDRBLOCKASSOCIATIONSET")
      add("CidrBlockAssociationSet", (association = { CidrBlock }));
    else if (kind === "IPV6CIDRBLOCKASSOCIATIONSET")
      add("Ipv6CidrBlockAssociationSet", (association = { Ipv6CidrBlock: like(/:.*\/\d+$/) }));
    else if (kind.endsWith("CIDRBLOCKSTATE")) association[kind] = { State: cells[0] };
    else if (kind === "NEXTTOKEN") document.NextToken = cells[0] ?? "";
  }
  return document;
}

const YAML_KEY =
  /^[ -]*(Vpcs?|Subnets?|SubnetId|VpcId|addressSpace|addressPrefix(es)?|ipCidrRange|prefixLength):/m;

/** Nothing, if the text is none of these. */
export async function printedDocuments(text: string): Promise<Result<unknown[]> | undefined> {
  if (YAML_KEY.test(text)) return readYamlDocuments(text);
  if (!/RANGE|ResourceGroup|display-name|Describe|^(VPCS|SUBNETS)\t/.test(text.slice(0, 4000)))
    return undefined;
  const lines = withoutColors(text)
    .split("\n")
    .map((line) => line.trimEnd())
    .filter(Boolean);
  // Two commands' boxes may be pasted one after the other.
  const starts = [...lines.keys()].filter((index) => /^-+$/.test(itemAt(lines, index)));
  const boxes = starts.map((start, place) => awsTable(lines.slice(start, starts[place + 1])));
  if (boxes.length > 0 && !boxes.includes(undefined)) return ok(boxes);
  const document = gcloudOutput(lines) ?? azTable(lines) ?? ociTable(lines) ?? awsText(lines);
  return document === undefined ? undefined : ok([document]);
}
