// The functions of Takeuchi and Ackermann, which make several calls in each step.
const size = Number(process.argv[2]);
const tak = (x, y, z) => y >= x ? z : tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y));
const ackermann = (m, n) => m === 0 ? n + 1 : n === 0 ? ackermann(m - 1, 1) : ackermann(m - 1, ackermann(m, n - 1));
let total = 0;
for (let i = 0; i < size; ++i) total += tak(24 + i % 2, 16, 8) + ackermann(3, 7 + i % 2);
console.log(String(total));
