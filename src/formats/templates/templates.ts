import { AKS } from "./aks.ts";
import { EKS } from "./eks.ts";
import { GKE } from "./gke.ts";
import { HUB_AND_SPOKES } from "./hub-and-spokes.ts";
import { OFFICE } from "./office.ts";
import { ORGANISATION } from "./organisation.ts";
import type { Template } from "./template.ts";
import { ZONES } from "./zones.ts";

export const TEMPLATES = {
  zones: ZONES,
  organisation: ORGANISATION,
  eks: EKS,
  gke: GKE,
  aks: AKS,
  hub: HUB_AND_SPOKES,
  office: OFFICE,
} as const satisfies Record<string, Template>;

export type TemplateId = keyof typeof TEMPLATES;
