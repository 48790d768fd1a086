// The game of life, with a loop over the three offsets.
const size = Number(process.argv[2]);
const side = 64;
let seed = 1;
const line = () => Array.from({length: side}, () => (seed = seed * 16807 % 2147483647) % 2);
let grid = Array.from({length: side}, line);
const neighbours = (y, x) => {
  let count = 0;
  for (const dy of [-1, 0, 1])
    for (const dx of [-1, 0, 1])
      if (dy !== 0 || dx !== 0) count += grid[(y + dy + side) % side][(x + dx + side) % side];
  return count;
};
let total = 0;
for (let step = 0; step < size; ++step) {
  const next = [];
  for (let y = 0; y < side; ++y) {
    const row = [];
    for (let x = 0; x < side; ++x) {
      const count = neighbours(y, x);
      row.push(count === 3 || (count === 2 && grid[y][x] === 1) ? 1 : 0);
    }
    next.push(row);
    total += row.reduce((a, b) => a + b, 0);
  }
  grid = next;
}
console.log(String(total));
