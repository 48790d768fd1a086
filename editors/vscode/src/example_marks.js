// Labels and placeholders in example files. These are drawn over the colours of the file's own language.
const vscode = require('vscode');

const PAUSE_MS = 300;
const LONGEST_EXAMPLE = 1_000_000;

const style = (background) =>
  vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor(background),
    fontWeight: 'bold',
    borderRadius: '3px',
  });

exports.ExampleMarks = class {
  constructor(currentClient, ownLanguages) {
    this.currentClient = currentClient;
    this.ownLanguages = ownLanguages;
    this.styles = { macro: style('editor.wordHighlightStrongBackground'), decorator: style('editor.findMatchHighlightBackground') };
    this.listeners = [
      vscode.window.onDidChangeVisibleTextEditors(() => this.refresh()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => document.uri.scheme === 'file' && this.refresh()),
    ];
  }

  refresh() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => vscode.window.visibleTextEditors.forEach((each) => this.draw(each)), PAUSE_MS);
  }

  async draw(editor) {
    const { document } = editor;
    const client = this.currentClient();
    if (!client?.isRunning() || document.uri.scheme !== 'file' || this.ownLanguages.includes(document.languageId)) return;
    const { version } = document;
    const text = document.getText();
    if (text.length > LONGEST_EXAMPLE) return;
    const marks = await client.sendRequest('jtcc/exampleMarks', { uri: document.uri.toString(), text });
    if (version !== document.version) return;
    for (const [kind, type] of Object.entries(this.styles)) {
      const ranges = marks.filter((mark) => mark.kind === kind).map((mark) => client.protocol2CodeConverter.asRange(mark.range));
      editor.setDecorations(type, ranges);
    }
  }

  dispose() {
    clearTimeout(this.timer);
    [...this.listeners, ...Object.values(this.styles)].forEach((each) => each.dispose());
  }
};
