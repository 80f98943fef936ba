import { formatPrefix } from "../../../../core/ip/format-address.ts";
import type { Prefix } from "../../../../core/ip/prefix.ts";
import { blocksOf } from "../../../../core/plan/blocks.ts";
import { Drafts } from "../../sources/drafts.ts";
import { readKnownSource } from "../../sources/known-sources.ts";
import { Report } from "../../report.ts";
import type { ListReader } from "../list-reader.ts";

/** What the planner imports from an account. Such output has many other addresses, so only networks and subnets are taken. */
export const NETWORKS: ListReader = {
  label: "a list of networks and subnets",
  shape: "listing",
  recognises: (file) =>
    file.has(
      /"terraform_version"|^(VPCS|SUBNETS)\t|^\|\s+Describe(Vpcs|Subnets)\s|^(\S+#)?plan\/\d|"format": ?"subnetry-plan"/,
    ),
  async read({ text }, sink) {
    const drafts = new Drafts();
    const report = new Report();
    const imported = await readKnownSource(text, { drafts, report });
    // Read loosely as any JSON, a damaged state would give its other addresses too.
    if (imported?.ok === false && imported.error.code === "bad-json") return imported;
    if (!imported?.ok || drafts.all.length + drafts.pools.length === 0) return false;
    sink.report.include(report);
    const add = (range: Prefix, label: string) => sink.addRange(range, { label }, formatPrefix(range));
    for (const { prefix, name } of drafts.pools) add(prefix, name);
    for (const { name, ranges, parts, blocks } of drafts.all) {
      for (const range of ranges) add(range, name);
      for (const block of [...blocksOf({ parts }), ...blocks]) add(block.prefix, block.name);
    }
  },
};
