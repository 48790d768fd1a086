// Deep-merges layers of configuration, where null deletes, and lists how two environments differ.
const size = Number(process.argv[2]);
let seed = 1381;
function rand(n) {
    seed = (seed * 16807) % 2147483647;
    return seed % n;
}
const pick = items => items[rand(items.length)];
function hashText(start, text) {
    let h = start;
    for (let i = 0; i < text.length; i++) h = (h * 31 + text.charCodeAt(i)) % 1000000007;
    return h;
}

const sections = ['server', 'db', 'cache', 'log', 'auth'];
const options = ['host', 'port', 'level', 'retries', 'enabled', 'plugins'];
const isObject = value => typeof value === 'object' && value !== null && !Array.isArray(value);
function makeValue(option) {
    if (rand(12) === 0) return null;
    if (option === 'plugins') return Array.from({length: 1 + rand(3)}, () => pick(sections));
    if (option === 'enabled') return rand(2) === 0;
    return option === 'port' || option === 'retries' ? rand(9000) : `${option}-${rand(5)}`;
}
function makeLayer(depth, density) {
    const layer = {};
    for (const option of options) {
        if (rand(100) < density) layer[option] = makeValue(option);
    }
    for (const section of sections) {
        if (depth > 0 && rand(100) < density) layer[section] = makeLayer(depth - 1, density);
    }
    return layer;
}

function merge(base, layer) {
    const result = {...base};
    for (const [key, value] of Object.entries(layer)) {
        const old = result[key];
        if (value === null) delete result[key];
        else if (isObject(value)) result[key] = merge(old ?? {}, value);
        else if (Array.isArray(old)) result[key] = [...new Set([...old, ...value])];
        else result[key] = value;
    }
    return result;
}

function diff(before, after, path) {
    const keys = [...new Set([...Object.keys(before), ...Object.keys(after)])].sort();
    return keys.flatMap(key => {
        const where = `${path}/${key}`;
        if (!Object.hasOwn(after, key)) return [{op: 'remove', path: where}];
        if (!Object.hasOwn(before, key)) return [{op: 'add', path: where, value: after[key]}];
        if (isObject(before[key]) && isObject(after[key])) return diff(before[key], after[key], where);
        const same = JSON.stringify(before[key]) === JSON.stringify(after[key]);
        return same ? [] : [{op: 'replace', path: where, value: after[key]}];
    });
}

const stack = layers => layers.reduce((config, layer) => merge(config, layer), {});

let changes = 0;
let hash = 0;
for (let round = 0; round < size; round++) {
    const defaults = makeLayer(2, 85);
    const staging = stack([defaults, makeLayer(2, 45), makeLayer(2, 30)]);
    const production = stack([defaults, makeLayer(2, 45), makeLayer(2, 30)]);
    const patch = diff(staging, production, '');
    changes += patch.length;
    hash = hashText(hash, JSON.stringify(patch));
}
console.log(`${changes} ${hash}`);
