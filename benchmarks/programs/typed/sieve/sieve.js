function countPrimes(limit) {
    const isPrime = new Uint8Array(limit + 1).fill(1);
    let count = 0;
    for (let i = 2; i <= limit; ++i) {
        if (isPrime[i]) {
            ++count;
            for (let multiple = i + i; multiple <= limit; multiple += i) isPrime[multiple] = 0;
        }
    }
    return count;
}

const rounds = parseInt(process.argv[2]);
let total = 0;
for (let round = 0; round < rounds; ++round) total += countPrimes(500000 + round);
console.log(`${total}`);
