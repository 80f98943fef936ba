import type { Provider } from "../../../core/providers/ids.ts";
import type { Result } from "../../../core/result.ts";
import type { Deployment } from "../../export/code/deployment.ts";
import type { Body } from "../../export/code/hcl.ts";
import type { Inputs } from "../../export/code/target.ts";
import type { Value } from "../evaluate/values.ts";

export type Argument = string | number | boolean | readonly Argument[] | Arguments;

/** The arguments of a module call that a plan stands for. One that has its default is left out. */
export interface Arguments {
  readonly [name: string]: Argument | undefined;
}

export interface Call {
  readonly arguments: Arguments;
  /** Goes above the call. */
  readonly comment?: string;
  readonly cautions?: readonly string[];
}

/** A module of the Terraform Registry that is read and written without its files. */
export interface RegistryModule {
  readonly provider: Provider;
  readonly source: string;
  readonly version: string;
  /** Its `owner/name` on GitHub. */
  readonly repository: string;
  /** What it makes of its inputs, as far as a plan goes, in Terraform. */
  readonly model: string;
  /** The argument that gives the resources of the model that have this label. */
  readonly argumentFor: (label: string) => string;
  /** The resource address in the real module, where that differs from the model's. */
  readonly addressOf?: (inModel: string) => string;
  /** How many modules of its own lie between the call and its network. */
  readonly networkDepth?: number;
  /** Inputs that decide where a subnet is, or its name, and that a plan cannot show. They are kept as read. */
  readonly keptInputs?: readonly string[];
  /** The network is replaced when this input changes. */
  readonly permanentInput: string;
  /** What a user should know of a call, that the plan does not show. */
  readonly remarkOn?: (call: {
    readonly address: string;
    argument: (name: string) => Value;
  }) => string | undefined;
  /** `earlier` are the arguments that were read, if the network came from a call of this module. */
  readonly callFor: (network: Deployment, earlier?: Arguments) => Result<Call>;
  /** The arguments that a whole call needs besides. `first` is the plan's first network on this cloud. */
  readonly otherArguments: (network: Deployment, inputs: Inputs, first: Deployment) => Body;
}
