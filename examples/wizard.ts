// A set-up wizard. It only pretends: it changes nothing on the machine, and its last step fails.
//
//   deno run --allow-ffi --allow-read --allow-run examples/wizard.ts [ANSWERS.json]
//
// A file of answers fills the fields in. With no terminal, as under cron, they are checked and used.
import { ask, confirm, progress } from "../src/dialog.ts";
import { type Answers, PARTS, readAnswers } from "./wizard/answers.ts";

const USAGE = "usage: wizard [ANSWERS.json]";
const options = { title: "Set up", width: 72 };

// Answers that will not do, and a step that fails, are the user's to mend. They need no stack trace.
function fail(error: Error): never {
  console.error(`wizard: ${error.message.replace(/(?!\n)\p{Cc}/gu, "?")}`);
  Deno.exit(1);
}

function givenAnswers([path, ...extra]: string[]): Answers {
  if (path === "--help" || path === "-h") {
    console.log(USAGE);
    Deno.exit();
  }
  if (path?.startsWith("-") || extra.length > 0) fail(new Error(USAGE));
  try {
    return path ? readAnswers(path) : {};
  } catch (error) {
    fail(error as Error);
  }
}

/** Shows the summary. False if the user wants to go back. */
function review({ host, port, certificate, parts }: Answers): Promise<boolean> {
  const summary = `Address      ${host}:${port}
Certificate  ${certificate ?? "none"}
Parts        ${parts?.join(", ")}`;
  const buttons = { submit: "Install", cancel: "Back" };
  return confirm(summary, { title: "Review", buttons, default: true, unattended: true });
}

const given = givenAnswers(Deno.args);
const answers = await ask("", [
  { page: "The server", name: "host", label: "Host", default: given.host, required: true },
  {
    name: "port",
    label: "Port",
    type: "integer",
    default: given.port ?? 8080,
    min: 1,
    max: 65535,
    required: true,
  },
  { name: "tls", label: "Use TLS", type: "checkbox", default: given.tls },
  {
    page: "Its certificate",
    name: "certificate",
    label: "File",
    type: "path",
    default: given.certificate,
    required: true,
    when: ({ tls }) => tls,
  },
  {
    page: "What to install",
    name: "parts",
    label: "Parts",
    type: "checklist",
    choices: PARTS,
    default: given.parts ?? ["web"],
    required: true,
  },
  {
    page: "The administrator",
    name: "password",
    label: "Password",
    type: "password",
    default: given.password,
    required: true,
  },
  { name: "again", label: "Again", type: "password", default: given.password, required: true },
], {
  ...options,
  buttons: { submit: "Review" },
  unattended: "defaults",
  confirmCancel: true,
  async validate(values) {
    if (values.password !== values.again) return { name: "again", message: "The passwords differ" };
    // The summary is the last check, so that Back can return to the first page with every answer.
    return await review(values) ? null : { name: "host", message: "" };
  },
}).catch(fail);
if (answers === null) Deno.exit(1);

const steps = [
  ...answers.parts.map((part) => ["echo", `Would install ${part}`]),
  ["ls", "/no/such/folder"],
];
await progress("Installing", async ({ update, log, signal }) => {
  for (const [i, [command, ...args]] of steps.entries()) {
    update(i / steps.length, `Step ${i + 1} of ${steps.length}`);
    const { success } = await log.spawn(command, { args, signal }).status;
    if (!success) throw new Error(`Step ${i + 1} failed`);
  }
}, { ...options, unattended: true }).catch(fail);
