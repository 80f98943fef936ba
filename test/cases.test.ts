import { expect, it } from "vitest";
import { CASES_FOLDER, readCase } from "./support/cases.ts";
import { run } from "./support/cli.ts";

interface Case {
  readonly file: string;
  readonly command: "merge" | "plan" | "check";
  readonly blocks?: readonly string[] | Record<string, object>;
  readonly exit?: number;
  readonly anyExit?: boolean;
  readonly says?: string;
}

interface PlanFile {
  readonly networks: { name?: string; blocks: { cidr: string }[] }[];
}

const COMMANDS = { merge: "merge FILE", plan: "plan export FILE --to json", check: "plan check FILE" };

it.each(JSON.parse(readCase("cases.json")) as Case[])("$command $file", ({ file, command, blocks, exit = 0, anyExit, says }) => {
  const { status, stdout, stderr } = run(`subnetry ${COMMANDS[command].replace("FILE", `'${CASES_FOLDER}/${file}'`)}`);
  expect(anyExit ? [0, 2] : [exit], stderr).toContain(status);
  if (says) expect((command === "check" ? stdout : "") + stderr.replaceAll(`${CASES_FOLDER}/${file}`, "")).toMatch(new RegExp(says, "i"));
  if (!blocks || status === 2) return;
  if (command === "merge") return expect(stdout.split("\n").filter(Boolean)).toEqual(blocks);
  const found = (JSON.parse(stdout) as PlanFile).networks.flatMap(({ name, blocks: own }) => own.map((block) => [block.cidr, { ...block, network: name }] as const));
  expect(found.map(([cidr]) => cidr).sort()).toEqual(Object.keys(blocks).sort());
  expect(Object.fromEntries(found)).toMatchObject(blocks);
});
