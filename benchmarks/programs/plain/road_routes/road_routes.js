// Finds the quickest routes between named towns with Dijkstra's algorithm and a binary heap.
const size = Number(process.argv[2]);
let seed = 1191;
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

class Heap {
    items = [];
    push(item) {
        const items = this.items;
        let i = items.length;
        items.push(item);
        while (i > 0 && items[(i - 1) >> 1].cost > item.cost) {
            items[i] = items[(i - 1) >> 1];
            i = (i - 1) >> 1;
        }
        items[i] = item;
    }
    pop() {
        const items = this.items;
        const top = items[0];
        const last = items.pop();
        if (items.length === 0) return top;
        let i = 0;
        while (2 * i + 1 < items.length) {
            let child = 2 * i + 1;
            if (child + 1 < items.length && items[child + 1].cost < items[child].cost) child++;
            if (items[child].cost >= last.cost) break;
            items[i] = items[child];
            i = child;
        }
        items[i] = last;
        return top;
    }
}

function makeRoads(towns) {
    const roads = new Map();
    for (const town of towns) roads.set(town, []);
    for (let i = 0; i < towns.length; i++) {
        for (const other of [towns[(i + 1) % towns.length], pick(towns)]) {
            const minutes = 5 + rand(90);
            roads.get(towns[i]).push({to: other, minutes});
            roads.get(other).push({to: towns[i], minutes});
        }
    }
    return roads;
}

function route(roads, start, goal) {
    const best = new Map();
    const previous = new Map();
    const heap = new Heap();
    best.set(start, 0);
    heap.push({town: start, cost: 0});
    while (heap.items.length > 0) {
        const here = heap.pop();
        if (here.town === goal) break;
        if (here.cost > best.get(here.town)) continue;
        for (const road of roads.get(here.town)) {
            const cost = here.cost + road.minutes;
            if (cost >= (best.get(road.to) ?? Infinity)) continue;
            best.set(road.to, cost);
            previous.set(road.to, here.town);
            heap.push({town: road.to, cost});
        }
    }
    const path = [goal];
    while (previous.has(path[0])) path.unshift(previous.get(path[0]));
    return {minutes: best.get(goal), path};
}

const towns = Array.from({length: 1500}, (_, i) => `${pick(['Ash', 'Oak', 'Elm'])}ford ${i}`);
const roads = makeRoads(towns);
let total = 0;
let hash = 0;
for (let trip = 0; trip < size; trip++) {
    const found = route(roads, pick(towns), pick(towns));
    total += found.minutes;
    hash = hashText(hash, found.path.join(' > '));
}
console.log(`${total} ${hash}`);
