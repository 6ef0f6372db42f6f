// @clack/prompts' one-line question, for start_up.ts.
import { confirm } from "@clack/prompts";

await confirm({ message: "Hello" });
