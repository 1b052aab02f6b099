// Usage: node run-qsharp.mjs PROJECT_FOLDER
// Runs a Q# project's entry point and prints its messages.
import { loadProject, runQSharp } from "./qdk.mjs";

const { messages } = await runQSharp(await loadProject(process.argv[2]));
console.log(messages.join("\n"));
