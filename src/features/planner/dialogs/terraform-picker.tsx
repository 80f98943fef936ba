import { useState, type ReactNode } from "react";
import type { Imported } from "../../../formats/readers/plans/import-plan.ts";
import type { Environment, TerraformChoices } from "../../../formats/terraform/files.ts";
import type { TerraformSurvey } from "../../../formats/terraform/read-terraform.ts";
import { Checkbox, Labelled, TextField } from "../../../ui/fields.tsx";
import { Stack } from "../../../ui/layout.tsx";
import { Scroller } from "../../../ui/scroller.tsx";

interface Props {
  readonly imported: Imported | undefined;
  readonly choices: TerraformChoices;
  readonly onChoices: (choices: TerraformChoices) => void;
}

/** Such a file goes under each environment's own, where both are chosen. */
const isShared = (path: string) => /(^|[/._-])(common|shared|globals?|defaults?|base)\.tfvars/.test(path);

function environmentsOf(root: string, varFiles: readonly string[]): Environment[] {
  const shared = varFiles.filter(isShared);
  const own = varFiles.filter((path) => !isShared(path));
  return own.length > 0
    ? own.map((path) => ({ root, varFiles: [...shared, path] }))
    : [{ root, varFiles: shared }];
}

function Roots({
  survey: { roots, environments: usual },
  choices,
  onChoices,
}: Props & { readonly survey: TerraformSurvey }): ReactNode {
  const environments = choices.environments ?? usual;
  const ownOf = (root: string) => environments.filter((environment) => environment.root === root);
  const choose = (root: string, chosen: readonly Environment[]) =>
    onChoices({
      ...choices,
      environments: roots.flatMap(({ path }) => (path === root ? chosen : ownOf(path))),
    });
  return (
    <Scroller label="Root modules" className="max-h-44 rounded-lg border px-3 py-1">
      {roots.map(({ path, varFiles }) => {
        const used = new Set(ownOf(path).flatMap((environment) => environment.varFiles));
        const chooseFile = (file: string, isOn: boolean) =>
          choose(
            path,
            environmentsOf(
              path,
              varFiles.filter((own) => (own === file ? isOn : used.has(own))),
            ),
          );
        return (
          <div
            key={path}
            role="group"
            aria-label={path || "Top folder"}
            className="flex flex-wrap gap-x-5 wrap-anywhere"
          >
            <Checkbox
              checked={ownOf(path).length > 0}
              onValue={(isOn) => choose(path, isOn ? environmentsOf(path, []) : [])}
            >
              <span className="font-medium">{path || "Top folder"}</span>
            </Checkbox>
            {varFiles.map((file) => (
              <Checkbox key={file} checked={used.has(file)} onValue={(isOn) => chooseFile(file, isOn)}>
                <span className="font-mono text-xs">
                  {path && file.startsWith(`${path}/`) ? file.slice(path.length + 1) : file}
                </span>
              </Checkbox>
            ))}
          </div>
        );
      })}
    </Scroller>
  );
}

/** Which root modules and tfvars files to read, and the variables that have no value. */
export function TerraformPicker(props: Props): ReactNode {
  const { imported, choices, onChoices } = props;
  // A choice that makes the reading fail must stay on show, to be taken back.
  const [survey, setSurvey] = useState<TerraformSurvey>();
  const latest = imported?.sources.find(({ terraform }) => terraform)?.terraform;
  if (imported && latest !== survey) setSurvey(latest);
  if (!survey) return null;
  const values = new Map(choices.vars);
  const names = [...new Set([...values.keys(), ...survey.missing])].sort();
  const hasChoice = survey.roots.length > 1 || survey.roots.some(({ varFiles }) => varFiles.length > 0);
  return (
    <>
      {hasChoice && (
        <Stack className="gap-y-1">
          <p className="text-xs text-muted">
            Root modules
            {survey.roots.some(({ varFiles }) => varFiles.length > 0) &&
              ", and a tfvars file for each environment"}
          </p>
          <Roots {...props} survey={survey} />
        </Stack>
      )}
      <div className="grid gap-x-3 gap-y-2 empty:hidden sm:grid-cols-2">
        {names.map((name) => (
          <Labelled key={name} label={`Value of ${name.includes(".") ? name : `var.${name}`}`}>
            <TextField
              value={values.get(name) ?? ""}
              onValue={(text) => onChoices({ ...choices, vars: [...new Map(values).set(name, text)] })}
            />
          </Labelled>
        ))}
      </div>
    </>
  );
}
