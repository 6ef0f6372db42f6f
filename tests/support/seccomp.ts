// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Makes Linux refuse some system calls, for this thread and those that it starts.

const NUMBERS = Deno.build.arch === "aarch64"
  ? { memfd_create: 279, clone: 220, clone3: 435 }
  : { memfd_create: 319, clone: 56, clone3: 435 };
const ERRNOS = { EAGAIN: 11, ENOSYS: 38 };
const LOAD_NUMBER = 0x20, JUMP_IF_EQUAL = 0x15, RETURN = 0x06;
const FAIL = 0x50000, ALLOW = 0x7fff0000;
const PR_SET_SECCOMP = 22, PR_SET_NO_NEW_PRIVS = 38, FILTER_MODE = 2;

export function refuse(errno, ...calls) {
  // An instruction is an operation, how far to jump if a test fails, and an operand.
  const instruction = (operation, operand, skip = 0) => [operation | skip << 24, operand];
  const code = Uint32Array.from([
    instruction(LOAD_NUMBER, 0),
    ...calls.flatMap((call) => [
      instruction(JUMP_IF_EQUAL, NUMBERS[call], 1),
      instruction(RETURN, FAIL | ERRNOS[errno]),
    ]),
    instruction(RETURN, ALLOW),
  ].flat());
  const address = Deno.UnsafePointer.value(Deno.UnsafePointer.of(code));
  const program = BigUint64Array.of(BigInt(code.length / 2), address);
  const { prctl } = Deno.dlopen("libc.so.6", {
    prctl: { parameters: ["i32", "usize", "buffer", "usize", "usize"], result: "i32" },
  }).symbols;
  prctl(PR_SET_NO_NEW_PRIVS, 1n, null, 0n, 0n);
  if (prctl(PR_SET_SECCOMP, BigInt(FILTER_MODE), program, 0n, 0n) < 0) {
    throw new Error("no seccomp");
  }
}
