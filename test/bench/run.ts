// Prints the table in docs/benchmark.md. Needs Linux and micromamba.
// Arguments choose releases of Node and parts: `24 server one`.
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";
import { BUNDLE_OPTIONS } from "../../scripts/build";
import { filesIn } from "../support/broken-files";
import { installOnce, npmInstall } from "../support/cache";
import { BIN, runProcess } from "../support/cli";
import { removeScratchFolders, scratchFile, scratchFolder } from "../support/files";
import { NEWEST_NODE, nodeBinary } from "../support/nodes";
import { MODERN } from "../support/samples";
import { interleave, percentile, timeNode, timeServer } from "./measure";

/** `own` is the Node that runs this script: ratios differ between builds of one release. */
const NODES = [
  { name: "24", version: NEWEST_NODE },
  { name: "20", version: "20.20.2" },
  { name: "own", version: process.versions.node, path: process.execPath },
];

const realFiles = Object.values(filesIn(resolve(__dirname, "../../../shared/real-files"), /\.htoprc$/));
const corpus = realFiles.length > 0 ? realFiles : [runProcess(["resolve", "-"], { input: MODERN }).bytes];
/** The median by size of the files that have screens. */
const typical = corpus
  .filter((bytes) => /^screen:/m.test(bytes) && !/\{[{%]|<%/.test(bytes))
  .sort((a, b) => a.length - b.length);
const sample = typical[Math.floor(typical.length / 2)];

/** By measure: what it is compared with, its limit, and a cell for each Node. */
const rows = new Map();

function record(measure, against, limit, cell) {
  const row = rows.get(measure) ?? { against, limit, cells: [] };
  rows.set(measure, row);
  row.cells.push(cell);
  process.stderr.write(`${measure}: ${cell}\n`);
}

function compare(measure, ours, against, theirs, limit, figure = "ms") {
  const ratio = ours[figure] / theirs[figure];
  const amount = `${ours[figure].toFixed(0)} ${figure === "ms" ? "ms" : "MB"}`;
  const cell = `${amount}, ${ratio.toFixed(2)}×${ratio > limit ? ", MISSED" : ""}`;
  record(measure, against, limit ? `${limit}×` : "none", cell);
}

async function server(node) {
  const path = scratchFile(sample);
  const empty = join(scratchFolder(), "empty.js");
  buildSync({ ...BUNDLE_OPTIONS, entryPoints: [join(__dirname, "empty-server.ts")], outfile: empty });
  const jsonFolder = installOnce("json-server-1.3.4", (folder) =>
    npmInstall(folder, "vscode-json-languageserver@1.3.4"),
  );
  const jsonServer = join(
    jsonFolder,
    "node_modules/vscode-json-languageserver/bin/vscode-json-languageserver",
  );
  const pairs = sample.split("\n").map((line) => line.split("="));
  const json = scratchFile(JSON.stringify(Object.fromEntries(pairs)), "sample.json");

  const [ours, bare, other] = await interleave(21, [
    () => timeServer(node.path, BIN, path, "htoprc"),
    () => timeServer(node.path, empty, path, "htoprc"),
    () => timeServer(node.path, jsonServer, json, "json"),
  ]);
  compare("start to first diagnostics", ours, "an empty server", bare, 1.7);
  compare("the same start", ours, "vscode-json-languageserver", other);
  compare("peak memory", ours, "an empty server", bare, 1.25, "megabytes");
  const slow = percentile((await timeServer(node.path, BIN, path, "htoprc", 500)).latencies, 0.95);
  record(
    "edit to diagnostics, 95th percentile",
    "",
    "5 ms",
    `${slow.toFixed(1)} ms${slow > 5 ? ", MISSED" : ""}`,
  );
}

async function one(node) {
  const path = scratchFile(sample);
  const [ours, bare] = await interleave(41, [
    () => timeNode(node.path, BIN, "check", path),
    () => timeNode(node.path, "-e", "0"),
  ]);
  compare("`check` on one file", ours, "`node -e 0`", bare, 2.2);
}

async function many(node) {
  await checkMany(node, "`check` on 10,000 copies of it", [sample], 5);
  if (corpus.length > 1) await checkMany(node, "`check` on 10,000 mixed files", corpus, 15);
}

function tenThousand(corpus) {
  const files = Array.from({ length: 10_000 }, (_, index) => [
    `${index % 100}/${index}.htoprc`,
    corpus[index % corpus.length],
  ]);
  return scratchFolder(Object.fromEntries(files));
}

async function machines(node) {
  const folder = tenThousand(corpus);
  const checkFor = (...names) =>
    timeNode(node.path, BIN, "check", folder, ...names.map((name) => `--machine=${name}`));
  const [three, single] = await interleave(7, [
    () => checkFor("debian-11", "debian-12", "debian-13"),
    () => checkFor("debian-12"),
  ]);
  compare("the mixed files for three machines", three, "one machine", single, 3);
}

async function checkMany(node, measure, corpus, limit) {
  const folder = tenThousand(corpus);
  const readAll = `for (const a of fs.readdirSync("${folder}")) for (const b of fs.readdirSync("${folder}/" + a)) fs.readFileSync("${folder}/" + a + "/" + b)`;
  const [ours, reading] = await interleave(11, [
    () => timeNode(node.path, BIN, "check", folder),
    () => timeNode(node.path, "-e", readAll),
  ]);
  compare(measure, ours, "Node reading them", reading, limit);
}

async function scaling(node) {
  const probe = scratchFile(
    'process.on("exit", () => require("fs").writeSync(2, `${process.resourceUsage().maxRSS}`))',
    "probe.js",
  );
  const series = [
    ["size", "100 KB", 2500, (index) => `screen:${index}=PID USER\n.sort_key=USER\n`],
    ["findings", "5,000", 5000, (index) => `screen:${index}\xE9=PID\n`],
  ];
  for (const [what, label, count, line] of series) {
    const paths = [count * 10, count].map((length) =>
      scratchFile(Array.from({ length }, (_, index) => line(index)).join("")),
    );
    const [large, small] = await interleave(
      7,
      paths.map((path) => () => timeNode(node.path, "-r", probe, BIN, "check", path)),
    );
    compare(`ten times the ${what}: time`, large, label, small, 12);
    compare(`ten times the ${what}: memory`, large, label, small, 12, "megabytes");
  }
}

/** Those that the arguments name, or else all. */
function chosen(all) {
  const named = all.filter(({ name }) => process.argv.includes(name));
  return named.length > 0 ? named : all;
}

async function main() {
  process.stdout.write(
    `${cpus().length} × ${cpus()[0].model}. ${corpus.length} files; the single one has ${sample.length} bytes.\n`,
  );
  const nodes = chosen(NODES);
  for (const { version, path } of nodes) {
    const node = { path: path ?? nodeBinary(version) };
    for (const part of chosen([server, one, many, machines, scaling])) await part(node);
  }

  const print = (cells) => process.stdout.write(`| ${cells.join(" | ")} |\n`);
  const builds = nodes.map(({ version, path }) => `Node ${version}, ${path ? "own" : "conda-forge"}`);
  const headings = ["measure", "against", "limit", ...builds];
  print(headings);
  print(headings.map(() => "---"));
  for (const [measure, { against, limit, cells }] of rows) print([measure, against, limit, ...cells]);
}

void main().finally(removeScratchFolders);
