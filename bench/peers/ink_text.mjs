// Ink's first picture, for start_up.ts.
import { render, Text, useApp, useInput } from "ink";
import { createElement } from "react";

function Greeting() {
  const { exit } = useApp();
  useInput(() => exit());
  return createElement(Text, null, "Hello");
}

render(createElement(Greeting));
