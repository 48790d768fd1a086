function squareRoot(x) {
    let root = x;
    for (let i = 0; i < 30; ++i) root = 0.5 * (root + x / root);
    return root;
}

function entry(i, j) {
    return 1.0 / ((i + j) * (i + j + 1) / 2 + i + 1);
}

function multiply(vector, result, n) {
    for (let i = 0; i < n; ++i) {
        let sum = 0.0;
        for (let j = 0; j < n; ++j) sum += entry(i, j) * vector[j];
        result[i] = sum;
    }
}

function multiplyTransposed(vector, result, n) {
    for (let i = 0; i < n; ++i) {
        let sum = 0.0;
        for (let j = 0; j < n; ++j) sum += entry(j, i) * vector[j];
        result[i] = sum;
    }
}

function ones(n) {
    return new Float64Array(n).fill(1.0);
}

function spectralNorm(n) {
    const u = ones(n);
    const v = ones(n);
    const scratch = ones(n);
    for (let i = 0; i < 10; ++i) {
        multiply(u, scratch, n);
        multiplyTransposed(scratch, v, n);
        multiply(v, scratch, n);
        multiplyTransposed(scratch, u, n);
    }
    let uv = 0.0;
    let vv = 0.0;
    for (let i = 0; i < n; ++i) {
        uv += u[i] * v[i];
        vv += v[i] * v[i];
    }
    return squareRoot(uv / vv);
}

console.log(`${Math.round(spectralNorm(parseInt(process.argv[2])) * 1e12)}`);
