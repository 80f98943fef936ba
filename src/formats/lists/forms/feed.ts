import { isRecord, listAt, textAt } from "../../json.ts";
import { addEntry, type ListOptions, type ListSink, type ListSource } from "../list-sink.ts";

/** A block that a provider lists under one service and region. */
interface FeedItem {
  readonly block: unknown;
  readonly service: string;
  readonly region: string;
}

interface Feed {
  readonly name: string;
  readonly recognises: (document: unknown) => boolean;
  readonly itemsOf: (document: unknown) => FeedItem[];
}

const fieldsOf = (item: unknown) => (isRecord(item) ? item : {});
const textOf = (value: unknown) => (typeof value === "string" ? value : "");

function awsItem(item: unknown): FeedItem {
  const { ip_prefix, ipv6_prefix, service, region } = fieldsOf(item);
  return { block: ip_prefix ?? ipv6_prefix ?? item, service: textOf(service), region: textOf(region) };
}

function googleItem(item: unknown): FeedItem {
  const { ipv4Prefix, ipv6Prefix, service, scope } = fieldsOf(item);
  return { block: ipv4Prefix ?? ipv6Prefix ?? item, service: textOf(service), region: textOf(scope) };
}

function azureItems(tag: unknown): FeedItem[] {
  const region = textAt(tag, "properties", "region");
  // A regional tag is named "Storage.WestEurope".
  const service = region ? textAt(tag, "name").replace(/\.[^.]*$/, "") : textAt(tag, "name");
  return listAt(tag, "properties", "addressPrefixes").map((block) => ({ block, service, region }));
}

const FEEDS: readonly Feed[] = [
  {
    name: "AWS",
    recognises: (document) =>
      textAt(listAt(document, "prefixes")[0], "ip_prefix") +
        textAt(listAt(document, "ipv6_prefixes")[0], "ipv6_prefix") !==
      "",
    itemsOf: (document) =>
      listAt(document, "prefixes").concat(listAt(document, "ipv6_prefixes")).map(awsItem),
  },
  {
    name: "Google Cloud",
    recognises: (document) =>
      ["ipv4Prefix", "ipv6Prefix"].some((key) => textAt(listAt(document, "prefixes")[0], key)),
    itemsOf: (document) => listAt(document, "prefixes").map(googleItem),
  },
  {
    name: "Azure",
    recognises: (document) => azureItems(listAt(document, "values")[0]).length > 0,
    itemsOf: (document) => listAt(document, "values").flatMap(azureItems),
  },
];

function matches(value: string, wanted = ""): boolean {
  return wanted === "" || value.toLowerCase() === wanted.toLowerCase();
}

/** Reads a provider's published ranges. Undefined if the document is not such a feed. */
export function readFeed(
  document: unknown,
  sink: ListSink,
  options: ListOptions,
  lineOf: (text: string) => number | undefined,
): ListSource | undefined {
  const feed = FEEDS.find(({ recognises }) => recognises(document));
  if (!feed) return undefined;
  const items = feed.itemsOf(document);

  let origin = 0;
  for (const { block, service, region } of items) {
    if (matches(service, options.service) && matches(region, options.region))
      addEntry(sink, typeof block === "string" ? block : JSON.stringify(block), origin, lineOf);
    origin++;
  }
  const distinct = (key: "service" | "region") =>
    [...new Set(items.map((item) => item[key]))].filter(Boolean).sort();
  return {
    labelOf: (index) => [items[index]?.service, items[index]?.region].filter(Boolean).join(" · "),
    describeFeed: () => ({ name: feed.name, services: distinct("service"), regions: distinct("region") }),
  };
}
