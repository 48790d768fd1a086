// Looks for points in a list by value.
const size = Number(process.argv[2]);
let seed = 1;
const random = bound => (seed = seed * 16807 % 2147483647) % bound;
const same = (a, b) => a.x === b.x && a.y === b.y;
let total = 0;
for (let round = 0; round < size; ++round) {
  const seen = [];
  for (let i = 0; i < 600; ++i) {
    const point = {x: random(25), y: random(25)};
    if (!seen.some(other => same(other, point))) seen.push(point);
    const wanted = {x: random(25), y: random(25)};
    total += seen.findIndex(other => same(other, wanted));
    if (same(point, seen[0])) ++total;
  }
}
console.log(String(total));
