// Spreads heat over a grid of floats that was first filled with the integer 0.
const size = Number(process.argv[2]);
const side = 200;
const blank = () => Array.from({length: side}, () => new Array(side).fill(0));
const sum = numbers => numbers.reduce((a, b) => a + b, 0);
let now = blank();
let next = blank();
for (let step = 0; step < size; ++step) {
  now[side / 2][Math.floor(side / 3)] = 500.0;
  for (let y = 1; y < side - 1; ++y)
    for (let x = 1; x < side - 1; ++x)
      next[y][x] = (now[y - 1][x] + now[y + 1][x] + now[y][x - 1] + now[y][x + 1]) * 0.25;
  [now, next] = [next, now];
}
console.log(String(Math.floor(sum(now.map(sum)))));
