import { valueAt } from "../../../json.ts";
import type { Fields } from "./fields.ts";

/** A resource of a Terraform state or plan. */
export interface Resource {
  /** Such as `module.vpc[0].aws_subnet.private[2]`. */
  readonly address: string;
  readonly module: string;
  readonly type: string;
  /** Its label in the code, with its index if it has one. */
  readonly label: string;
  readonly index?: string | number;
  readonly values: Fields;
  readonly isData: boolean;
}

function resourceOf(module: string, head: Fields, key: unknown, values: Fields): Resource {
  const type = head.text("type");
  const name = head.text("name");
  const isData = head.text("mode") === "data";
  const index = typeof key === "string" || typeof key === "number" ? key : undefined;
  const address = `${module && `${module}.`}${isData ? "data." : ""}${type}.${name}${index === undefined ? "" : `[${JSON.stringify(index)}]`}`;
  return {
    address,
    module,
    type,
    label: index === undefined ? name : `${name}-${index}`,
    index,
    values,
    isData,
  };
}

const resourcesIn = (module: Fields): Resource[] => [
  ...module
    .list("resources")
    .map((own) => resourceOf(module.text("address"), own, own.own("index"), own.at("values"))),
  ...module.list("child_modules").flatMap(resourcesIn),
];

const isRawState = (document: unknown) =>
  valueAt(document, "terraform_version") !== undefined && Array.isArray(valueAt(document, "resources"));

export const isTerraform = (document: unknown): boolean =>
  isRawState(document) ||
  ["values", "planned_values"].some((key) => valueAt(document, key, "root_module") !== undefined);

/** All the resources of a state exist, unlike those of a plan. */
export const isState = (document: Fields): boolean => isRawState(document.value) || document.has("values");

/** The resources of a state file, or of `terraform show -json` on a state or a plan. */
export function terraformResources(document: Fields): Resource[] {
  if (isRawState(document.value))
    return document
      .list("resources")
      .flatMap((head) =>
        head
          .list("instances")
          .map((own) => resourceOf(head.text("module"), head, own.own("index_key"), own.at("attributes"))),
      );
  const under = (tree: Fields) => resourcesIn(tree.at("root_module"));
  if (document.has("values")) return under(document.at("values"));
  // A plan leaves out the data sources that it has read already.
  const read = under(document.at("prior_state").at("values")).filter(({ isData }) => isData);
  return [...under(document.at("planned_values")), ...read];
}
