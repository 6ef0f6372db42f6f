import type { Attribute, Window } from "../../mod.ts";
import type * as chart from "../../src/chart.ts";
import { type Exports, type Members, same, type Type } from "./exact.ts";

same<Exports<typeof chart, Module>>();
interface Module {
  barText: (fraction: number | null, width: number) => string;
  Gauge: typeof chart.Gauge;
  Graph: typeof chart.Graph;
}

interface DrawingMembers {
  readonly window: Window;
  draw(): void;
  [Symbol.dispose](): void;
}

same<Members<chart.Gauge, DrawingMembers & GaugeSettings>>();
same<Members<chart.GaugeOptions, Readonly<Partial<GaugeSettings>>>>();
interface GaugeSettings {
  label: string;
  value: number | null;
  text: string | null;
  style: Attribute;
}
same<
  Type<ConstructorParameters<typeof chart.Gauge>, [win: Window, options?: chart.GaugeOptions]>
>();

same<Members<chart.Graph, DrawingMembers & { push(value: number | null): void }>>();
same<Members<chart.GraphOptions, GraphOptionMembers>>();
interface GraphOptionMembers {
  readonly values?: readonly (number | null)[];
  readonly max?: number;
  readonly format?: (value: number) => string;
  readonly style?: Attribute;
}
same<
  Type<ConstructorParameters<typeof chart.Graph>, [win: Window, options?: chart.GraphOptions]>
>();
