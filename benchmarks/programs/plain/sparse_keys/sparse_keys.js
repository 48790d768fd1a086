// Counts in a map whose integer keys lie far apart.
const size = Number(process.argv[2]);
let seed = 1;
let total = 0;
for (let round = 0; round < size; ++round) {
  const counts = new Map();
  for (let i = 0; i < 100000; ++i) {
    seed = seed * 16807 % 2147483647;
    const key = seed % 20000 * 7919;
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  total += counts.size + (counts.get(7919 * round) ?? 0);
}
console.log(String(total));
