/**
 * Bars, gauges and graphs. Each is drawn through the public API, as a widget of your own would be.
 *
 * ```ts
 * import { openScreen } from "@deno-curses/curses";
 * import { Gauge, Graph } from "@deno-curses/curses/chart";
 * import { splitRows } from "@deno-curses/curses/layout";
 *
 * using screen = openScreen();
 * const [top, rest] = splitRows(screen.stdscr, [1, "fill"]);
 * const gauge = new Gauge(top, { label: "Heap" }), graph = new Graph(rest);
 * const timer = setInterval(() => {
 *   const { heapUsed, heapTotal } = Deno.memoryUsage();
 *   gauge.value = heapUsed / heapTotal;
 *   graph.push(heapUsed);
 * }, 500);
 * await screen.stdscr.nextEvent();
 * clearInterval(timer);
 * ```
 * @module
 */

export { barText } from "./widgets/chart/bar.ts";
export { Gauge, type GaugeOptions } from "./widgets/chart/gauge.ts";
export { Graph, type GraphOptions } from "./widgets/chart/graph.ts";
