import type { ReactNode } from "react";
import { PROVIDER_IDS, PROVIDERS, type Provider } from "../core/providers/providers.ts";
import { Select } from "./fields.tsx";

const CHOICES = PROVIDER_IDS.map((id) => [id, PROVIDERS[id].label] as const);

interface Props {
  readonly value: Provider;
  readonly onValue: (provider: Provider) => void;
  readonly "aria-label"?: string;
  readonly className?: string;
  readonly disabled?: boolean;
}

export function ProviderSelect(props: Props): ReactNode {
  return <Select choices={CHOICES} {...props} />;
}
