function makePlate(side) {
    const plate = [];
    for (let y = 0; y < side; ++y) {
        const row = new Float64Array(side);
        for (let x = 0; x < side; ++x) row[x] = (x * x + 3 * y) % 101 + 1.0;
        plate.push(row);
    }
    return plate;
}

function diffuse(from, to, side) {
    for (let y = 1; y < side - 1; ++y) {
        for (let x = 1; x < side - 1; ++x) {
            to[y][x] = 0.25 * (from[y - 1][x] + from[y + 1][x] + from[y][x - 1] + from[y][x + 1]);
        }
    }
}

const steps = parseInt(process.argv[2]);
const side = 200;
let plate = makePlate(side);
let spare = makePlate(side);
for (let step = 0; step < steps; ++step) {
    diffuse(plate, spare, side);
    [plate, spare] = [spare, plate];
}
let heat = 0.0;
for (const row of plate) {
    for (const cell of row) heat += cell;
}
console.log(`${Math.round(heat * 1e6)}`);
