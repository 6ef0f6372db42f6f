/**
 * The values that ssh refuses, for the settings that the form edits.
 * @module
 */

import { isGranted } from "../shared/program.ts";

const SERVICES = "/etc/services";
/** Keywords that take exactly one word. */
const SINGLE = ["hostname", "user", "port", "identityfile", "forwardagent", "serveraliveinterval"];

/** Whether the system has a TCP port by this name, such as `ssh`. True if its list cannot be read. */
function isService(name: string): boolean {
  if (!isGranted({ name: "read", path: SERVICES })) return true;
  try {
    return Deno.readTextFileSync(SERVICES).split("\n").some((line) => {
      const [service, port, ...aliases] = line.replace(/#.*/, "").trim().split(/\s+/);
      return port?.endsWith("/tcp") && [service, ...aliases].includes(name);
    });
  } catch {
    return true;
  }
}

function isPort(word: string): boolean {
  return /^\+?\d+$/.test(word) ? Number(word) >= 1 && Number(word) <= 65535 : isService(word);
}

/** The ports in a list such as `me@gate:2222,[::1]:22`. Those of `ssh://` addresses are left out. */
function portsOfJumps(list: string): string[] {
  return list.split(",").filter((jump) => !jump.startsWith("ssh://"))
    .flatMap((jump) => /^(?:.*@)?(?:\[.*\]|[^:@[]*):([^@]+)$/.exec(jump)?.[1] ?? []);
}

/** What a keyword needs, if ssh would refuse these words after it; otherwise `null`. */
export function unmetNeed(key: string, words: string[]): string | null {
  const [word = ""] = words;
  if (SINGLE.includes(key) && (words.length !== 1 || word === "")) {
    return "one value (in quotes, if it has spaces)";
  }
  const ports = key === "port" ? words : key === "proxyjump" ? portsOfJumps(word) : [];
  if (!ports.every(isPort)) return "a port from 1 to 65535";
  if (key === "serveraliveinterval" && !/^(none|\+?[\d.]+([smhdw][\d.]+)*[smhdw]?)$/i.test(word)) {
    return "a time such as 90 or 1m30s";
  }
  return null;
}
