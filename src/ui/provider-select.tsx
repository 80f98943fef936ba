import type { ReactNode } from "react";
import { PROVIDER_IDS, PROVIDER_LABELS, type Provider } from "../core/providers/ids.ts";
import { Select } from "./fields.tsx";

const CHOICES = PROVIDER_IDS.map((id) => [id, PROVIDER_LABELS[id]] as const);

interface Props {
  readonly value: Provider;
  readonly onValue: (provider: Provider) => void;
  readonly "aria-label"?: string;
  readonly className?: string;
  readonly disabled?: boolean;
  readonly onFocus?: () => void;
}

export function ProviderSelect(props: Props): ReactNode {
  return <Select choices={CHOICES} {...props} />;
}
