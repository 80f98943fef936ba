import { ok } from "../../../../core/result.ts";
import { isRecord, listAt, textAt, valueAt } from "../../../json.ts";
import { lineFinder } from "../../records/line-finder.ts";
import type { ListReader } from "../list-reader.ts";

/** A block that a provider lists under one service and region. */
type FeedItem = readonly [block: unknown, service: string, region: string];

const textOf = (value: unknown) => (typeof value === "string" ? value : "");

/** The items of a list whose first has a block under one of two keys. An item with none is kept whole, to be reported. */
function itemsIn(list: readonly unknown[], [ipv4, ipv6]: [string, string], regionKey: string): FeedItem[] {
  if (!textAt(list[0], ipv4) && !textAt(list[0], ipv6)) return [];
  return list.map((item) => {
    const fields = isRecord(item) ? item : {};
    return [fields[ipv4] ?? fields[ipv6] ?? item, textOf(fields.service), textOf(fields[regionKey])];
  });
}

/** Each provider's items. There are none in a document that is not its feed. */
const FEEDS: Readonly<Record<string, (document: unknown) => FeedItem[]>> = {
  AWS(document) {
    const list = listAt(document, "prefixes").concat(listAt(document, "ipv6_prefixes"));
    return itemsIn(list, ["ip_prefix", "ipv6_prefix"], "region");
  },
  "Google Cloud": (document) => itemsIn(listAt(document, "prefixes"), ["ipv4Prefix", "ipv6Prefix"], "scope"),
  Azure: (document) =>
    listAt(document, "values").flatMap((tag) => {
      const region = textAt(tag, "properties", "region");
      // A regional tag is named "Storage.WestEurope".
      const service = region ? textAt(tag, "name").replace(/\.[^.]*$/, "") : textAt(tag, "name");
      return listAt(tag, "properties", "addressPrefixes").map((block): FeedItem => [block, service, region]);
    }),
  "Oracle Cloud"(document) {
    const regions = listAt(document, "regions");
    return (textAt(listAt(regions[0], "cidrs")[0], "cidr") ? regions : []).flatMap((region) =>
      listAt(region, "cidrs").flatMap((item) => {
        const [first = "", ...others] = listAt(item, "tags").map(textOf);
        const block = valueAt(item, "cidr") ?? item;
        return [first, ...others].map((service): FeedItem => [block, service, textAt(region, "region")]);
      }),
    );
  },
};

/** Azure's feed has only a running number. */
function dateOf(document: unknown): string {
  const time = ["createDate", "creationTime", "last_updated_timestamp"]
    .map((key) => textAt(document, key))
    .join("");
  return /^\d{4}-\d\d-\d\d/.exec(time)?.[0] ?? "";
}

const matches = (value: string, wanted = "") => wanted === "" || value.toLowerCase() === wanted.toLowerCase();

export const FEED: ListReader = {
  label: "a provider's feed",
  shape: "listing",
  recognises: ({ json }) => json?.ok === true,
  read({ json, text }, sink, options) {
    const [document] = json?.ok && json.value.length === 1 ? json.value : [];
    const feeds = Object.entries(FEEDS).map(([name, itemsOf]) => ({ name, items: itemsOf(document) }));
    const { name = "", items } = feeds.find((feed) => feed.items.length > 0) ?? {};
    if (!items) return false;
    const lineOf = lineFinder(text);
    for (const [origin, [block, service, region]] of items.entries()) {
      const written = typeof block === "string" ? block : JSON.stringify(block);
      sink.moveTo(() => lineOf(written));
      if (matches(service, options.service) && matches(region, options.region)) sink.add(written, { origin });
    }
    const distinct = (place: 1 | 2) => [...new Set(items.map((item) => item[place]))].filter(Boolean).sort();
    return ok({
      labelOf: (index) => items[index]?.slice(1).filter(Boolean).join(" · ") ?? "",
      describeFeed: () => ({ name, date: dateOf(document), services: distinct(1), regions: distinct(2) }),
    });
  },
};
