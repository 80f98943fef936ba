import type { ListForm } from "../list-form.ts";
import { JSON_DATA } from "./json.ts";
import { YAML } from "./yaml.ts";

/** An `except` takes from its own block alone. `ingress` has the sources, and `egress` the destinations. */
export const NETWORK_POLICY: ListForm = {
  label: "a Kubernetes network policy",
  recognises: (file) => file.has(/\bkind"?: *"?\w*NetworkPolicy|\bipBlock"?:/),
  async read(file, sink, options) {
    const read = await (file.json ? JSON_DATA : YAML).read(file, sink, {
      ...options,
      form: "network-policy",
    });
    if (/^[ -]*"?(namespace|pod)Selector"?:/m.test(file.text.slice(file.text.search(/\b(from|to)"?:/))))
      sink.report.note("Peers that are chosen by their labels have no addresses here.");
    return read;
  },
};
