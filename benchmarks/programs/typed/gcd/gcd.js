function gcd(a, b) {
    if (a === b) return a;
    if (a > b) return gcd(a - b, b);
    return gcd(a, b - a);
}

const repeats = parseInt(process.argv[2]);
let divisor = 1;
let total = 0;
for (let i = 0; i < repeats; ++i) {
    divisor = gcd(28388383 * divisor, 100101 * divisor);
    total += divisor;
}
console.log(`${total}`);
