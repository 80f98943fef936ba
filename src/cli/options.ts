import { Option } from "commander";
import { PROVIDER_IDS } from "../core/providers/ids.ts";

export function providerOption(description = "count usable addresses by a provider's rules"): Option {
  return new Option("--provider <name>", description).choices(PROVIDER_IDS);
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

export function skipInvalidOption(): Option {
  return new Option("--skip-invalid", "go on without the lines that cannot be read");
}
