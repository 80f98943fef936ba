import type { Remote } from "comlink";
import { Columns3 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { plural } from "../../core/wording.ts";
import { LIST_ROLES } from "../../formats/readers/roles.ts";
import type { Side, Verdict } from "../../formats/readers/vocabulary.ts";
import { changeStep } from "../../store/sets/recipe.ts";
import { useAnswer } from "../../store/sets/result.ts";
import type { SetsApi } from "../../store/sets/sets-worker.ts";
import { Button } from "../../ui/button.tsx";
import { ColumnChoices } from "../../ui/column-choices.tsx";
import { Segmented, Select } from "../../ui/fields.tsx";
import { Bar } from "../../ui/layout.tsx";
import { stepName, type StepProps } from "./step-actions.ts";

const allForms = (api: Remote<SetsApi>) => api.forms();
const MOST_TABLES = 12;

function FormChoice({ index, step, summary }: StepProps): ReactNode {
  const forms = useAnswer(allForms) ?? [];
  const form = summary?.reading?.form;
  const others = forms.toSorted(([, a], [, b]) =>
    a.replace(/^an? /, "").localeCompare(b.replace(/^an? /, "")),
  );
  return (
    <label className="flex min-w-48 grow basis-0 items-center gap-2 whitespace-nowrap text-muted">
      Read as
      <Select
        aria-label={`Read ${stepName(index)} as`}
        className="w-0 grow"
        value={step.form ?? ""}
        choices={[
          ["", step.form || !form ? "the detected format" : form.label],
          ...others.filter(([id]) => step.form ?? id !== form?.id),
        ]}
        onValue={(chosen) =>
          changeStep(index, { form: chosen || undefined, roles: undefined, list: undefined })
        }
      />
    </label>
  );
}

function Columns({ index, step, summary }: StepProps): ReactNode {
  const tables = summary?.reading?.tables ?? [];
  return tables.slice(0, MOST_TABLES).map((columns, table) => (
    <ColumnChoices
      key={table}
      choices={LIST_ROLES}
      spare="extra"
      columns={columns}
      chosen={step.roles?.[table]?.slice(0, columns.length)}
      onRoles={(roles) =>
        changeStep(index, {
          roles: tables.map((_, other) => (other === table ? roles : (step.roles?.[other] ?? null))),
          earlierTitles: step.earlierTitles && tables.map((own) => own.map(({ title }) => title)),
        })
      }
    />
  ));
}

/** Says which form a list was read as, and asks whatever the file leaves open. A plain list that reads cleanly needs none of it. */
export function ReadingChoices(props: StepProps): ReactNode {
  const { index, step, summary } = props;
  const [showsColumns, setShowsColumns] = useState(false);
  const { form, choices, tables } = summary?.reading ?? {};
  const isPlain =
    form?.id === "plain" &&
    !step.form &&
    !summary?.error &&
    !summary?.unreadableCount &&
    !choices?.hasVerdicts;
  if (!form || isPlain) return null;
  const name = stepName(index);
  return (
    <>
      <Bar className="gap-1.5">
        <FormChoice {...props} />
        {tables && (
          <Button icon={Columns3} aria-expanded={showsColumns} onClick={() => setShowsColumns(!showsColumns)}>
            Columns
          </Button>
        )}
      </Bar>
      {showsColumns && <Columns {...props} />}
      {choices && choices.lists.length > 0 && (
        <Select
          aria-label={`Which list of ${name}`}
          value={step.list ?? ""}
          choices={[
            ["", `All ${plural(choices.lists.length, "list")}`],
            ...choices.lists.slice(0, 500).map((list) => [list, list] as const),
          ]}
          onValue={(list) => changeStep(index, { list: list || undefined })}
        />
      )}
      <Bar className="gap-1.5 empty:hidden">
        {(choices?.hasSides === true || step.side) && (
          <Segmented<Side | "">
            label={`Side of ${name}`}
            value={step.side ?? ""}
            choices={[
              ["source", "Sources"],
              ["destination", "Destinations"],
            ]}
            onValue={(side) => changeStep(index, { side: side || undefined })}
          />
        )}
        {(choices?.hasVerdicts === true || step.only) && (
          <Segmented<Verdict | "">
            label={`Lines of ${name}`}
            value={step.only ?? ""}
            choices={[
              ["permit", "Permitted"],
              ["deny", "Denied"],
            ]}
            onValue={(only) => changeStep(index, { only: only || undefined })}
          />
        )}
      </Bar>
    </>
  );
}
