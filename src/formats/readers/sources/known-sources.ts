import { type Plan } from "../../../core/plan/plan.ts";
import { mapResult, ok, type Result } from "../../../core/result.ts";
import { readJsonDocuments, valueAt } from "../../json.ts";
import { planLinkKind } from "../../links/plan-link-kind.ts";
import { readPlanLink } from "../../links/plan-link.ts";
import { ignoredKeysNote, loadPlan, PLAN_FORMAT } from "../../plan/plan-file.ts";
import { readListing } from "./accounts/listings.ts";
import { printedDocuments } from "./accounts/printed-output.ts";
import { isTerraform } from "./accounts/terraform-resources.ts";
import { readTerraform } from "./accounts/terraform.ts";
import { readDavidcLink } from "./davidc.ts";
import type { Sink } from "./drafts.ts";
import { inflateVisualLink, isVisualExport, readVisualExport } from "./visual-subnet-calculator.ts";

// Sources with a grammar of their own, which are read with no guessing.

export interface KnownSource {
  readonly format: string;
  /** It is a plan or a link of ours, which may rightly be empty. */
  readonly isOwn?: boolean;
}

function addPlan(plan: Result<Plan>, format: string, { drafts }: Sink): Result<KnownSource> {
  return mapResult(plan, (value) => {
    drafts.addPlan(value);
    return { format, isOwn: true };
  });
}

function readDocument(document: unknown, sink: Sink): Result<KnownSource> | undefined {
  if (valueAt(document, "format") === PLAN_FORMAT) {
    sink.report.note(ignoredKeysNote(document));
    return addPlan(loadPlan(document), "Subnetry plan", sink);
  }
  if (isTerraform(document))
    return mapResult(readTerraform(document, sink), () => ({ format: "Terraform state or plan" }));
  if (isVisualExport(document)) {
    readVisualExport(document, sink);
    return ok({ format: "Visual Subnet Calculator" });
  }
  const listings = readListing(document, sink);
  return listings && ok({ format: listings.join(", ") });
}

/** Undefined if the first is not known. A later one that is not known is reported. */
function readKnownDocuments(documents: readonly unknown[], sink: Sink): Result<KnownSource> | undefined {
  const all: KnownSource[] = [];
  for (const [index, document] of documents.entries()) {
    const read = readDocument(document, sink);
    if (read?.ok === false || (!read && index === 0)) return read;
    if (read) all.push(read.value);
    else
      sink.report.reject(
        undefined,
        `Document ${index + 1}`,
        "This is not the output of a cloud's tools, as the first is.",
      );
  }
  return ok({
    format: [...new Set(all.map(({ format }) => format))].join(", "),
    isOwn: all.some(({ isOwn }) => isOwn),
  });
}

function readLink(link: string, sink: Sink): Result<KnownSource> | undefined {
  const kind = planLinkKind(link);
  if (kind === "subnetry") return addPlan(readPlanLink(link), "Subnetry link", sink);
  const query = new URLSearchParams(/\?([^#]*)/.exec(link.trim())?.[1]);
  if (kind === "davidc") return addPlan(readDavidcLink(query), "davidc's calculator", sink);
  const document = inflateVisualLink(query.get("c") ?? "");
  return document.ok ? readKnownDocuments([document.value], sink) : document;
}

const startsAsJson = (text: string): boolean => /^\s*(\{|\[\s*[[\]{"])/.test(text);

/** A link, one of our plans, or what a cloud's tools or Terraform print. Undefined, with the sink untouched, for other text. */
export async function readKnownSource(text: string, sink: Sink): Promise<Result<KnownSource> | undefined> {
  if (planLinkKind(text)) return readLink(text, sink);
  const documents = startsAsJson(text) ? readJsonDocuments(text) : await printedDocuments(text);
  return documents?.ok ? readKnownDocuments(documents.value, sink) : documents;
}
