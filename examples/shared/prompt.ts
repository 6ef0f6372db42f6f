// A line of input in a pane, while the program carries on around it.
import { A_NORMAL, style, type Window } from "../../mod.ts";
import { Form } from "../../src/form.ts";
import { ORANGE } from "./colors.ts";

const styles = { label: style({ fg: ORANGE, bold: true }), field: A_NORMAL, current: A_NORMAL };

export type Prompt = Form<readonly [{ name: "text"; label: string; default: string }]>;

export function promptIn(pane: Window, label: string, text = ""): Prompt {
  return new Form(pane, {
    fields: [{ name: "text", label, default: text }],
    buttons: false,
    styles,
  });
}
