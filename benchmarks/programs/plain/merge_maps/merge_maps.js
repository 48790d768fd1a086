// Lays small maps of settings over each other, key by key.
const size = Number(process.argv[2]);
const overlaid = (base, changes) => {
  const result = {};
  for (const key in base) result[key] = base[key];
  for (const key in changes) result[key] = changes[key];
  return result;
};
const defaults = {width: 80, height: 24, indent: 4, margin: 2, depth: 1, retries: 3};
const layers = [{width: 100, colour: 1}, {indent: 2, margin: 0, tabs: 8}, {depth: 5}, {colour: 3, retries: 9}];
let total = 0;
for (let i = 0; i < size; ++i) {
  const settings = overlaid(overlaid(defaults, layers[i % 4]), layers[Math.floor(i / 4) % 4]);
  for (const key in settings) total += settings[key] + key.length;
}
console.log(String(total));
