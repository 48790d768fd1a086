// The output of `jtcc --jit --preview`, in a read-only editor. It runs when asked, and at each save while it is open.
const { spawn } = require('child_process');
const path = require('path');
const vscode = require('vscode');
const settings = require('./settings');

const SCHEME = 'jtcc-preview';
const MOST_SECONDS = 30;
const MOST_BYTES = 16 << 20;

// From a comment such as `// jtcc --jit generate.jtp model.yaml out`. No shell sees them.
function argumentsOf(source) {
  const line = source.match(/^\/\/ *jtcc --jit +(.*)/m)?.[1] ?? '';
  return [...line.matchAll(/"([^"]*)"|'([^']*)'|(\S+)/g)].map((word) => word[1] ?? word[2] ?? word[3]).slice(1);
}

// It gets a process group, so that stopping it also ends whatever it started.
function run(file, words, whenDone) {
  const include = settings.includeFolders().flatMap((folder) => ['-I', folder]);
  const child = spawn(settings.command(), [...include, '--preview', '--jit', '--', path.basename(file), ...words], {
    cwd: path.dirname(file),
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: true,
  });
  const [errors, output] = [[], []];
  let [size, note] = [0, ''];
  const stop = (reason) => {
    note ||= `The preview stopped: ${reason}.\n`;
    try {
      if (child.pid) process.kill(-child.pid, 'SIGKILL');
    } catch {
      // It has ended by itself.
    }
  };
  const collect = (chunks) => (chunk) => ((size += chunk.length) > MOST_BYTES ? stop('there is too much output') : chunks.push(chunk));
  const timer = setTimeout(stop, MOST_SECONDS * 1000, `it ran for ${MOST_SECONDS} seconds`);
  child.stdout.on('data', collect(output));
  child.stderr.on('data', collect(errors));
  child.on('error', (error) => stop(error.message));
  child.on('close', (code) => {
    clearTimeout(timer);
    if (code === 1 && !words.length) note ||= `To give it arguments, add a comment: // jtcc --jit ${path.basename(file)} ARGUMENT...\n`;
    whenDone([note, Buffer.concat(errors).toString(), Buffer.concat(output).toString()].filter(Boolean).join('\n'));
  });
  return stop;
}

const openPreviews = () =>
  vscode.window.tabGroups.all.flatMap((group) => group.tabs.map((tab) => String(tab.input?.uri)));

exports.Previews = class {
  constructor() {
    this.asked = new Map(); // By the preview's URI. One that the editor restores from last time is not in it.
    this.changes = new vscode.EventEmitter();
    const provider = {
      onDidChange: this.changes.event,
      provideTextDocumentContent: (uri) => this.asked.get(String(uri))?.text ?? 'Run "JTemplate: Preview Output" to fill this.',
    };
    this.listeners = [
      this.changes,
      vscode.workspace.registerTextDocumentContentProvider(SCHEME, provider),
      vscode.workspace.onDidSaveTextDocument(() => this.asked.forEach((preview) => this.update(preview))),
      vscode.window.tabGroups.onDidChangeTabs(({ closed }) => closed.forEach((tab) => this.forgetIfGone(String(tab.input?.uri)))),
    ];
  }

  async open(source) {
    if (!vscode.workspace.isTrusted) {
      return vscode.window.showErrorMessage('The preview runs the generator, so it needs a trusted workspace.');
    }
    if (source?.languageId !== 'jtemplate' || source.uri.scheme !== 'file') {
      return vscode.window.showErrorMessage('Open a saved JTemplate file to preview.');
    }
    if (source.isDirty) await source.save();
    const uri = vscode.Uri.from({ scheme: SCHEME, path: `${source.uri.path} (preview)` });
    if (!this.asked.has(String(uri))) this.asked.set(String(uri), { uri, source: source.uri, text: 'Running…' });
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true, preview: false });
    return this.update(this.asked.get(String(uri)));
  }

  async update(preview) {
    const source = await vscode.workspace.openTextDocument(preview.source);
    preview.stop?.('it was run again');
    const stop = run(preview.source.fsPath, argumentsOf(source.getText()), (text) => {
      if (preview.stop !== stop) return;
      Object.assign(preview, { text, stop: undefined });
      this.changes.fire(preview.uri);
    });
    preview.stop = stop;
  }

  forgetIfGone(key) {
    if (openPreviews().includes(key)) return;
    this.asked.get(key)?.stop?.('it was closed');
    this.asked.delete(key);
  }

  dispose() {
    this.asked.forEach((preview) => preview.stop?.('the editor closed'));
    this.listeners.forEach((each) => each.dispose());
  }
};
