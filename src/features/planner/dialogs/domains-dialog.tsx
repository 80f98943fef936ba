import { useMemo, useState, type ReactNode } from "react";
import { groupBy, itemAt } from "../../../core/arrays.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { grouped, placerOf } from "../../../core/plan/check/check-plan.ts";
import { overlapFindings } from "../../../core/plan/check/overlaps.ts";
import { networkLabel, type Key, type Network, type Plan } from "../../../core/plan/plan.ts";
import {
  domainKeyOf,
  formatRouting,
  ISOLATED,
  isRouted,
  parseRouting,
  separateDomains,
  withRouted,
} from "../../../core/plan/routing/domains.ts";
import { ok } from "../../../core/result.ts";
import { excerpt, plural } from "../../../core/wording.ts";
import { usePlan } from "../../../store/planner/plan.ts";
import { Button } from "../../../ui/button.tsx";
import { Checkbox, Labelled, TextField } from "../../../ui/fields.tsx";
import { Bar, Hint } from "../../../ui/layout.tsx";
import { Message } from "../../../ui/message.tsx";
import { applyPlan } from "../actions.ts";
import { PlainTable } from "../plain-table.tsx";
import { EditDialog } from "./edit-dialog.tsx";

const MOST_OFFERED = 8;

/** What would be left of these networks' overlaps. */
function Overlaps({ plan, keys }: { readonly plan: Plan; readonly keys: ReadonlySet<Key> }): ReactNode {
  const [first, ...others] = grouped(overlapFindings(plan)).filter(({ members }) =>
    members?.some(({ network }) => keys.has(network)),
  );
  if (!first) return <Message kind="success">No overlap with a network that could be connected.</Message>;
  return (
    <Message kind={first.severity}>
      {placerOf(plan)(first)}: {first.message}
      {others.length > 0 && ` And ${plural(others.length, "more overlap")}.`}
    </Message>
  );
}

interface Props {
  readonly networks: readonly Key[];
  /** Start by giving a domain of its own to each network that has none. */
  readonly areApart?: boolean;
}

export default function DomainsDialog({ networks: given, areApart }: Props): ReactNode {
  const plan = usePlan();
  const keys = useMemo(() => new Set(given), [given]);
  const chosen = plan.networks.flatMap((network, index) =>
    keys.has(network.key) ? { network, label: networkLabel(plan, index) } : [],
  );
  const [texts, setTexts] = useState<ReadonlyMap<Key, string>>(() => {
    const own = areApart ? separateDomains(plan, keys) : undefined;
    return new Map(
      chosen.map(({ network }) => [network.key, formatRouting(network) || (own?.get(network.key) ?? "")]),
    );
  });
  /** By CIDR, where the user has said. */
  const [routed, setRouted] = useState<ReadonlyMap<string, boolean>>(new Map());

  // Among several networks, only a further range is likely to be unrouted.
  const markable = ({ ranges, unroutedRanges }: Network) =>
    ranges.length > 1 || chosen.length === 1 || unroutedRanges.length > 0 ? ranges : [];
  function edited(network: Network): Network {
    const text = texts.get(network.key);
    if (text === undefined) return network;
    return markable(network).reduce(
      (own, range) => {
        const answer = routed.get(formatPrefix(range));
        return answer === undefined ? own : withRouted(own, range, answer);
      },
      { ...network, ...parseRouting(text) },
    );
  }
  const after = { ...plan, networks: plan.networks.map(edited) };
  const ranges = groupBy(
    after.networks
      .filter(({ key }) => keys.has(key))
      .flatMap((network, index) =>
        markable(itemAt(chosen, index).network).map((prefix) => ({ prefix, network })),
      ),
    ({ prefix }) => formatPrefix(prefix),
  );

  const values = new Set(texts.values());
  const [common = ""] = values.size === 1 ? values : [];
  const setAll = (text: string) => setTexts(new Map(chosen.map(({ network }) => [network.key, text])));
  const known = [
    ...groupBy(
      // A domain that only keeps one network apart is named after it.
      plan.networks.flatMap(({ name, domains }) => domains.filter((domain) => domain !== name)),
      domainKeyOf,
    ).values(),
  ]
    .sort((a, b) => b.length - a.length)
    .map((same) => itemAt(same, 0));
  const addToAll = (name: string) =>
    setTexts(new Map([...texts].map(([key, text]) => [key, formatRouting(parseRouting(`${text},${name}`))])));
  const subject = chosen.length === 1 ? excerpt(itemAt(chosen, 0).label) : plural(chosen.length, "network");
  return (
    <EditDialog
      title={`Routing domains of ${subject}`}
      verb="Apply"
      outcome={ok(after)}
      preview={() => <Overlaps plan={after} keys={keys} />}
      apply={() => applyPlan(ok(after), `Changed the routing of ${subject}.`)}
    >
      <Hint>
        Networks in one domain must not overlap. Networks in different domains may, and so may an isolated
        one.
      </Hint>
      <Labelled label="Domains (separated by commas)">
        <TextField
          data-autofocus
          mono={false}
          placeholder={values.size > 1 ? "Mixed" : "None: may reach any network"}
          value={common}
          onValue={setAll}
        />
      </Labelled>
      <Bar className="gap-1.5">
        <Button small onClick={() => setAll(ISOLATED)}>
          Isolated
        </Button>
        {chosen.length > 1 && (
          <Button small onClick={() => setTexts(separateDomains(plan, keys))}>
            One domain each
          </Button>
        )}
        {known.slice(0, MOST_OFFERED).map((name) => (
          <Button key={name} small look="quiet" aria-label={`Add to ${name}`} onClick={() => addToAll(name)}>
            + {excerpt(name, 24)}
          </Button>
        ))}
      </Bar>
      {chosen.length > 1 && (
        <PlainTable
          label="Networks"
          titles={["Network", "Domains"]}
          items={chosen}
          cellsOf={({ network, label }) => [
            <>
              {excerpt(label)}{" "}
              <span className="font-mono text-xs text-muted">
                {network.ranges.slice(0, 1).map(formatPrefix)}
              </span>
            </>,
            <TextField
              key="domains"
              mono={false}
              aria-label={`Domains of ${label}`}
              className="h-7! w-full min-w-28!"
              value={texts.get(network.key) ?? ""}
              onValue={(text) => setTexts(new Map(texts).set(network.key, text))}
            />,
          ]}
        />
      )}
      {ranges.size > 0 && (
        <fieldset className="grid">
          <legend className="text-xs text-muted">
            Never routed outside its network, such as a pod range
          </legend>
          {[...ranges]
            .sort(([, a], [, b]) => (chosen.length > MOST_OFFERED ? b.length - a.length : 0))
            .slice(0, chosen.length > 1 ? MOST_OFFERED * 2 : undefined)
            .map(([cidr, own]) => (
              <Checkbox
                key={cidr}
                checked={own.every(({ network, prefix }) => !isRouted(network, prefix))}
                onValue={(isUnrouted) => setRouted(new Map(routed).set(cidr, !isUnrouted))}
              >
                <span className="font-mono">{cidr}</span>
                {chosen.length > 1 && (
                  <span className="text-xs text-muted">
                    {own.length > 1
                      ? plural(own.length, "network")
                      : excerpt(itemAt(own, 0).network.name, 24)}
                  </span>
                )}
              </Checkbox>
            ))}
        </fieldset>
      )}
    </EditDialog>
  );
}
