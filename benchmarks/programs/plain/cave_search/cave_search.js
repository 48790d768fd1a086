// Finds the caves of a text map by breadth-first search with string keys, and draws the longest walk.
const size = Number(process.argv[2]);
let seed = 1140;
function rand(n) {
    seed = (seed * 16807) % 2147483647;
    return seed % n;
}
function hashText(start, text) {
    let h = start;
    for (let i = 0; i < text.length; i++) h = (h * 31 + text.charCodeAt(i)) % 1000000007;
    return h;
}

const side = 32;
const steps = [{x: 1, y: 0}, {x: 0, y: 1}, {x: -1, y: 0}, {x: 0, y: -1}];
const keyOf = p => `${p.x},${p.y}`;
const makeRow = () => Array.from({length: side}, () => rand(100) < 36 ? '#' : '.').join('');
const isOpen = (grid, p) => p.x >= 0 && p.y >= 0 && p.x < side && p.y < side && grid[p.y][p.x] === '.';

function explore(grid, start) {
    const cameFrom = new Map();
    cameFrom.set(keyOf(start), null);
    const queue = [start];
    let last = start;
    while (queue.length > 0) {
        last = queue.shift();
        const around = steps.map(s => ({x: last.x + s.x, y: last.y + s.y})).filter(p => isOpen(grid, p));
        for (const next of around) {
            if (cameFrom.has(keyOf(next))) continue;
            cameFrom.set(keyOf(next), keyOf(last));
            queue.push(next);
        }
    }
    const walk = [];
    for (let key = keyOf(last); key !== null; key = cameFrom.get(key)) walk.push(key);
    return {cells: [...cameFrom.keys()], walk};
}

function findCaves(grid) {
    const seen = new Set();
    const caves = [];
    for (let y = 0; y < side; y++) {
        for (let x = 0; x < side; x++) {
            const here = {x, y};
            if (!isOpen(grid, here) || seen.has(keyOf(here))) continue;
            const cave = explore(grid, here);
            for (const cell of cave.cells) seen.add(cell);
            caves.push(cave);
        }
    }
    return caves;
}

function draw(grid, walk) {
    const canvas = grid.map(row => row.split(''));
    for (const key of walk) {
        const [x, y] = key.split(',').map(Number);
        canvas[y][x] = 'o';
    }
    return canvas.map(row => row.join('')).join('\n');
}

let caveCount = 0;
let hash = 0;
for (let round = 0; round < size; round++) {
    const grid = Array.from({length: side}, () => makeRow());
    const caves = findCaves(grid).sort((a, b) => b.walk.length - a.walk.length);
    caveCount += caves.length;
    hash = hashText(hash, draw(grid, caves[0].walk));
}
console.log(`${caveCount} ${hash}`);
