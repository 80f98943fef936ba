import lzString from "lz-string";
import { prefixAt, sizeOfLength, type Prefix } from "../../../core/ip/prefix.ts";
import { contains } from "../../../core/ip/range.ts";
import { LIMITS } from "../../../core/limits.ts";
import { newSubnet } from "../../../core/plan/plan.ts";
import { isProvider } from "../../../core/providers/ids.ts";
import { fail, ok, type Result } from "../../../core/result.ts";
import { formatCount } from "../../../core/wording.ts";
import { isRecord, readJsonDocuments, textAt, valueAt } from "../../json.ts";
import { DAMAGED_LINK } from "../../links/payload.ts";
import { readColor } from "./colors.ts";
import { readPrefix, type Sink } from "./drafts.ts";

const DETAIL_KEYS = ["n", "c", "_n", "_c", "_note", "_color"];
/** lz-string cannot be stopped partway and can expand quadratically, so the limit is on what goes in. */
const LONGEST_PAYLOAD = 24_000;

const firstText = (node: unknown, ...keys: string[]) =>
  keys.map((key) => textAt(node, key)).find(Boolean) ?? "";
const treeOf = (document: unknown) => valueAt(document, "subnets") ?? valueAt(document, "s");

/** A key is a CIDR, or a position: an index among blocks of one size, then that length as a base-36 digit. */
function placeOf(key: string, root: Prefix, { report }: Sink): Prefix | undefined {
  const [, index, digit = ""] = /^(\d{1,10})([\da-w])$/.exec(key) ?? [];
  if (index === undefined) return readPrefix(key, report, "");
  const length = parseInt(digit, 36);
  return prefixAt(4, root.first + BigInt(index) * sizeOfLength(4, length), length);
}

export function isVisualExport(document: unknown): boolean {
  return (
    isRecord(treeOf(document)) &&
    (valueAt(document, "config_version") ?? valueAt(document, "v")) !== undefined
  );
}

export function readVisualExport(document: unknown, sink: Sink): void {
  const tree = treeOf(document);
  const root = readPrefix(
    firstText(document, "base_network", "b") || Object.keys(isRecord(tree) ? tree : {})[0],
    sink.report,
    "The base network",
  );
  if (!root) return;
  const mode = firstText(document, "operating_mode", "m").toLowerCase();
  const draft = sink.drafts.network(Symbol(), { provider: isProvider(mode) ? mode : "none" });
  draft.ranges.push(root);

  const childrenOf = (node: unknown) =>
    Object.entries(isRecord(node) ? node : {}).filter(([key]) => !DETAIL_KEYS.includes(key));
  const walk = (parent: Prefix, node: unknown): void => {
    for (const [key, child] of childrenOf(node)) {
      const prefix = placeOf(key, root, sink);
      if (prefix && !contains(parent, prefix))
        sink.report.reject(undefined, key, "It lies outside the block it is listed under.");
      else if (prefix && childrenOf(child).length > 0) walk(prefix, child);
      else if (prefix) {
        // White is that program's way to clear a colour.
        const color = readColor(firstText(child, "_color", "_c", "c"))?.replace("#ffffff", "");
        if (color === undefined) sink.report.note("Skipped a colour that is not in the format #rrggbb.");
        sink.drafts.addPart(draft, newSubnet(prefix, { name: firstText(child, "_note", "_n", "n"), color }));
      }
    }
  };
  walk(root, tree);
}

/** The JSON in a link's `c` parameter. */
export function inflateVisualLink(parameter: string): Result<unknown> {
  if (parameter.length > LONGEST_PAYLOAD) {
    return fail(
      "link-too-large",
      `This link is over the limit of ${formatCount(LONGEST_PAYLOAD)} characters for such links. Import its JSON export instead.`,
    );
  }
  try {
    const json = lzString.decompressFromEncodedURIComponent(parameter.replace(/^1/, "")) as string | null;
    if (json && json.length > LIMITS.linkBytes)
      return fail(
        "link-too-large",
        `This link unpacks to more than the limit of ${LIMITS.linkBytes / 2 ** 20} MB.`,
      );
    const documents = readJsonDocuments(json ?? "");
    return documents.ok && isVisualExport(documents.value[0]) ? ok(documents.value[0]) : DAMAGED_LINK;
  } catch {
    return DAMAGED_LINK;
  }
}
