function quicksort(items, first, last) {
    if (first >= last) return;
    const pivot = items[(first + last) >> 1];
    let low = first;
    let high = last;
    while (low <= high) {
        while (items[low] < pivot) ++low;
        while (items[high] > pivot) --high;
        if (low <= high) {
            const held = items[low];
            items[low] = items[high];
            items[high] = held;
            ++low;
            --high;
        }
    }
    quicksort(items, first, high);
    quicksort(items, low, last);
}

function randomItems(count, seed) {
    const items = new Int32Array(count);
    for (let i = 0; i < count; ++i) {
        seed = (seed * 1021 + 12345) % 1000003;
        items[i] = seed;
    }
    return items;
}

const rounds = parseInt(process.argv[2]);
let hash = 0;
for (let round = 0; round < rounds; ++round) {
    const items = randomItems(100000, round);
    quicksort(items, 0, items.length - 1);
    for (let i = 0; i < items.length; ++i) hash = (hash * 31 + items[i]) % 1000003;
}
console.log(`${hash}`);
