// Usage: node wasi.mjs SUITE
// Runs a suite that was built for WebAssembly. It sees the current folder and the project's sources.
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { WASI } from "node:wasi";

// Node 20 crashes if it collects garbage within such a call of WASI, as after the memory has grown.
setFlagsFromString("--no-turbo-fast-api-calls");

const sources = dirname(dirname(fileURLToPath(import.meta.url)));
const args = process.argv.slice(2);
const program = new WebAssembly.Module(readFileSync(args[0]));

// `address` is that of C's environ.
function readEnvironment(memory, address) {
  const bytes = Buffer.from(memory.buffer);
  const entries = [];
  for (let start; (start = bytes.readUInt32LE(address)); address += 4) {
    const entry = bytes.toString("utf8", start, bytes.indexOf(0, start));
    entries.push(entry.split(/=(.*)/s));
  }
  return Object.fromEntries(entries);
}

// A new instance shares nothing with the others, and so stands for a process.
function run(env) {
  const preopens = { ".": ".", [sources]: sources };
  const wasi = new WASI({ version: "preview1", args, env, preopens, returnOnExit: true });
  const run_again = (environ, seconds) => {
    const child = () => run(readEnvironment(instance.exports.memory, environ));
    try {
      return runInNewContext("child()", { child }, { timeout: 1000 * seconds });
    } catch (trap) {
      console.error(trap);
      return 1;
    }
  };
  const imports = { wasi_snapshot_preview1: wasi.wasiImport, tests: { run_again } };
  const instance = new WebAssembly.Instance(program, imports);
  return wasi.start(instance);
}

process.exitCode = run(process.env);
