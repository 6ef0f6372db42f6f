// Prints the milliseconds that blessed's log widget takes to be given a file's lines, and to draw once.
import blessed from "blessed";
import { readFileSync } from "node:fs";
import process from "node:process";
import { Writable } from "node:stream";

const output = Object.assign(new Writable(), { columns: 120, rows: 50, write: () => true });
const screen = blessed.screen({ output, terminal: "xterm-256color", fullUnicode: true });
const log = blessed.log({ parent: screen });
const lines = readFileSync(process.argv[2], "utf8").split("\n");

const start = performance.now();
for (const line of lines) log.add(line);
screen.render();
console.log(performance.now() - start);
screen.destroy();
process.exit();
