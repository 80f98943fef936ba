// What the name of a column or a key says about the values under it. Lists and plans both ask here.

export type Verdict = "permit" | "deny";
export type Side = "source" | "destination";

/** A name reduced to lower-case words: `IPv4_CidrBlock` becomes `ipv4 cidr block`. */
export function wordsOf(name: string): string {
  const spaced = name
    .slice(0, 200)
    .replace(/ipv(?=[46])/gi, " ipv")
    .replace(/IPs(?![a-z])/g, " ips ")
    .replace(/[Vv]Net/g, " vnet")
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/g, " ");
  return (spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).join(" ");
}

const MOST_REMEMBERED = 5000;

/** Files repeat a few names many times. */
function remembered<T>(compute: (name: string) => T): (name: string) => T {
  const known = new Map<string, T>();
  return (name) => {
    if (known.size > MOST_REMEMBERED) known.clear();
    if (!known.has(name)) known.set(name, compute(name));
    return known.get(name) as T;
  };
}

/** Whole words. Chinese has no spaces between them. */
const anyOf = (words: string) =>
  new RegExp(`(?:(?<!\\p{L})|(?=\\p{sc=Han}))(${words})(?:(?!\\p{L})|(?<=\\p{sc=Han}))`, "u");

const BLOCK_WORD =
  "cidrs?|prefix(es)?|sub ?nets?|networks?|nets?|(net)?blocks?|ranges?|scopes?|notation|subnetze?|netz(werk)?|(sous )?réseau|(sub)?red|(sub ?)?rede|подсеть|сеть|网段|子网";
const ADDRESS_WORD = `ips?|ipv[46]|(ip)?addr(ess(es)?)?|adresse|dirección|endereço|адрес|${BLOCK_WORD}`;
const ONLY_ADDRESS_WORD = `(${ADDRESS_WORD}|start|first|source)`;

/** Made only of words for addresses, so it is a header wherever it stands. */
export const ADDRESS_HEADER = new RegExp(`^${ONLY_ADDRESS_WORD}( ${ONLY_ADDRESS_WORD})*( from)?$`, "u");
export const NAMES_ADDRESSES = anyOf(ADDRESS_WORD);
export const NAMES_BLOCKS = anyOf(BLOCK_WORD);
export const NAMES_HOSTS = anyOf("ips?|ipv[46]|(ip)?addr(ess(es)?)?|hosts?|adresse");
export const NAMES_MASK =
  /mas[kcq]|máscara|маска|掩码|prefix|préfixe|prefijo|length|\blen\b|cidr|bits|slash|wildcard|^(subnet|network|netblock|range)$/;
export const NAMES_SIZE = anyOf("size|count|addresses|ips|hosts|value");
export const NAMES_FIRST = anyOf(
  "start\\w*|first|from|begin\\w*|low\\w*|min(imum)?|von|anfang|début|in[ií]cio|inicial|起始\\w*|开始\\w*",
);
export const NAMES_LAST = anyOf(
  "end(e|ing|ip|addr\\w*|range)?|last|to|stop|high\\w*|upper|max(imum)?|bis|fin(al)?|fim|结束\\w*",
);
/** The range of the network that a subnet is in. */
export const NAMES_PARENT =
  /^(vpc|vnet|vcn|parent|supernet|address space)\b|\b(vpc|vnet|vcn) (ipv[46] )?(cidr|address)/;
/** A column for each zone: `AZ-a`, `Zone 1`, `eu-west-1a`. It captures the zone. */
export const NAMES_ZONE =
  /^(?:(?:subnet|cidr) )?(?:(?:az|(?:availability )?zone) ?([a-f\d])|([a-z]{2}(?: [a-z]+)+ \d[a-z]))(?: (?:subnet|cidr))*$/;
const TIER = "public|private|isolated|intra|dmz|web|app|data|db|database|voice|guest|management|mgmt";
/** A column for each tier of one row's subnets. */
export const NAMES_TIER = new RegExp(
  `^((${TIER})( (${TIER}|subnets?|cidrs?|block|range|[a-f\\d]))*|(?!(peer|remote|old|new|next|previous|parent|source|destination|allowed|ipv[46]|ip) )[a-z]+ subnets?( cidrs?)?)$`,
);
export const NAMES_SECONDARY =
  /^(pods?|services?|secondary|alias)( (ip|ipv4|secondary|address))* (cidr|range|block)( \d)?$/;
export const NAMES_ACCOUNT = /^((aws|cloud) )?(account|subscription)( name| id| number)?$/;
export const NAMES_ENVIRONMENT = /^(env|environment|stage|account|subscription)( name)?$/;
export const NAMES_CLIENT = /^(remote|client) ?(addr|ip)(ess)?$/;
export const NAMES_NEXT_HOP = /next ?hop|gateway|\b(gw|via)\b/;
export const NAMES_VERDICT = /^(rule )?(action|access|effect|verdict|policy|decision|permission)$/;

/** Why an address under a name is not an entry. */
const ASIDES = [
  [
    "a version number",
    anyOf("versions?|ver|firmware|revision|release|build|oid|serial|tag|image|agent|schema"),
  ],
  ["a mask", /(mask|masque|maske|máscara|mascara|маска|掩码|wildcard)( v?\d| address)?$/],
  [
    "a gateway",
    anyOf(
      "(default)?gateways?|gw|routers?|next ?hops?|via|passerelle|puerta|standardgateway|шлюз|网关|vip|hsrp|vrrp|svi|prefsrc",
    ),
  ],
  [
    "a server",
    anyOf(
      "dns\\w*|name ?servers?|forwarders?|resolvers?|ntp\\w*|wins|dhcp ?(servers?|relay)|relays?|helpers?|tftp|syslog|next server|endpoint|listen|bind",
    ),
  ],
  ["a DHCP option", /^(dhcp )?option( ?\d+| data| value)$/],
  ["a broadcast address", anyOf("broadcast|brd|bcast|difusión|diffusion")],
  [
    "part of a block",
    anyOf(
      "use?able|dhcp\\w*|pools?|leases?|reservations?|(first|last|min|max) (host|available)|host ?(range|min|max)|assignable|exclusions?",
    ),
  ],
  [
    "part of a remark",
    /(^| )(notes?|comments?|remarks?|desc(ription)?|message|reason|title|label|name|hostname|ids?|arn|urls?|uri|link)$/,
  ],
] as const;

export type Aside = (typeof ASIDES)[number][0] | "a label";

export const asideOf = remembered((words: string): Aside | undefined => {
  // These are ways of saying which block; and it is a NAT gateway's addresses that others allow.
  if (/^(network|subnet|net|scope) ?id$|nat gateway/.test(words)) return undefined;
  return ASIDES.find(([, pattern]) => pattern.test(words))?.[0];
});

const PERMITS = anyOf("permit(ted|s)?|allow(ed|s)?|accept(ed)?|(white|allow) ?list(ed|s)?|trusted|pass");
const DENIES = anyOf(
  "den(y|ied|ies)|drop(ped)?|reject(ed)?|blocked|(black|block|deny) ?list(ed|s)?|ban(s|ned)?|forbidden|discard",
);
const EXCEPTS = anyOf(
  "except(ions?)?|exclud(e|es|ed|ing)|nomatch|disallow(ed)?|^not (ips?|nets|cidrs?|address(es)?|remote|allowed)",
);

/** What a name says should happen to its addresses. `except` takes them out of the list around them. */
export const verdictIn = remembered((words: string): Verdict | "except" | undefined => {
  return EXCEPTS.test(words)
    ? "except"
    : DENIES.test(words)
      ? "deny"
      : PERMITS.test(words)
        ? "permit"
        : undefined;
});

/** The same, of one word that stands as a rule's action. */
export function verdictOf(word: string): Verdict | undefined {
  if (word.length > 10) return undefined;
  if (/^(permit(ted)?|allow(ed)?|accept|pass|whitelist|ok)$/i.test(word)) return "permit";
  return /^(deny|denied|drop|reject|block(ed)?|blacklist|discard|refuse)$/i.test(word) ? "deny" : undefined;
}

export const sideIn = remembered((words: string): Side | undefined => {
  if (/\b(sources?|src|ingress|inbound)\b|^ip permissions$/.test(words)) return "source";
  return /\b(destinations?|dest|dst|egress|outbound)\b/.test(words) ? "destination" : undefined;
});

/** What a column or key and its value say of their row: `action: deny`, `type: exclude`, `allowed: no`. */
export function verdictOfSetting(words: string, written: string): Verdict | "except" | undefined {
  const value = written.trim();
  if (value.length > 20) return undefined;
  const flag = /^(true|yes|y|1)$/i.test(value) ? true : /^(false|no|n|0)$/i.test(value) ? false : undefined;
  if (flag !== undefined) {
    const own = words.replace(/^is /, "");
    const named = /^(negated?|invert(ed)?|exclude[d]?|except)$/.test(own) ? "except" : verdictOf(own);
    return flag
      ? named
      : named === "permit" || /^included?$/.test(own)
        ? "deny"
        : named === "deny"
          ? "permit"
          : undefined;
  }
  if (/^(exclud(e|ed)|exclusion|except|nomatch)$/i.test(value)) return "except";
  if (words === "mode") return /challenge$/.test(value) ? "deny" : verdictOf(value);
  if (!NAMES_VERDICT.test(words)) return /^(ok|pass|block)$/i.test(value) ? undefined : verdictOf(value);
  return /^included?$/i.test(value)
    ? "permit"
    : (verdictOf(value) ?? (/^\S+$/.test(value) ? verdictIn(wordsOf(value)) : undefined));
}

/** A column or key that switches a row off, and the values that do so. */
export function isSwitchedOff(words: string, value: string): boolean {
  return /^(is )?(enabled|active)$/.test(words)
    ? /^(false|no|0)$/i.test(value)
    : /^(status|state)$/.test(words)
      ? /^(deleted|removed|absent|disabled|retired|expired|revoked|rejected|decommissioned)$/i.test(value)
      : /^(is )?(disabled|inactive|deleted?|removed)$/.test(words) && /^(true|yes|1)$/i.test(value);
}

/** What a column of text is to a plan. The first pattern that matches wins, and each role is given once. */
export const TEXT_NAMES = [
  ["network", /^(vrf|vpc|vnet|vcn|virtual network|network)( name| id)?$/],
  ["name", /^((subnet|vlan|display|tag) )?name( tag)?$|^(subnet|label|title|nom|nombre|bezeichnung)$/],
  ["zone", /^(availability )?zone$|^az$/],
  ["region", /^region$/],
  ["provider", /^(cloud|provider|cloud provider)$/],
  ["color", /^colou?r$/],
  ["locked", /^(locked|deployed)$/],
  ["note", /^(notes?|comments?|remarks?)$/],
] as const;

/** It serves as the name if there is none, and else as the note. */
export const NAMES_PURPOSE = /^(description|desc|purpose|usage|(allocated|assigned) to|used (by|for))$/;
