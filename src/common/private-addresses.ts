/** Networks that the public internet can't reach, as first address and prefix length. */
const PRIVATE_V4: readonly (readonly [string, number])[] = [
  ["0.0.0.0", 8],
  ["10.0.0.0", 8],
  ["100.64.0.0", 10],
  ["127.0.0.0", 8],
  ["169.254.0.0", 16],
  ["172.16.0.0", 12],
  ["192.0.0.0", 24],
  ["192.168.0.0", 16],
  ["224.0.0.0", 3],
];
/** VPNs answer for every name with a made-up address from here, and carry the connection to the real one. */
const VPN_STAND_INS = ["198.18.0.0", 15] as const;
/** A name without a dot, or with an ending that the public internet does not give out. */
const LOCAL_NAME = /^[^.]+\.?$|(^|\.)(localhost|localdomain|local|internal|intranet|lan|corp|home|home\.arpa)\.?$/;
const DOTTED = /^[\d.]+$/;

function numberOf(dotted: string): number {
  return dotted.split(".").reduce((sum, part) => sum * 256 + Number(part), 0);
}

function isWithin(address: number, [first, bits]: readonly [string, number]): boolean {
  return (address ^ numberOf(first)) >>> (32 - bits) === 0;
}

function isPrivateV4(address: number): boolean {
  return [...PRIVATE_V4, VPN_STAND_INS].some((network) => isWithin(address, network));
}

function groupsOf(v6: string): number[] {
  const [before, after = []] = v6.split("::").map((half) => (half ? half.split(":").map((g) => parseInt(g, 16)) : []));
  return [...before, ...new Array(8 - before.length - after.length).fill(0), ...after];
}

function isPrivateV6(groups: number[]): boolean {
  const isMapped = groups.slice(0, 5).every((group) => group === 0) && groups[5] === 0xffff;
  const isTranslated = groups[0] === 0x64 && groups[1] === 0xff9b && groups[2] === 0;
  if (isMapped || isTranslated) return isPrivateV4(groups[6] * 0x10000 + groups[7]);
  if (groups[0] === 0x2002) return isPrivateV4(groups[1] * 0x10000 + groups[2]);
  // Only 2000::/3 is given out for the public internet.
  return groups[0] >> 13 !== 1;
}

/** For an address or a host name. A name that is not local by definition counts as public until it is connected to. */
export function isPrivateHost(host: string): boolean {
  const bracketed = host.includes(":") && !host.startsWith("[") ? `[${host}]` : host;
  // The URL parser reduces every spelling of an address to one.
  const name = URL.parse(`http://${bracketed}/`)?.hostname;
  if (name === undefined) return true;
  if (name.startsWith("[")) return isPrivateV6(groupsOf(name.slice(1, -1)));
  return DOTTED.test(name) ? isPrivateV4(numberOf(name)) : LOCAL_NAME.test(name);
}

/** For the address behind a name or a page. A VPN's stand-in may be anyone's, so it earns no trust and needs none. */
export function isPrivateAddress(address: string): boolean {
  return isPrivateHost(address) && !(DOTTED.test(address) && isWithin(numberOf(address), VPN_STAND_INS));
}
