function countFlips(order, stack, n) {
    for (let i = 0; i < n; ++i) stack[i] = order[i];
    let flips = 0;
    while (stack[0] !== 0) {
        let low = 0;
        let high = stack[0];
        while (low < high) {
            const held = stack[low];
            stack[low] = stack[high];
            stack[high] = held;
            ++low;
            --high;
        }
        ++flips;
    }
    return flips;
}

function fannkuch(n, remaining) {
    const order = Int32Array.from({length: n}, (_, i) => i);
    const stack = new Int32Array(n);
    const swaps = new Int32Array(n);
    let total = 0;
    let most = 0;
    let level = 1;
    while (level < n && remaining > 0) {
        if (swaps[level] < level) {
            const other = level % 2 === 0 ? 0 : swaps[level];
            const held = order[other];
            order[other] = order[level];
            order[level] = held;
            swaps[level] += 1;
            level = 1;
            --remaining;
            const flips = countFlips(order, stack, n);
            total += flips;
            if (flips > most) most = flips;
        } else {
            swaps[level] = 0;
            ++level;
        }
    }
    console.log(`${total} ${most}`);
}

fannkuch(11, parseInt(process.argv[2]));
