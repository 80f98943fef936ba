import type { SourceFacts } from "../../../core/plan/edit/update.ts";
import { TOO_MANY_BLOCKS, type Plan } from "../../../core/plan/plan.ts";
import { fail, ok, type Result } from "../../../core/result.ts";
import type { TerraformSource } from "../../terraform/files.ts";
import { Report, type OnProgress, type Unreadable } from "../report.ts";
import { Drafts } from "../sources/drafts.ts";
import { finishDrafts } from "./finish-drafts.ts";
import { importSource, type Detected, type SourceOptions } from "./import-source.ts";

export interface Source extends Omit<SourceOptions, "onProgress"> {
  /** For messages. */
  readonly name: string;
  /** A link, some text, a file's bytes, or a folder of Terraform. */
  readonly content: string | Uint8Array | TerraformSource;
}

export interface SourceReport extends Detected {
  readonly name: string;
  readonly notes: readonly string[];
  /** The first of the parts that could not be read, and so are not in the plan. */
  readonly unreadable: readonly Unreadable[];
  readonly unreadableCount: number;
}

export interface Imported {
  readonly plan: Plan;
  readonly sources: readonly SourceReport[];
  /** What had to be inferred. */
  readonly notes: readonly string[];
  readonly facts: SourceFacts;
}

export interface ImportOptions {
  /** Where one source updates another, what it no longer lists goes. */
  readonly removesUnlisted?: boolean;
  /** The result is to update a plan, so an empty listing is an answer. */
  readonly isUpdate?: boolean;
}

/** Combines sources of any importable kind into one plan. If one fails as a whole, so does the import. */
export async function importPlan(
  sources: readonly Source[],
  onProgress?: OnProgress,
  { removesUnlisted = false, isUpdate = false }: ImportOptions = {},
): Promise<Result<Imported>> {
  const drafts = new Drafts();
  let missing = 0;
  const reports: SourceReport[] = [];
  for (const [index, { name, content, ...choices }] of sources.entries()) {
    let report = new Report();
    let detected = await importSource(
      content,
      { drafts, report },
      { ...choices, onProgress: (share) => onProgress?.((index + share) / sources.length) },
    );
    // With several sources, a chosen column need only be in one of them.
    if (
      !detected.ok &&
      detected.error.code === "no-such-column" &&
      sources.length > 1 &&
      missing++ < sources.length - 1
    )
      detected = await importSource(
        content,
        { drafts, report: (report = new Report()) },
        { ...choices, columns: [] },
      );
    if (!detected.ok) return fail(detected.error.code, `${name && `${name}: `}${detected.error.message}`);
    if (drafts.isOverLimit) return TOO_MANY_BLOCKS;
    drafts.endSource();
    reports.push({
      ...detected.value,
      name,
      notes: report.notes,
      unreadable: report.unreadable,
      unreadableCount: report.unreadableCount,
    });
  }

  const { plan, notes } = finishDrafts(drafts, removesUnlisted);
  const { listsNetworks, listsSubnets, layers } = drafts;
  const facts = { listsNetworks, listsSubnets, own: layers.find(({ own }) => own)?.own };
  const isEmpty =
    plan.networks.length + plan.pools.length === 0 &&
    !(isUpdate && listsNetworks.length + listsSubnets.length > 0) &&
    reports.every(({ isOwn, terraform, unreadableCount }) => unreadableCount === 0 && !isOwn && !terraform);
  return isEmpty
    ? fail(
        reports.some(({ tables }) => tables) ? "unknown-format" : "empty",
        reports.some(({ tables }) => tables)
          ? `No networks or subnets were found. ${reports
              .flatMap(({ notes: own }) => own)
              .slice(0, 3)
              .join(" ")} To read a column as subnets, choose its role (--column cidr=TITLE).`
          : "There are no networks or subnets in the input.",
      )
    : ok({ plan, sources: reports, notes, facts });
}
