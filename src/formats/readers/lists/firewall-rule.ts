import { actionOfWord, verdictOf, type Side } from "../vocabulary.ts";
import { ListSink } from "./list-sink.ts";

/** A rule of a packet filter. A side with no addresses matches any. */
interface FirewallRule extends Readonly<Record<Side, readonly string[]>> {
  readonly text: string;
  readonly chain?: string;
  /** Its action, or the chain that it jumps to. */
  readonly target: string;
  /** It also matches on a port, an interface or the like. */
  readonly isConditional: boolean;
}

const isAny = (text: string) => /^(0\.0\.0\.0\/0|0\/0|::\/0|anywhere)$/.test(text);

export function addFirewallRule(sink: ListSink, rule: FirewallRule): void {
  const { text, chain, target, isConditional } = rule;
  // A chain of the user's own, such as LOG_DROP, is known by its name.
  const named = verdictOf(target) ?? /accept|allow|drop|reject|deny/i.exec(target)?.[0];
  const action = actionOfWord(named ?? target);
  const list = named ? chain : `${chain ?? ""} to ${target}`.trim();
  const sides = (["source", "destination"] as const).filter((side) => !rule[side].every(isAny));
  const isDecisive = !isConditional && sides.length === 1;
  for (const side of sides)
    for (const address of rule[side])
      if (target === "" || /^(log|nflog|masquerade|[sd]nat|redirect|mark|counter)$/i.test(target))
        sink.skipUnlessAlone(address, "in a rule that neither permits nor denies", {
          side,
          list: chain,
          label: text,
        });
      else sink.add(address, { side, list, label: text, action, word: target, isDecisive });
}
