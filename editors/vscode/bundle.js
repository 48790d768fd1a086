// Bundles the extension into out/, beside the licence notices of the packages that go into it.
const fs = require('fs');
const { buildSync } = require('esbuild');

const { metafile } = buildSync({
  entryPoints: ['src/extension.js'],
  outfile: 'out/extension.js',
  bundle: true,
  platform: 'node',
  external: ['vscode'],
  metafile: true,
});
const folders = new Set(Object.keys(metafile.inputs).flatMap((path) => path.match(/.*node_modules\/[^/]+/) ?? []));
const notices = [...folders].sort().map((folder) => {
  const name = fs.readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${folder.split('/').pop()}\n\n${fs.readFileSync(`${folder}/${name}`, 'utf8')}`;
});
fs.writeFileSync('out/notices.txt', notices.join('\n\n'));
