import { fromInteger, widthOf, type Address } from "../../core/ip/address.ts";
import { fromBits, fromHex } from "../../core/ip/address-forms.ts";
import { parseAddress } from "../../core/ip/parse-address.ts";
import { fail, mapResult, type Result } from "../../core/result.ts";
import { addressReading, type AddressReading } from "./reading.ts";

function whole(address: Result<Address>, ...warnings: string[]): Result<AddressReading> {
  return mapResult(address, (value) =>
    addressReading({ ...value, length: widthOf(value.version) }, false, warnings),
  );
}

/** A PTR name is an address; a shorter name is the block of its zone. */
function readReverseName(name: string, isIpv4: boolean): Result<AddressReading> {
  const labels = name.split(".").reverse();
  const [most, bits] = isIpv4 ? [4, 8] : [32, 4];
  if (labels.length > most || (!isIpv4 && labels.some((label) => !/^[\da-f]$/i.test(label)))) {
    return fail(
      "bad-reverse-name",
      `A reverse name has at most ${most} labels, each one ${isIpv4 ? "octet" : "hex digit"}.`,
    );
  }
  const padded = [...labels, ...new Array<string>(most - labels.length).fill("0")];
  const address = isIpv4 ? parseAddress(padded.join(".")) : fromHex(padded.join(""));
  if (!address.ok) return fail(address.error.code, address.error.message);
  return mapResult(address, (value) =>
    addressReading({ ...value, length: labels.length * bits }, labels.length < most),
  );
}

/** An address as an integer, hex, bits or a reverse name. Undefined for text of any other shape. */
export function readNumber(text: string): Result<AddressReading> | undefined {
  const reverse = /^(.+)\.(in-addr\.arpa|ip6\.arpa|ip6\.int)\.?$/i.exec(text);
  if (reverse) return readReverseName(reverse[1] ?? "", reverse[2]?.toLowerCase() === "in-addr.arpa");
  if (/^[01]{8}([. ]?[01]{8}){3}$|^[01]{16}([: ]?[01]{16}){7}$/.test(text)) return whole(fromBits(text));
  if (/^\d{32}$/.test(text))
    return whole(fromHex(text), "Read these 32 digits as hex, not as a decimal integer.");
  if (/^0\d+$/.test(text))
    return whole(
      fromInteger(BigInt(text)),
      "Read the number as decimal. Some programs read a leading zero as octal.",
    );
  if (/^\d+$/.test(text)) return whole(fromInteger(BigInt(text)));
  if (/^(0x)?([\da-f]{8}|[\da-f]{32})$/i.test(text)) return whole(fromHex(text));
  if (/^0x[\da-f]+$/i.test(text)) return whole(fromInteger(BigInt(text)));
  return undefined;
}
