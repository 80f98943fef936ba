// What the name of a column or a key says about the values under it. Lists and plans both ask here.

/** What a file says is to be done with an entry. `except` takes it out of the entries around it. */
export type Action = "none" | "permit" | "deny" | "except" | "unknown";
export type Verdict = Extract<Action, "permit" | "deny">;
export type Side = "source" | "destination";

const MOST_REMEMBERED = 5000;

/** Files repeat a few names many times. */
export function remembered<T>(compute: (name: string) => T): (name: string) => T {
  const known = new Map<string, T>();
  return (name) => {
    if (known.has(name)) return known.get(name) as T;
    if (known.size > MOST_REMEMBERED) known.clear();
    const value = compute(name);
    known.set(name, value);
    return value;
  };
}

/** A name reduced to lower-case words: `IPv4_CidrBlock` becomes `ipv4 cidr block`. */
export const wordsOf = remembered((name: string): string => {
  const spaced = name
    .slice(0, 200)
    .normalize("NFKC")
    .replace(/ipv(?=[46])/gi, " ipv")
    .replace(/IPs(?![a-z])/g, " ips ")
    .replace(/[Vv]Net/g, " vnet")
    .replace(/(?<![a-z])(src|dst|dest|source)(?=ip|addr|net|port)/gi, "$1 ")
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/g, " ");
  return (spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).join(" ");
});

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
  /^(vpc|vnet|vcn|parent|supernet)\b|\baddress spaces?\b|\b(vpc|vnet|vcn|virtual network) (ipv[46] |ip )?(cidr|address|prefix|range)|^cidr( block)? (vpc|vnet|vcn)\b/;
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
export const NAMES_ACTION = /^(?!.*\bdefault\b)((\w+ )*action|(rule )?(effect|verdict|decision))( type)?$/;
/** The key of a map whose own keys are names. */
export const NAMES_COLLECTION =
  /\b(sub(net(work)?)?s|s?nets|networks|vpcs|vnets|vcns|vlans|spokes|sites|environments|envs|zones|azs|hosts|ips|addresses|cidrs|ranges|prefixes|blocks|rules|(allow|white|block|black|deny)? ?lists?)$/;

/** Why an address under a name is not an entry. */
const IGNORE_REASONS = [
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

export type IgnoreReason = (typeof IGNORE_REASONS)[number][0] | "a label" | "another setting";

export const ignoreReasonOf = remembered((words: string): IgnoreReason | undefined => {
  // These are ways of saying which block; and it is a NAT gateway's addresses that others allow.
  if (/^(network|subnet|net|scope) ?id$|nat gateway/.test(words)) return undefined;
  return IGNORE_REASONS.find(([, pattern]) => pattern.test(words))?.[0];
});

/** The one vocabulary of actions. A `weak` word is also an ordinary one, so it counts only where it stands alone. */
const ACTION_WORDS = {
  except: {
    strong:
      "except(ions?|ing)?|exclu(de[sd]?|ding|sion)|nomatch|disallow(ed)?( ?ips)?|^not (ips?|nets|cidrs?|address(es)?|remote)",
    weak: "!|negated?|invert(ed)?",
  },
  deny: {
    strong:
      "den(y|ied|ies)|drop(ped)?|reject(ed)?|blocked|(black|block|deny) ?list(ed|s)?|ban(s|ned)?|forbidden|discard|^not (allowed|permitted)",
    weak: "block|refuse|(js |managed )?challenge",
  },
  permit: {
    strong: "permit(ted|s)?|allow(ed|s)?|accept(ed)?|(white|allow) ?list(ed|s)?|trusted",
    weak: "pass|ok|direct|approved|included?",
  },
};
const ACTIONS = (["except", "deny", "permit"] as const).map((action) => {
  const { strong, weak } = ACTION_WORDS[action];
  return { action, inName: anyOf(strong), alone: new RegExp(`^(${strong}|${weak})$`) };
});

/** Words that change a meaning in a way that cannot be known. */
export const NEGATION =
  /\b(not|no|non|never|don t|but|without|minus|unless|removed?|deleted?|del|disabled?|ignored?)\b/;

/** What the name of a key, a column or a section says of the addresses under it. */
export const actionIn = remembered((words: string): Action => {
  const found = ACTIONS.find(
    ({ inName, alone }) => inName.test(words) || (words !== "block" && alone.test(words)),
  );
  return found?.action === "permit" && NEGATION.test(words) ? "unknown" : (found?.action ?? "none");
});

/** The action that a word names by itself, such as a rule's keyword. */
export const actionOfWord = remembered((word: string): Action => {
  const words = word === "!" ? word : wordsOf(word);
  return ACTIONS.find(({ alone }) => alone.test(words))?.action ?? "unknown";
});

/** For a word that may as well be something else. */
export function verdictOf(word: string): Verdict | undefined {
  const action = actionOfWord(word);
  return action === "permit" || action === "deny" ? action : undefined;
}

/** What a name says of the addresses that it stands over. Alone, `block` then denies. */
export const actionOfName = (name: string): Action => verdictOf(name) ?? actionIn(wordsOf(name));

export const sideIn = remembered((words: string): Side | undefined => {
  if (/\b(sources?|src|saddr|ingress|inbound)\b|^ip permissions$/.test(words)) return "source";
  return /\b(destinations?|dest|dst|daddr|egress|outbound)\b/.test(words) ? "destination" : undefined;
});

/** In place of a rule's source or destination. */
export const ANY_ADDRESS = /^(any[46]?|all|\*)$/i;

export function flagOf(value: string): boolean | undefined {
  return /^(true|yes|y|1|x|on|✓)$/i.test(value)
    ? true
    : /^(false|no|n|0|off)$/i.test(value)
      ? false
      : undefined;
}

/** What a cell under a title says of its row: `action: deny`, `type: exclude`, `allowed: no`, `denied: […]`, `Action.Block`. */
export function actionOfCell(words: string, value: string): Action {
  if (value === "") return "none";
  const nested = /^(?:rule )?action (?!type$)(\w+)/.exec(words)?.[1];
  if (nested) return actionOfWord(nested);
  const named = actionOfWord(words.replace(/^is /, ""));
  const flag = value.startsWith("[") ? true : flagOf(value);
  if (named === "unknown" || flag === undefined)
    return value.length > 30 ? "unknown" : actionOfWord(value.replace(/\(\d+\)$/, ""));
  return flag ? named : named === "permit" ? "deny" : "none";
}

/** A column or key that switches a row off, and the values that do so. */
export function isSwitchedOff(words: string, value: string): boolean {
  if (/^(is )?(enabled?|active)$/.test(words)) return flagOf(value) === false;
  if (/^(is )?(disabled?|inactive|deleted?|removed|preview)$/.test(words)) return flagOf(value) === true;
  return /^(rule )?(status|state)$/.test(words) && WITHDRAWN.test(value.toLowerCase());
}

/** It says no more than that an entry is out of use. */
export const WITHDRAWN =
  /^(inactive|disabled|removed|deleted|absent|retired|expired|revoked|rejected|decommissioned|no longer \w+|(do )?not (in )?used?)$/;

/** What a column of text is to a plan. They are tried in order, and each role is given once. */
export const TEXT_NAMES = [
  ["network", /^(vrf|vpc|vnet|vcn|virtual network|network)( name| id)?$/],
  [
    "name",
    /^((sub)?(net)? ?|(vlan|display|tags?|metadata|range) )name( tag)?$|^(subnet|label|title|nom|nombre|nome|bezeichnung|名称)$/,
  ],
  ["zone", /^(subnet )?(availability )?zones?( name)?$|^(subnet )?azs?$/],
  ["region", /^((aws|azure|gcp|cloud|subnet|metadata|default) )?region$/],
  // A plain "Domain" may be a DNS name, and to guess wrong would hide overlaps.
  ["domain", /^(routing|route) domains?$/],
  ["provider", /^(cloud|provider|csp|cloud provider)$/],
  ["color", /^colou?r$/],
  ["locked", /^(locked|deployed)$/],
  ["note", /^(notes?|comments?|remarks?)$/],
  ["name", /^(resource|segment|object|scope|lan) name$|^(vlan|segment)$/],
  ["name", /^(description|desc|purpose|usage|(allocated|assigned) to|used (by|for))$/],
  ["note", /^(description|desc|purpose|usage|(allocated|assigned) to|used (by|for))$/],
] as const;
