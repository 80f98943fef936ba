import { isRecord, listAt, textAt } from "../json.ts";
import { addEntry, isFull, type ListOptions, type ListSink, type ListSource } from "./list-reading.ts";
import { isMeantAsAddress } from "./split-line.ts";

/** Some blocks that a provider lists under one service and region. */
interface FeedItem {
  readonly blocks: readonly unknown[];
  readonly service: string;
  readonly region: string;
}

interface Feed {
  readonly name: string;
  readonly recognises: (document: unknown) => boolean;
  readonly itemsOf: (document: unknown) => FeedItem[];
}

function flatItems(items: readonly unknown[], keys: readonly string[], regionKey: string): FeedItem[] {
  return items.map((item) => ({
    blocks: [keys.map((key) => textAt(item, key)).join("")],
    service: textAt(item, "service"),
    region: textAt(item, regionKey),
  }));
}

const AWS_KEYS = ["ip_prefix", "ipv6_prefix"];
const GOOGLE_KEYS = ["ipv4Prefix", "ipv6Prefix"];
const awsItems = (document: unknown) => [
  ...listAt(document, "prefixes"),
  ...listAt(document, "ipv6_prefixes"),
];

const FEEDS: readonly Feed[] = [
  {
    name: "AWS",
    recognises: (document) =>
      AWS_KEYS.some((key) =>
        textAt(listAt(document, "prefixes")[0] ?? listAt(document, "ipv6_prefixes")[0], key),
      ),
    itemsOf: (document) => flatItems(awsItems(document), AWS_KEYS, "region"),
  },
  {
    name: "Google Cloud",
    recognises: (document) => GOOGLE_KEYS.some((key) => textAt(listAt(document, "prefixes")[0], key)),
    itemsOf: (document) => flatItems(listAt(document, "prefixes"), GOOGLE_KEYS, "scope"),
  },
  {
    name: "Azure",
    recognises: (document) =>
      listAt(listAt(document, "values")[0], "properties", "addressPrefixes").length > 0,
    itemsOf: (document) =>
      listAt(document, "values").map((tag) => ({
        blocks: listAt(tag, "properties", "addressPrefixes"),
        // A regional tag is named "Storage.WestEurope".
        service: textAt(tag, "properties", "region")
          ? textAt(tag, "name").replace(/\.[^.]*$/, "")
          : textAt(tag, "name"),
        region: textAt(tag, "properties", "region"),
      })),
  },
];

/** Finds the lines of strings that are asked for in the order of the text. */
function lineFinder(text: string): (value: string) => number | undefined {
  let [offset, line] = [0, 1];
  let isLost = false;
  return (value) => {
    const found = isLost ? -1 : text.indexOf(`"${value}"`, offset);
    // After one miss it gives up, or a file of escaped strings would be searched once for each.
    isLost = found < 0;
    for (; offset < found; offset++) if (text.charCodeAt(offset) === 10) line++;
    offset++;
    return isLost ? undefined : line;
  };
}

function readFeed(
  feed: Feed,
  document: unknown,
  add: (block: string, origin: number) => void,
  options: ListOptions,
): ListSource {
  const items = feed.itemsOf(document);
  const matches = (value: string, wanted = "") =>
    wanted === "" || value.toLowerCase() === wanted.toLowerCase();
  items.forEach(({ blocks, service, region }, origin) => {
    if (matches(service, options.service) && matches(region, options.region))
      for (const block of blocks) add(typeof block === "string" ? block : JSON.stringify(block), origin);
  });
  const distinct = (key: "service" | "region") =>
    [...new Set(items.map((item) => item[key]))].filter(Boolean).sort();
  return {
    labelOf: (origin) => [items[origin]?.service, items[origin]?.region].filter(Boolean).join(" · "),
    feed: { name: feed.name, services: distinct("service"), regions: distinct("region") },
  };
}

/** The whole string has the shape of an address, so that ARNs, times and version numbers are passed over. */
function isAddressString(value: string, key: string): boolean {
  const shaped = /^[\da-f:.*/ -]+(%\w+)?$|^\d+\.\w+\.\w*\.\S*$|^[\da-f]{1,4}:[\w:]*::?[\w:]*\/\d+$/i.test(
    value,
  );
  return (
    shaped &&
    value.length < 100 &&
    isMeantAsAddress(value) &&
    !/version/i.test(key) &&
    !/^\d+\.\d+$|^([\da-f]{2}:){5}[\da-f]{2}$/i.test(value)
  );
}

/** A provider's feed in its own shape; in any other JSON, every string that is an address. */
export function readJsonList(
  text: string,
  documents: readonly unknown[],
  sink: ListSink,
  options: ListOptions,
): ListSource {
  const lineOf = lineFinder(text);
  const add = (block: string, origin: number) =>
    void (isFull(sink) || addEntry(sink, block, origin, () => lineOf(block)));
  const feed = documents.length === 1 ? FEEDS.find(({ recognises }) => recognises(documents[0])) : undefined;
  if (feed) return readFeed(feed, documents[0], add, options);

  const labels: string[] = [];
  function visit(value: unknown, key: string, label: string): void {
    if (typeof value === "string") {
      const isListed = key === "" && value !== "";
      if (isListed || isAddressString(value.trim(), key)) add(value, labels.push(label) - 1);
    } else if (Array.isArray(value)) {
      for (const item of value) visit(item, key, label);
    } else if (isRecord(value)) {
      const own = textAt(value, "name") || textAt(value, "Description") || textAt(value, "description");
      for (const [name, item] of Object.entries(value)) {
        if (isAddressString(name, "")) add(name, labels.push(typeof item === "string" ? item : label) - 1);
        visit(item, name, own || name);
      }
    } else if (key === "" && typeof value === "number") add(String(value), 0);
  }
  visit(documents, "", "");
  return { labelOf: (origin) => labels[origin] ?? "" };
}
