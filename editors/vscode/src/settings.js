const path = require('path');
const vscode = require('vscode');

const inWorkspace = (name) => path.resolve(vscode.workspace.workspaceFolders?.[0].uri.fsPath ?? '', name);
const setting = (name) => vscode.workspace.getConfiguration('jtcc').get(name);

exports.command = () => (setting('path').includes('/') ? inWorkspace(setting('path')) : setting('path') || 'jtcc');
exports.includeFolders = () => setting('include').map(inWorkspace);
