function escapeTime(cr, ci) {
    let zr = 0.0;
    let zi = 0.0;
    for (let i = 0; i < 1000; ++i) {
        const zr2 = zr * zr;
        const zi2 = zi * zi;
        if (zr2 + zi2 > 16.0) return i;
        zi = 2.0 * zr * zi + ci;
        zr = zr2 - zi2 + cr;
    }
    return 1000;
}

const frames = parseInt(process.argv[2]);
let total = 0;
for (let frame = 0; frame < frames; ++frame) {
    const centre = frame * 0.000001 - 0.5;
    for (let y = -39; y < 39; ++y) {
        for (let x = -39; x < 39; ++x) total += escapeTime(centre + x / 40.0, y / 40.0);
    }
}
console.log(`${total}`);
