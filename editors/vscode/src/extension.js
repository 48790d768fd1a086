// Starts the language server, and joins the other parts to it.
const { execFile } = require('child_process');
const vscode = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');
const { ExampleMarks } = require('./example_marks');
const { Previews } = require('./preview');
const settings = require('./settings');

const LANGUAGES = ['jtemplate', 'jflat', 'tata'];

let client;

const runs = (command) => new Promise((answer) => execFile(command, ['--version'], (error) => answer(!error)));

async function stop() {
  const running = client;
  client = undefined;
  await running?.dispose();
}

async function start(watcher) {
  await stop();
  const command = settings.command();
  if (!(await runs(command))) {
    const message = `JTemplate cannot run "${command}". Install jtcc, or give its place in the setting jtcc.path.`;
    vscode.window.showErrorMessage(message, 'Open Settings').then((choice) => {
      if (choice) vscode.commands.executeCommand('workbench.action.openSettings', 'jtcc.path');
    });
    return;
  }
  const options = {
    documentSelector: LANGUAGES.flatMap((language) => ['file', 'untitled'].map((scheme) => ({ language, scheme }))),
    initializationOptions: { include: settings.includeFolders() },
    synchronize: { fileEvents: watcher },
  };
  client = new LanguageClient('jtcc', 'JTemplate', { command, args: ['lsp'] }, options);
  await client.start();
}

exports.activate = async (context) => {
  const watcher = vscode.workspace.createFileSystemWatcher('**/*');
  const marks = new ExampleMarks(() => client, LANGUAGES);
  const previews = new Previews();
  const restart = () => start(watcher).then(() => marks.refresh());
  context.subscriptions.push(
    watcher,
    marks,
    previews,
    vscode.commands.registerCommand('jtcc.preview', () => previews.open(vscode.window.activeTextEditor?.document)),
    vscode.commands.registerCommand('jtcc.restart', restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('jtcc') && restart()),
  );
  await restart();
};

exports.deactivate = stop;
