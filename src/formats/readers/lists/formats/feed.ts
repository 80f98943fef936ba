import { ok } from "../../../../core/result.ts";
import { isRecord, listAt, textAt } from "../../../json.ts";
import { lineFinder } from "../../records/line-finder.ts";
import type { ListReader } from "../list-reader.ts";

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

function oracleItems(region: unknown): FeedItem[] {
  return listAt(region, "cidrs").flatMap((item) => {
    const tags = listAt(item, "tags").map(textOf);
    return (tags.length > 0 ? tags : [""]).map((service) => ({
      block: fieldsOf(item).cidr ?? item,
      service,
      region: textAt(region, "region"),
    }));
  });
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
  {
    name: "Oracle Cloud",
    recognises: (document) => textAt(listAt(listAt(document, "regions")[0], "cidrs")[0], "cidr") !== "",
    itemsOf: (document) => listAt(document, "regions").flatMap(oracleItems),
  },
];

/** Azure's feed has only a running number. */
function dateOf(document: unknown): string {
  const time = ["createDate", "creationTime", "last_updated_timestamp"]
    .map((key) => textAt(document, key))
    .join("");
  return /^\d{4}-\d\d-\d\d/.exec(time)?.[0] ?? "";
}

function matches(value: string, wanted = ""): boolean {
  return wanted === "" || value.toLowerCase() === wanted.toLowerCase();
}

export const FEED: ListReader = {
  label: "a provider's feed",
  recognises: ({ json }) => json?.ok === true,
  read({ json, text }, sink, options) {
    const [document, another] = json?.ok ? json.value : [];
    const feed = another === undefined ? FEEDS.find(({ recognises }) => recognises(document)) : undefined;
    if (!feed) return undefined;
    const items = feed.itemsOf(document);
    const lineOfText = lineFinder(text);

    let origin = 0;
    for (const { block, service, region } of items) {
      const written = typeof block === "string" ? block : JSON.stringify(block);
      if (matches(service, options.service) && matches(region, options.region))
        sink.add(written, { origin, line: () => lineOfText(written) });
      origin++;
    }
    const distinct = (key: "service" | "region") =>
      [...new Set(items.map((item) => item[key]))].filter(Boolean).sort();
    return ok({
      labelOf: (index) => [items[index]?.service, items[index]?.region].filter(Boolean).join(" · "),
      describeFeed: () => ({
        name: feed.name,
        date: dateOf(document),
        services: distinct("service"),
        regions: distinct("region"),
      }),
    });
  },
};
