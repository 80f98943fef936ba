import type { Plan } from "../../../core/plan/plan.ts";
import { deploymentsOf, NOTHING_TO_CREATE, type Spelling } from "./deployment.ts";
import { Script } from "./script.ts";
import { workOf } from "./writers.ts";

const SPELLING: Spelling = {
  plain: /^[a-z][a-z\d-]*$/,
  spell: (name) => name.replaceAll("-", "_"),
  join: (...parts) => parts.join("_"),
};

/** Commands for each cloud's own tool, which create what is new and stop at the first failure. */
export function writeShell(plan: Plan): string {
  const script = new Script();
  const jobs = workOf(deploymentsOf(plan, SPELLING));
  for (const { network, writer, peers } of jobs) writer.shell(network, script, peers);
  return script.text([
    plan.name,
    jobs.length > 0 ? "Run it once: it does not check what an earlier run created." : NOTHING_TO_CREATE,
  ]);
}
