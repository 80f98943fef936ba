import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { drawQuestion } from "../src/core/exercises/topics.ts";
import { checkPlan } from "../src/core/plan/check/check-plan.ts";
import { newPlan, newPool, subnetsOf, type Plan } from "../src/core/plan/plan.ts";
import { unwrap, type Result } from "../src/core/result.ts";
import { exportPlan } from "../src/formats/export/export-plan.ts";
import { PLAN_FORMATS, type PlanFormat } from "../src/formats/export/plan-formats.ts";
import { importPlan } from "../src/formats/readers/plans/import-plan.ts";
import { markAnswer } from "../src/features/learn/marking/mark-answer.ts";
import { readInput } from "../src/formats/input/read-input.ts";
import { readNeeds } from "../src/formats/input/read-needs.ts";
import { readCalculatorLink } from "../src/formats/links/calculator-link.ts";
import { pack, unpack } from "../src/formats/links/payload.ts";
import { readPlanLink, unpackPlan, writePlanLink } from "../src/formats/links/plan-link.ts";
import { packRecipe, stepOf, unpackRecipe } from "../src/formats/links/sets-link.ts";
import { LIST_READERS } from "../src/formats/readers/lists/formats.ts";
import { examineList, readAddressList, readList } from "../src/formats/readers/lists/read-list.ts";
import { readPlanFile, writePlanFile } from "../src/formats/plan/plan-file.ts";
import { readSavedPlan } from "../src/store/planner/saved-plan.ts";
import { readProgress } from "../src/store/learn/progress-format.ts";
import { readCase } from "./support/cases.ts";
import { IS_DEEP, runs } from "./support/depth.ts";
import { LOG_WRITERS, spell, WRITERS } from "./support/list-forms.ts";
import { anyMutantOf } from "./support/mutate.ts";
import { anyPlan, network, planOf, withoutKeys } from "./support/plans.ts";
import { prefix } from "./support/values.ts";

const PIECES = [
  ..."10.0.0.0 10.0.0.1/24 255.255.255.0 0.0.0.0 2001:db8:: ::/0 fe80::1%eth0 00:00:5e:00:53:01 0x 256 0 9 33 f inet netmask cidr name Kind range Network".split(
    " ",
  ),
  ...". : :: / - * , ; | \" ' [ ] { } = # // /* */ % ? & \\ ² 。 \u200b \ud800 --- sep=".split(" "),
  ..."#plan/1 ?c=1N4Ig ?network=10.0.0.0&mask=8&division= __proto__".split(" "),
  " ",
  "\t",
  "\n",
  "\n",
];
const text = fc
  .array(fc.oneof({ arbitrary: fc.constantFrom(...PIECES), weight: 9 }, fc.string({ maxLength: 3 })), {
    maxLength: 24,
    size: "max",
  })
  .map((pieces) => pieces.join(""));

const KEYS =
  "Vpcs Subnets CidrBlock Tags VpcId addressSpace addressPrefixes subnets properties name items ipCidrRange secondaryIpRanges values planned_values root_module resources child_modules type cidr_block prefixes ip_prefix ipv4Prefix config_version v s b 0g 1h 10.0.0.0/8 _color networks ranges blocks cidr steps operation __proto__";
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 5, depthSize: "large" },
    fc.constantFrom(
      null,
      true,
      1,
      -1,
      20,
      164,
      1e300,
      "",
      "10.0.0.0/8",
      "10.0.0.300",
      "::/0",
      "aws_subnet",
      "aws_vpc",
      "add",
    ),
    fc.array(tie("json"), { maxLength: 4 }),
    {
      arbitrary: fc.dictionary(fc.constantFrom(...KEYS.split(" ")), tie("json"), { maxKeys: 8, size: "max" }),
      weight: 2,
    },
  ),
}));

type Reader = (input: string) => Result<unknown> | Promise<Result<unknown>>;

async function importAndCheck(content: string | Uint8Array): Promise<Result<unknown>> {
  const imported = await importPlan([{ name: "", content }]);
  if (imported.ok) checkPlan(imported.value.plan);
  return imported;
}

const READERS: Record<string, Reader> = {
  "typed input": readInput,
  needs: (input) => readNeeds(input, network("10.0.0.0/8 fd00::/8", [], "aws"), 10),
  answers: (input) => markAnswer(drawQuestion({ seed: input, index: input.length, level: 3 }), input),
  "calculator links": readCalculatorLink,
  "plan links": readPlanLink,
  "sets links": unpackRecipe,
  "plan files": readPlanFile,
  "saved plans": readSavedPlan,
  "saved progress": readProgress,
  lists: readList,
  importers: importAndCheck,
};

async function expectAnswer(pending: ReturnType<Reader>): Promise<void> {
  const result = await pending;
  if (!result.ok) expect(result.error.message).toMatch(/^(?!.*(undefined|\[object|NaN)).{8,}/s);
}

it.each(Object.entries(READERS))(
  "%s: random text and JSON give a result or a clear error",
  async (_, read) => {
    await fc.assert(
      fc.asyncProperty(
        fc.oneof(
          text,
          json.map((value) => JSON.stringify(value)),
        ),
        (input) => expectAnswer(read(input)),
      ),
      runs(150, 3000),
    );
  },
);

// A pattern that backtracks would take hours on these, and so fail by the test's timeout.
it.runIf(IS_DEEP).each(Object.entries(READERS))(
  "%s: long runs of one piece do not hang it",
  async (_, read) => {
    for (const piece of [...PIECES, "1.", "a:", "1 ", "a ", "1,", "/* ", "; 1.1.1.1"])
      await expectAnswer(read(`${piece.repeat(60_000 / piece.length)}\u0001 10.0.0.1`));
  },
);

it("links with a sound checksum and any content give a result or a clear error", async () => {
  const column = fc.array(fc.oneof(text, fc.integer({ min: -300, max: 300 })), { maxLength: 4 });
  const columns = fc.array(column, { maxLength: 9 }).map((rest) => `\n|none||10.0.0.0/8|${rest.join("|")}`);
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(
        json.map((value) => JSON.stringify(value)),
        text,
        columns,
      ),
      async (content) => {
        for (const read of [unpackPlan, unpackRecipe]) await expectAnswer(read(pack(content).payload));
      },
    ),
    runs(100, 1000),
  );
});

it("any plan exports in every format, and a damaged export imports or fails clearly", async () => {
  const formats = fc.constantFrom(...(Object.keys(PLAN_FORMATS) as PlanFormat[]));
  await fc.assert(
    fc.asyncProperty(
      anyPlan.filter(({ networks }) => networks.length > 0),
      formats,
      fc.nat(),
      fc.nat(255),
      async (plan, format, place, byte) => {
        const provider = PLAN_FORMATS[format].providers?.at(place % 2 === 0 ? 0 : -1);
        const exported = await exportPlan(plan, format, { provider });
        if (!exported.ok && format === "terraform-module")
          return void expect(exported.error.code).toMatch(/^(not-expressible|exists|no-region)$/);
        const { content } = unwrap(exported);
        const bytes = Buffer.from(content);
        bytes[place % bytes.length] = byte;
        await expectAnswer(importAndCheck(bytes));
        await expectAnswer(readList(bytes));
      },
    ),
    runs(40, 400),
  );
});

const VERSION_1_PLAN = planOf(
  network(
    "10.0.0.0/16 fd00::/56",
    ["10.0.0.0/20 apps", "10.0.0.0/24 web!", "10.0.1.0/24 db", "fd00::/64 web"],
    "aws",
    "prod",
  ),
  network(
    "10.8.0.0/13",
    ["10.8.0.0/24 gke", ["10.12.0.0/14", { name: "pods", secondaryOf: "gke" }]],
    "gcp",
    "lab",
  ),
);
const VERSION_2_PLAN = newPlan({
  name: "Company",
  pools: [
    newPool(prefix("10.0.0.0/8"), { name: "all" }),
    newPool(prefix("10.9.0.0/16"), { kind: "reserved" }),
  ],
  networks: [
    network(
      "10.1.0.0/16 fd00:1::/48",
      [
        ["10.1.0.0/20", { kind: "group", name: "tier", color: "#a0c4ff" }],
        ["10.1.0.0/24", { name: "web", zone: "1", note: "a, b", id: "subnet-1", fields: { VLAN: "7" } }],
        ["10.1.16.0/24", { kind: "reserved" }],
        ["fd00:1::/64", { of: "10.1.0.0/24" }],
      ],
      "azure",
      "hub",
    ),
  ],
});
const PLANS = [VERSION_1_PLAN, VERSION_2_PLAN];

/** Reads each mutant, and checks what is accepted. A run that accepts nearly all or nearly none has tested little. */
async function fuzz<T>(
  mutants: fc.Arbitrary<string>,
  read: (mutant: string) => Result<T> | Promise<Result<T>>,
  check: (value: T) => void | Promise<void>,
): Promise<void> {
  const options = runs(250, 5000);
  let accepted = 0;
  await fc.assert(
    fc.asyncProperty(mutants, async (mutant) => {
      const result = await read(mutant);
      await expectAnswer(result);
      if (!result.ok) return;
      accepted++;
      await check(result.value);
    }),
    options,
  );
  expect(accepted / options.numRuns, "the share accepted").toBeGreaterThan(0.15);
  expect(accepted, "the number accepted").toBeLessThan(options.numRuns);
}

/** Whatever was let in can be checked, saved, shared and opened again. */
function expectUsable(plan: Plan): void {
  checkPlan(plan);
  expect(withoutKeys(unwrap(readPlanFile(writePlanFile(plan))))).toEqual(withoutKeys(plan));
  expect(withoutKeys(unwrap(readPlanLink(unwrap(writePlanLink(plan)))))).toEqual(withoutKeys(plan));
}

function hasBlankIpv6Detail({ networks }: Plan): boolean {
  return networks.flatMap(subnetsOf).some(({ ipv6Details = {} }) => Object.values(ipv6Details).includes(""));
}

/** The content is damaged and packed again, so that the checksum is sound. */
function anyPayloadLike(payloads: readonly string[]): fc.Arbitrary<string> {
  return fc.oneof(
    ...payloads.map((payload) => {
      const version = Number(payload[0]);
      return anyMutantOf([unwrap(unpack(payload, version))]).map((content) => pack(content, version).payload);
    }),
  );
}

describe("a valid sample with a little damage is read soundly or refused clearly", () => {
  const importing = (content: string) => importPlan([{ name: "", content }]);

  it("plan files", () =>
    fuzz(anyMutantOf(PLANS.map((plan) => writePlanFile(plan))), readPlanFile, expectUsable));

  it("plan links", () => {
    const payloads = PLANS.map((plan) => unwrap(writePlanLink(plan)).slice("#plan/".length));
    return fuzz(anyPayloadLike(payloads), (payload) => readPlanLink(`#plan/${payload}`), expectUsable);
  });

  it("sets links", () => {
    const steps = [stepOf("add", "10.0.0.0/8\n::/0"), { ...stepOf("subtract", "10.1.0.0/16"), skip: true }];
    const recipes = [
      { steps: [...steps, { ...stepOf("complement"), family: "4" as const }], max: "5" },
      {
        steps: [
          ...steps,
          { ...stepOf("compare", "allow 10.0.0.1;"), form: "nginx", only: "permit" as const },
        ],
        max: "",
      },
    ];
    return fuzz(
      anyPayloadLike(recipes.map((recipe) => packRecipe(recipe).payload)),
      unpackRecipe,
      (recipe) => {
        expect(unwrap(unpackRecipe(packRecipe(recipe).payload)).steps).toHaveLength(recipe.steps.length);
      },
    );
  });

  it("tables", async () => {
    const exports = PLANS.flatMap((plan) =>
      (["csv", "markdown", "netbox"] as const).map(async (format) =>
        String(unwrap(await exportPlan(plan, format)).content),
      ),
    );
    const kept = [
      "size-col.csv",
      "tab-aligned.tsv",
      "two-tables.md",
      "vlan-nohdr-mask.csv",
      "gcloud-table.txt",
    ];
    const samples = [...(await Promise.all(exports)), ...kept.map(readCase)];
    await fuzz(anyMutantOf(samples), importing, ({ plan }) => {
      if (hasBlankIpv6Detail(plan)) checkPlan(plan);
      else expectUsable(plan);
    });
  });

  // A known fault: in version 2 a blank detail of an IPv6 block means its subnet's, so the blank cannot be saved.
  // Once the format can say it, `hasBlankIpv6Detail` can go.
  it.fails("a table whose IPv6 row leaves its subnet's zone blank, and is repeated", async () => {
    const table = "CIDR,Kind,Name,Zone\n10.0.0.0/16,range,,\nfd00::/56,range,,\n10.0.0.0/24,subnet,web,a\n";
    expectUsable(unwrap(await importing(table + "fd00::/64,subnet,web,\n".repeat(2))).plan);
  });

  it("what clouds and Terraform write", () => {
    const names = [
      "aws-same-names.json",
      "aws-subnets.yaml",
      "azure-first-page.json",
      "gcp-aggregated.json",
      "oci-subnet-list.json",
      "powershell-vnet.json",
      "raw.tfstate",
      "terraform-two-networks.json",
    ];
    return fuzz(anyMutantOf(names.map(readCase)), importing, ({ plan }) => expectUsable(plan));
  });

  const blocks = [24, 22, 28].map((length, index) =>
    spell({ first: 10 * 2 ** 24 + (index + 1) * 2 ** 16, length }, index),
  );

  it.each(Object.keys(LIST_READERS))("lists: %s", async (form) => {
    const samples = [...WRITERS, ...LOG_WRITERS]
      .filter(([id]) => id === form)
      .map(([, write]) => write(blocks));
    const options = runs(40, 1000);
    let reached = 0;
    await fc.assert(
      fc.asyncProperty(anyMutantOf(samples), async (mutant) => {
        const examined = await examineList(mutant);
        await expectAnswer(examined.list);
        if (examined.form?.id === form) reached++;

        // Naming the form takes the mutant to its reader even when it is no longer recognised.
        const list = await readAddressList(mutant, { form, skipInvalid: true });
        await expectAnswer(list);
        for (const { version, first, last } of list.ok ? list.value.set.ranges : [])
          expect(0n <= first && first <= last && last < 2n ** (version === 4 ? 32n : 128n)).toBe(true);
      }),
      options,
    );
    expect(reached / options.numRuns, "the share recognised").toBeGreaterThan(0.25);
  });
});
