// The quick pick of the releases and machines that files are checked for.
import { applyEdits, getNodeValue, type Edit, type Node } from "jsonc-parser";
import {
  ConfigurationTarget,
  Range,
  Uri,
  window,
  workspace,
  WorkspaceEdit,
  type QuickPickItem,
} from "vscode";
import { FACTS, NEWEST, OLDEST_TARGET } from "../../server/htop/catalog/releases";
import { PRESETS } from "../../server/htop/machine/presets";
import type { TargetStatus } from "../../server/lsp/connection/protocol";
import { editsToAppend, editsToRemove, editsToSet } from "../../server/settings/json/edit";
import { parseJson } from "../../server/settings/json/parse";
import { LOCAL, nameOfMachine, type MachineSetting } from "../../server/settings/machine-setting";
import { LANGUAGE } from "./language";

interface Targets {
  htopVersion?: string;
  machines: MachineSetting[];
}

interface Choice extends QuickPickItem {
  /** What stands for it in `machines`. */
  machine: MachineSetting;
  release?: string;
}

/** Where the two settings are kept. */
interface Store {
  old: Targets;
  write(targets: Targets): Promise<void>;
}

function editorStore(): Store {
  const settings = workspace.getConfiguration(LANGUAGE);
  const update = (key: keyof Targets, value: unknown): Thenable<void> => {
    const isWorkspaces = settings.inspect(key)?.workspaceValue !== undefined;
    return settings.update(
      key,
      value,
      isWorkspaces ? ConfigurationTarget.Workspace : ConfigurationTarget.Global,
    );
  };
  return {
    old: {
      htopVersion: settings.get<string>("htopVersion") || undefined,
      machines: settings.get("machines") ?? [],
    },
    async write({ htopVersion, machines }) {
      await update("htopVersion", htopVersion);
      await update("machines", machines.length > 0 ? machines : undefined);
    },
  };
}

/** Item by item, so that the machines that stay keep their comments and their spelling. */
function rewritten(text: string, old: Targets, { htopVersion, machines }: Targets): string {
  const edit = (editsFor: (root: Node | undefined) => Edit[]): void => {
    text = applyEdits(text, editsFor(parseJson(text).root));
  };
  for (const [index, machine] of [...old.machines.entries()].reverse()) {
    if (!machines.includes(machine)) edit((root) => editsToRemove(text, root, ["machines", index]));
  }
  for (const machine of machines) {
    if (!old.machines.includes(machine)) edit((root) => editsToAppend(text, root, "machines", machine));
  }
  if (htopVersion === undefined) edit((root) => editsToRemove(text, root, ["htopVersion"]));
  else if (htopVersion !== old.htopVersion)
    edit((root) => editsToSet(text, root, ["htopVersion"], htopVersion));
  return text;
}

/** It is edited as a document, which may have unsaved edits. Undefined if it has a mistake that is in the way. */
async function fileStore(uri: Uri): Promise<Store | undefined> {
  const document = await workspace.openTextDocument(uri).then(undefined, () => undefined);
  const text = document?.getText() ?? "";
  const { root, problem } = parseJson(text);
  const { htopVersion, machines = [] } = (root ? (getNodeValue(root) ?? {}) : {}) as Record<string, unknown>;
  if (problem || (root && root.type !== "object") || !Array.isArray(machines) || machines.includes(null))
    return undefined;
  const isVersion = typeof htopVersion === "string" || typeof htopVersion === "number";
  const old = {
    htopVersion: isVersion ? `${htopVersion}` : undefined,
    machines: machines as MachineSetting[],
  };
  return {
    old,
    async write(targets) {
      const fresh = rewritten(text, old, targets);
      if (fresh === text) return;
      const edit = new WorkspaceEdit();
      if (document) edit.replace(uri, new Range(0, 0, document.lineCount, 0), fresh);
      else edit.createFile(uri, { contents: Buffer.from(fresh) });
      const isUnchanged = !document || document.getText() === text;
      const isWritten =
        isUnchanged && (await workspace.applyEdit(edit)) && (!document || (await document.save()));
      if (!isWritten) void window.showWarningMessage(`htoprc: Can't write ${workspace.asRelativePath(uri)}`);
    },
  };
}

/** What is set comes first, and is ticked. */
function choicesFor({ htopVersion, machines }: Targets): Choice[] {
  const releaseChoice = (release: string): Choice => {
    const name = `htop ${release}`;
    return { label: name, machine: { name, htopVersion: release }, release };
  };
  const usual: Choice[] = [
    ...PRESETS.map(({ name, htopVersion }) => ({
      label: name,
      description: `htop ${htopVersion}`,
      machine: name,
    })),
    { label: LOCAL, description: "this computer", machine: LOCAL },
    ...FACTS.releases
      .slice(OLDEST_TARGET, NEWEST + 1)
      .toReversed()
      .map(releaseChoice),
  ];
  const set: Choice[] = machines.map((machine) => {
    const label = `${nameOfMachine(machine)}`;
    const known = usual.find((choice) => choice.label === label);
    const isAsUsual = JSON.stringify(known?.machine) === JSON.stringify(machine);
    return { ...(isAsUsual && known), label, machine };
  });
  if (machines.length === 0 && htopVersion) set.push(releaseChoice(htopVersion));
  const others = usual.filter(({ label }) => set.every((choice) => choice.label !== label));
  return [...set.map((choice) => ({ ...choice, picked: true })), ...others];
}

/** One release is `htopVersion`, and anything more is `machines`. */
export async function chooseTargets({ summary, settingsFile }: TargetStatus): Promise<void> {
  const uri = settingsFile === undefined ? undefined : Uri.file(settingsFile);
  const store = uri ? await fileStore(uri) : editorStore();
  if (!store) {
    void window.showWarningMessage("htoprc: Mend the mistake in this settings file first");
    return void (uri && window.showTextDocument(uri));
  }
  const chosen = await window.showQuickPick(choicesFor(store.old), {
    title: `Now ${summary}`,
    placeHolder: "Tick where the file is used. With no tick, it is checked for the htop that wrote it",
    canPickMany: true,
    matchOnDescription: true,
  });
  if (!chosen) return;
  const [first, second] = chosen;
  const isOneRelease = !first || (first.release !== undefined && !second);
  const machines = chosen.map(({ machine }) => machine);
  // A machine of the user's own may take its release from `htopVersion`.
  await store.write(
    isOneRelease ? { htopVersion: first?.release, machines: [] } : { ...store.old, machines },
  );
}
