// Compares the library's types with the ones that this folder writes out. The comparison is the
// compiler's identity, not assignability: `any` equals only `any`, and each overload, optional
// parameter, type parameter and `readonly` counts. A failure names the member that differs.

type Identical<A, B> = (<T>() => T extends A ? 1 : 2) extends (<T>() => T extends B ? 1 : 2) ? true
  : false;

type IsReadonly<T, Name extends keyof T> = Identical<Pick<T, Name>, Readonly<Pick<T, Name>>>;

/** `"differs"`, unless the two types are the same. */
export type Type<Actual, Promised> = Identical<Actual, Promised> extends true ? never : "differs";

/** The names of the members that are missing, not as promised, or not promised at all. */
export type Members<Actual, Promised> =
  | {
    [Name in keyof Promised]-?: Name extends keyof Actual ? [
        Identical<Actual[Name], Promised[Name]>,
        Identical<IsReadonly<Actual, Name>, IsReadonly<Promised, Name>>,
      ] extends [true, true] ? never
      : Name
      : Name;
  }[keyof Promised]
  | Exclude<keyof Actual, keyof Promised>;

/** The same, for the values that a module exports. */
export type Exports<Module, Promised> = Members<
  { -readonly [Name in keyof Module]: Module[Name] },
  Promised
>;

/** A module's constants whose names fit `Pattern`. Each keeps its type if that is a kind of `T`. */
export type Constants<Module, Pattern, T> = {
  [Name in keyof Module & Pattern & string]: 0 extends 1 & Module[Name] ? T
    : Module[Name] extends T ? Module[Name]
    : T;
};

/** Members that all have one type. */
export type Each<Names extends string, T> = { [Name in Names]: T };

/** Compiles only if a comparison has found no difference. */
export function same<_Differences extends never>(): void {}
