// node micropython.mjs PACKAGES [--board] SCRIPT ARGUMENT...: runs a script under MicroPython's
// WebAssembly build, from PACKAGES/node_modules. With --board it has no command line.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const [packages, ...words] = process.argv.slice(2);
const isBoard = words[0] === '--board';
const [script, ...rest] = words.slice(isBoard ? 1 : 0);
const here = path.dirname(fileURLToPath(import.meta.url));

const pause = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 0.2);
const input = Buffer.alloc(1 << 16);
const output = [];
let next = 0;
let count = 0;

function flush() {
  for (let bytes = Buffer.from(output.splice(0)); bytes.length > 0; ) {
    try {
      bytes = bytes.subarray(fs.writeSync(1, bytes));
    } catch (error) {
      if (error.code !== 'EAGAIN') throw error;
      pause();
    }
  }
}

// Whether a byte comes within that time. The end of the input ends the process.
function readable(millis) {
  flush();
  for (const until = Date.now() + millis; next === count; ) {
    try {
      [next, count] = [0, fs.readSync(0, input)];
      if (count === 0) process.exit(0);
    } catch (error) {
      if (error.code !== 'EAGAIN') throw error;
      if (Date.now() >= until) return false;
      pause();
    }
  }
  return true;
}

void process.stdin; // makes reading it non-blocking
const { loadMicroPython } = await import(
  path.resolve(packages, 'node_modules/@micropython/micropython-webassembly-pyscript/micropython.mjs')
);
const python = await loadMicroPython({
  heapsize: 32 << 20,
  linebuffer: false,
  stdin: () => readable(Infinity) && input[next++],
  stdout: (bytes) => output.push(...bytes),
  stderr: (bytes) => fs.writeSync(2, bytes),
});
python.registerJsModule('host', { readable });
python.FS.mkdir('/lib');
for (const file of [script, `${here}/board_modules.py`, `${here}/../../main/python/radiorig.py`]) {
  python.FS.writeFile(`/lib/${path.basename(file)}`, fs.readFileSync(file));
}
try {
  python.runPython(`import board_modules, sys
sys.argv.extend(${JSON.stringify(isBoard ? [] : [script, ...rest])})`);
  python.runPython(fs.readFileSync(script, 'utf8'));
} catch (error) {
  fs.writeSync(2, `${error.message}\n`);
  process.exitCode = 1;
}
flush();
process.exit();
