import { Copy, Download } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { networkLabel, type Plan } from "../../../core/plan/plan.ts";
import { summaryRoutes, type Destination, type Summary } from "../../../core/plan/routing/summary-routes.ts";
import { excerpt, listOf, plural } from "../../../core/wording.ts";
import { LIST_FORMATS, type ListFormat } from "../../../formats/export/lists/list-formats.ts";
import { writePrefixes } from "../../../formats/export/lists/write-list.ts";
import { describeExtra, describeObstruction } from "../../../formats/export/routes.ts";
import { usePlan } from "../../../store/planner/plan.ts";
import { Button } from "../../../ui/button.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { Select } from "../../../ui/fields.tsx";
import { Heading, Hint } from "../../../ui/layout.tsx";
import { Message } from "../../../ui/message.tsx";
import { copyText, download } from "../../../ui/transfer.ts";
import { CidrLink } from "../../../ui/cidr-link.tsx";
import { PlainTable } from "../plain-table.tsx";
import { closeDialog } from "./open-dialog.tsx";

const FORMATS = Object.entries(LIST_FORMATS).map(([id, { label }]) => [id as ListFormat, label] as const);
const MOST_OBSTRUCTIONS = 20;

function Routes({ plan, summary }: { readonly plan: Plan; readonly summary: Summary }): ReactNode {
  const { routes, obstructions, notes } = summary;
  const count = routes.reduce((sum, { holds }) => sum + holds.length, 0);
  return (
    <>
      <Message kind={count > 0 ? "success" : "note"}>
        {count > 0
          ? `${plural(routes.length, "route")} for ${plural(count, "range")}, covering no other network that could be connected.`
          : "There is no routed range to summarise."}
      </Message>
      {count > 0 && (
        <PlainTable
          label="Summary routes"
          titles={["Route", "Networks"]}
          items={routes}
          cellsOf={(route) => [
            <span key="route" className="font-medium">
              <CidrLink prefix={route.prefix} />
            </span>,
            <>
              {listOf([...new Set(route.holds.map(({ index }) => excerpt(networkLabel(plan, index))))])}
              {describeExtra(route) && <Hint className="text-xs">Also takes in {describeExtra(route)}</Hint>}
            </>,
          ]}
        />
      )}
      {obstructions.length > 0 && (
        <section className="grid gap-1">
          <Heading>What prevents a shorter list</Heading>
          {obstructions.slice(0, MOST_OBSTRUCTIONS).map((obstruction) => (
            <Hint key={formatPrefix(obstruction.prefix)}>{describeObstruction(obstruction)}</Hint>
          ))}
          {obstructions.length > MOST_OBSTRUCTIONS && (
            <Hint>And {plural(obstructions.length - MOST_OBSTRUCTIONS, "more block")} like these.</Hint>
          )}
        </section>
      )}
      {notes.map((note) => (
        <Message key={note} kind="note" silent>
          {note}
        </Message>
      ))}
    </>
  );
}

interface Props {
  /** For the title: a pool's or a group's name, or `3 networks`. */
  readonly name: string;
  readonly destinations: readonly Destination[];
}

export default function RoutesDialog({ name, destinations }: Props): ReactNode {
  const plan = usePlan();
  const summary = useMemo(() => summaryRoutes(plan, destinations), [plan, destinations]);
  const [format, setFormat] = useState<ListFormat>("cidr");
  const prefixes = summary.ok ? summary.value.routes.map(({ prefix }) => prefix) : [];
  return (
    <Dialog
      wide
      title={`Summary routes for ${excerpt(name)}`}
      onClose={closeDialog}
      actions={
        <>
          <Select aria-label="Format" value={format} choices={FORMATS} onValue={setFormat} />
          <Button
            icon={Download}
            disabled={prefixes.length === 0}
            onClick={() =>
              download(`routes.${LIST_FORMATS[format].extension}`, writePrefixes(prefixes, format))
            }
          >
            Download
          </Button>
          <Button
            data-autofocus
            look="primary"
            icon={Copy}
            disabled={prefixes.length === 0}
            onClick={() =>
              void copyText(writePrefixes(prefixes, format), `Copied ${plural(prefixes.length, "route")}`)
            }
          >
            Copy
          </Button>
        </>
      }
    >
      {summary.ok ? (
        <Routes plan={plan} summary={summary.value} />
      ) : (
        <Message kind="error">{summary.error.message}</Message>
      )}
    </Dialog>
  );
}
