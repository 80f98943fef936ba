import { listAt, textAt, valueAt } from "../../json.ts";
import { addRanges, addSubnet, type JsonImporter } from "../drafts.ts";

/** The REST form nests what the command line gives directly. */
const propertiesOf = (item: unknown) => valueAt(item, "properties") ?? item;

function networksIn(document: unknown): readonly unknown[] {
  const list = valueAt(document, "value") ?? document;
  return Array.isArray(list) ? list : [list];
}

export const AZURE: JsonImporter = {
  name: "Azure virtual networks",
  recognises: (document) =>
    networksIn(document).some((network) => valueAt(propertiesOf(network), "addressSpace") !== undefined),
  read(document, sink) {
    for (const network of networksIn(document)) {
      const draft = sink.drafts.network(Symbol(), {
        name: textAt(network, "name"),
        provider: "azure",
        region: textAt(network, "location"),
      });
      addRanges(draft, listAt(propertiesOf(network), "addressSpace", "addressPrefixes"), sink);
      for (const subnet of listAt(propertiesOf(network), "subnets")) {
        const own = propertiesOf(subnet);
        addSubnet(
          draft,
          [valueAt(own, "addressPrefix"), ...listAt(own, "addressPrefixes")],
          { name: textAt(subnet, "name") },
          sink,
        );
      }
    }
  },
};
