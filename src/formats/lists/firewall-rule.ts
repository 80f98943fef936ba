import { verdictOf, type Side } from "../vocabulary.ts";
import { ListSink } from "./list-sink.ts";

/** A rule of a packet filter. A side with no addresses matches any. */
export interface FirewallRule extends Readonly<Record<Side, readonly string[]>> {
  readonly line: number;
  readonly text: string;
  readonly chain?: string;
  /** Its action, or the chain that it jumps to. */
  readonly target: string;
  /** It also matches on a port, an interface or the like. */
  readonly isConditional: boolean;
}

const isAny = (text: string) => /^(0\.0\.0\.0\/0|0\/0|::\/0|anywhere)$/.test(text);

export function addFirewallRule(sink: ListSink, rule: FirewallRule): void {
  const { line, text, chain, target, isConditional } = rule;
  const named =
    verdictOf(target) ??
    (/drop|reject|deny/i.test(target) ? "deny" : /accept|allow/i.test(target) ? "permit" : undefined);
  const sides = (["source", "destination"] as const).filter((side) => !rule[side].every(isAny));
  for (const side of sides)
    for (const address of rule[side]) {
      const entry = {
        line,
        side,
        list: chain,
        label: text,
        verdict: named,
        isDecisive: !isConditional && sides.length === 1,
      };
      if (named) sink.add(address, entry);
      else if (target === "" || /^(log|nflog|masquerade|[sd]nat|redirect|mark|counter)$/i.test(target))
        sink.setAside(address, entry, "in a rule that neither permits nor denies");
      else sink.add(address, { ...entry, list: `${chain ?? ""} to ${target}`.trim() });
    }
}
