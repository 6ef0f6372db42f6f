// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// What the SSH config example says that ssh will do with a file. `ssh -G` is the oracle: it prints
// the settings for a host, and connects nowhere.
import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { encode } from "../../examples/ssh_config/bytes.ts";
import { hostsIn } from "../../examples/ssh_config/config.ts";
import { readLines } from "../../examples/ssh_config/lines.ts";
import { Precedence } from "../../examples/ssh_config/precedence.ts";
import { itWith, outputOf } from "../support/needs.ts";

const INCLUDED = {
  "d/10-b": "Host db\n User dba\n",
  "d/20-a": "User second\n",
  "d/30-c": "User third\n",
  "d/.hidden": "User hidden\n",
  "marked": "\ufeffUser a\n",
  "misspelt": "Usr a\n",
  "loop": "Include loop loop\n",
};

/** A home folder with a config and the files above, which is `$HOME` while it lasts. */
function homeWith(text) {
  const before = Deno.env.get("HOME"), home = Deno.makeTempDirSync(), path = `${home}/.ssh/config`;
  Deno.mkdirSync(`${home}/.ssh/d`, { recursive: true });
  for (const [name, content] of Object.entries({ ...INCLUDED, config: text })) {
    Deno.writeFileSync(`${home}/.ssh/${name}`, encode(content), { mode: 0o600 });
  }
  Deno.env.set("HOME", home);
  const { lines, fault } = readLines(path, text);
  return {
    fault: fault?.replaceAll(home, "~") ?? null,
    overrides: () =>
      new Precedence(lines).overrides(hostsIn(text).at(-1))
        .map(({ key, name, reason }) => `${name} ${key}: ${reason.replaceAll(home, "~")}`),
    ssh: () => outputOf("ssh", ["-G", "-F", path, "web"]),
    [Symbol.dispose]() {
      if (before === undefined) Deno.env.delete("HOME");
      else Deno.env.set("HOME", before);
      Deno.removeSync(home, { recursive: true });
    },
  };
}

const OWN = "Host web\n User me\n ProxyJump gate\n IdentityFile key\n";
const ABOVE = {
  "Host *\n User root\n": 'web user: line 2 wins: "User root" under "Host *"',
  "user=root\n": 'web user: line 1 wins: "user root"',
  "Host a w?b\n User root\n User b\n": 'web user: line 2 wins: "User root" under "Host a w?b"',
  "Host web\n User root\n": 'web user: line 2 wins: "User root" under "Host web"',
  "Include d/*\n": 'web user: line 1 of ~/.ssh/d/20-a wins: "User second"',
  "Host *\n Include absent ~/.ssh/d/[!2][0-9]-?\n":
    'web user: line 1 of ~/.ssh/d/30-c wins: "User third" under "Host *"',
  "ProxyCommand nc %h\n": 'web proxyjump: line 1 wins: "ProxyCommand nc %h"',
  "ProxyCommand none\n": 'web proxyjump: line 1 wins: "ProxyCommand none"',
  "HostName %h.lan\nMatch host *.LAN\n User root\n":
    'web user: line 3 wins: "User root" under "Match host *.LAN"',
  "Match all\n User root\n": 'web user: line 2 wins: "User root" under "Match all"',
  "Host db WEB\n User root\n": null,
  "Host * !web\n User root\n": null,
  "Host db\n Include d/20-a\n": null,
  "Include d/10-b\n": null,
  "Match final\n User root\n": null,
  "Match !originalhost web\n User root\n": null,
  "User me\nIdentityFile other\n": null,
};

const FAULTS = {
  "\ufeff# notes\n": "line 1 has a byte-order mark; save the file as UTF-8 without one",
  "Host a\n\ufeffHost b\n": "line 2 has a byte-order mark; save the file as UTF-8 without one",
  "Include marked\n":
    "in ~/.ssh/marked, line 1 has a byte-order mark; save the file as UTF-8 without one",
  "Include loop\n": "~/.ssh/loop includes itself",
  "Host a\n\u00a0User b\n": "line 2 has U+00A0 where a keyword or a space belongs",
  "User\udca0b\n": "line 1 has byte A0 where a keyword or a space belongs",
  "User: b\n": 'line 1 has ":" where a keyword or a space belongs',
  "User\r\n": "line 1 has no value after User",
  "User 'b\n": "line 1 has an open quote",
  "Host a\n Prot 22\n": "line 2 has the unknown keyword Prot",
  "Include misspelt\n": "in ~/.ssh/misspelt, line 1 has the unknown keyword Usr",
  "Prot 22\nIgnoreUnknown Prot\n": "line 1 has the unknown keyword Prot",
  "IgnoreUnknown UseKeychain,US?\nUseKeychain yes\nInclude misspelt\n": null,
  "Host a\n Port notanumber\n": "line 2 needs a port from 1 to 65535 after Port",
  "port=0\n": "line 1 needs a port from 1 to 65535 after port",
  "Port 65536\n": "line 1 needs a port from 1 to 65535 after Port",
  "ProxyJump a,me@b:x2\n": "line 1 needs a port from 1 to 65535 after ProxyJump",
  "ServerAliveInterval often\n":
    "line 1 needs a time such as 90 or 1m30s after ServerAliveInterval",
  "IdentityFile my key\n":
    "line 1 needs one value (in quotes, if it has spaces) after IdentityFile",
  'User ""\n': "line 1 needs one value (in quotes, if it has spaces) after User",
  "Port 65535\nProtocol 2\nServerAliveInterval 1m30s\nProxyJump a:b@c,[::1]:22,ssh://d:2\n": null,
  "# \ufeff caf\udce9 it's\r\n \r\nUser = 'a' # it's\n": null,
};

describe("in an SSH config", () => {
  it("the earlier line that wins is named", () => {
    for (const [above, expected] of Object.entries(ABOVE)) {
      using home = homeWith(above + OWN);
      assertEquals(home.overrides(), expected ? [expected] : [], above);
    }
  });

  it("a ProxyCommand in the host's own block wins only if it comes first", () => {
    using first = homeWith("Host web\n ProxyCommand nc\n ProxyJump gate\n");
    assertEquals(first.overrides(), [
      'web proxyjump: line 2 wins: "ProxyCommand nc" under "Host web"',
    ]);
    using second = homeWith("Host web\n ProxyJump gate\n ProxyCommand nc\n");
    assertEquals(second.overrides(), []);
  });

  it("each name is judged alone, and an exception to a pattern is no override", () => {
    using home = homeWith("Host a b.lan *.org\n Port 1\nHost a c *.lan *.x.org\n Port 2\n");
    assertEquals(home.overrides().map((text) => text.split(":")[0]), ["a port", "*.x.org port"]);
  });

  it("what only ssh can judge is said to be uncertain", () => {
    for (const above of ["Match exec false\n User root\n", "Include %h.conf\n"]) {
      using home = homeWith(above + OWN);
      assertMatch(home.overrides()[0], /^web user: line \d may win: .*(exec false|not read)/);
    }
  });

  it("what makes ssh reject the file is named", () => {
    for (const [text, expected] of Object.entries(FAULTS)) {
      using home = homeWith(text);
      assertEquals(home.fault, expected);
    }
  });

  itWith("OpenSSH", "a port's name is judged by this system's list, as ssh does", () => {
    for (const name of ["ssh", "www", "SSH", "bootps"]) {
      using home = homeWith(`Port ${name}\n`);
      assertEquals(home.fault === null, home.ssh() !== null, name);
    }
  });

  itWith("OpenSSH", "ssh agrees with all of that", () => {
    for (const [above, expected] of Object.entries(ABOVE)) {
      using home = homeWith(above + OWN);
      const taken = home.ssh().split("\n");
      const ignored = ["user me", "proxyjump gate", "identityfile key"]
        .filter((setting) => !taken.includes(setting)).map((setting) => setting.split(" ")[0]);
      assertEquals(ignored, expected ? [/^web (\w+)/.exec(expected)[1]] : [], above);
    }
    for (const [text, fault] of Object.entries(FAULTS)) {
      using home = homeWith(text);
      assertEquals(home.ssh() === null, fault !== null, text);
    }
  });
});
