import { strictEqual } from "node:assert";
import { importer, library } from "./library.ts";
import { ms, race, report } from "./report.ts";

const NETWORK = `variable "cidr" {}
variable "zones" { default = ["eu-west-1a", "eu-west-1b", "eu-west-1c"] }
resource "aws_vpc" "this" {
  cidr_block = var.cidr
}
resource "aws_subnet" "private" {
  count             = length(var.zones)
  vpc_id            = aws_vpc.this.id
  cidr_block        = cidrsubnet(aws_vpc.this.cidr_block, 4, count.index)
  availability_zone = var.zones[count.index]
  tags              = { Name = "private-\${count.index}" }
}
`;

/** A root module that calls so many local modules, each in a folder of its own. */
function reading(count: number): () => Promise<void> {
  const indexes = Array.from({ length: count }, (_, index) => index);
  const calls = indexes.map(
    (index) =>
      `module "m${index}" {\n  source = "./m${index}"\n  cidr = cidrsubnet("10.0.0.0/8", 12, ${index})\n}\n`,
  );
  const files = [
    { path: "main.tf", content: calls.join("") },
    ...indexes.map((index) => ({ path: `m${index}/main.tf`, content: NETWORK })),
  ];
  return async () => {
    const { networks } = library.unwrap(await importer.importPlan([{ name: "", content: { files } }])).plan;
    strictEqual(networks.flatMap(({ parts }) => parts).length, 3 * count);
  };
}

const subnet = (body: string) => `resource "aws_subnet" "a" {\n  ${body}\n}\n`;

export async function benchTerraform(): Promise<void> {
  const [few = NaN, many = NaN] = await race([reading(200), reading(2000)], 5);
  report("Terraform: 2,000 modules against 200", many / few, "×", { most: 13 }, `${ms(many)} and ${ms(few)}`);
  const endless = [
    subnet("count = 1e9"),
    subnet("cidr_block = aws_subnet.a.cidr_block"),
    subnet(
      "count = length([for a in range(1000) : [for b in range(1000) : [for c in range(1000) : a + c]]])",
    ),
  ];
  const times = await race(
    endless.map(
      (content) => async () => strictEqual((await importer.importPlan([{ name: "", content }])).ok, false),
    ),
    1,
  );
  const slowest = Math.max(...times);
  report(
    "Its slowest refusal, against reading 2,000 modules",
    slowest / many,
    "×",
    { most: 2 },
    times.map(ms).join(", "),
  );
}
