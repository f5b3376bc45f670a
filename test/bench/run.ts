// Prints the table in docs/benchmark.md. Needs Linux and micromamba.
// Arguments choose releases of Node and parts: `24 server one`.
import { cpus } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { BUNDLE_OPTIONS } from "../../scripts/build";
import { installOnce, npmInstall } from "../support/cache";
import { BIN } from "../support/cli";
import { removeScratchFolders, scratchFile, scratchFolder } from "../support/files";
import { NEWEST_NODE, nodeBinary } from "../support/nodes";
import { asTemplate, benchmarkFiles, distinctFiles, FIVE_MACHINES, withFindings } from "./files";
import { interleave, percentile, timeNode, timeServer } from "./measure";

/** `own` is the Node that runs this script: ratios differ between builds of one release. */
const NODES = [
  { name: "24", version: NEWEST_NODE },
  { name: "20", version: "20.20.2" },
  { name: "own", version: process.versions.node, path: process.execPath },
];

const corpus = benchmarkFiles();
const [sample] = corpus;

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
  compare("start to first diagnostics", ours, "an empty server", bare, 2.1);
  compare("the same start", ours, "vscode-json-languageserver", other);
  compare("peak memory", ours, "an empty server", bare, 1.45, "megabytes");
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
  compare("`check` on one file", ours, "`node -e 0`", bare, 3);
}

function tenThousand() {
  const files = distinctFiles(corpus, 10_000).map((file, index) => [`${index % 100}/${index}.htoprc`, file]);
  return scratchFolder(Object.fromEntries(files));
}

async function machines(node) {
  const folder = tenThousand();
  const checkFor = (...names) =>
    timeNode(node.path, BIN, "check", folder, ...names.map((name) => `--machine=${name}`));
  const [three, single] = await interleave(3, [
    () => checkFor("debian-11", "debian-12", "debian-13"),
    () => checkFor("debian-12"),
  ]);
  compare("the mixed files for three machines", three, "one machine", single, 3);
}

async function many(node) {
  const folder = tenThousand();
  const readAll = `process.chdir(${JSON.stringify(folder)}); for (const a of fs.readdirSync(".")) for (const b of fs.readdirSync(a)) fs.readFileSync(a + "/" + b)`;
  const [ours, reading] = await interleave(3, [
    () => timeNode(node.path, BIN, "check", folder),
    () => timeNode(node.path, "-e", readAll),
  ]);
  compare("`check` on 10,000 mixed files", ours, "Node reading them", reading, 70);
}

async function findings(node) {
  const folder = scratchFolder({
    ".htoprc-lsp.json": JSON.stringify({ machines: FIVE_MACHINES }),
    htoprc: withFindings(sample),
    "htoprc.tmpl": asTemplate(sample),
  });
  const keystroke = (path) => async () => ({
    ms: percentile((await timeServer(node.path, BIN, path, "htoprc", 100)).latencies, 0.5),
  });
  const [faulty, clean] = await interleave(7, [
    keystroke(join(folder, "htoprc")),
    keystroke(scratchFile(sample)),
  ]);
  compare("a keystroke, with ten findings and five machines", faulty, "none, and one machine", clean, 5);
  const [fixing, bare] = await interleave(7, [
    () => timeNode(node.path, BIN, "check", "--fix-suggestions", "--diff", join(folder, "htoprc.tmpl")),
    () => timeNode(node.path, "-e", "0"),
  ]);
  compare("`--fix-suggestions` on a template, five machines", fixing, "`node -e 0`", bare, 25);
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
      3,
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
    for (const part of chosen([server, one, many, machines, findings, scaling])) await part(node);
  }

  const print = (cells) => process.stdout.write(`| ${cells.join(" | ")} |\n`);
  const builds = nodes.map(({ version, path }) => `Node ${version}, ${path ? "own" : "conda-forge"}`);
  const headings = ["measure", "against", "limit", ...builds];
  print(headings);
  print(headings.map(() => "---"));
  for (const [measure, { against, limit, cells }] of rows) print([measure, against, limit, ...cells]);
}

void main().finally(removeScratchFolders);
