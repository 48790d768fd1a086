function refineRoot(square, guess) {
    return 0.5 * (guess + square / guess);
}

class Body {
    constructor(mass, x, y, z, vx, vy, vz) {
        this.mass = mass;
        this.x = x;
        this.y = y;
        this.z = z;
        this.vx = vx;
        this.vy = vy;
        this.vz = vz;
    }

    squaredDistance(other) {
        const dx = this.x - other.x;
        const dy = this.y - other.y;
        const dz = this.z - other.z;
        return dx * dx + dy * dy + dz * dz;
    }

    pullTowards(other, strength) {
        const pull = other.mass * strength;
        this.vx += (other.x - this.x) * pull;
        this.vy += (other.y - this.y) * pull;
        this.vz += (other.z - this.z) * pull;
    }

    move(dt) {
        this.x += this.vx * dt;
        this.y += this.vy * dt;
        this.z += this.vz * dt;
    }

    kineticEnergy() {
        return 0.5 * this.mass * (this.vx * this.vx + this.vy * this.vy + this.vz * this.vz);
    }
}

class Pair {
    constructor(a, b) {
        this.a = a;
        this.b = b;
        this.distance = 1.0;
        for (let i = 0; i < 30; ++i) this.distance = refineRoot(a.squaredDistance(b), this.distance);
    }

    attract(dt) {
        const square = this.a.squaredDistance(this.b);
        this.distance = refineRoot(square, refineRoot(square, this.distance));
        const strength = dt / (square * this.distance);
        this.a.pullTowards(this.b, strength);
        this.b.pullTowards(this.a, strength);
    }
}

const bodies = [
    new Body(1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0),
    new Body(0.0002, 1.0, 0.0, 0.02, 0.0, 1.0, 0.01),
    new Body(0.0004, 0.0, 2.0, -0.05, -0.7, 0.0, 0.02),
    new Body(0.0009, -4.0, 0.0, 0.1, 0.0, -0.5, -0.01),
    new Body(0.0003, 0.0, -9.0, -0.2, 0.33, 0.0, 0.005),
];
const pairs = [];
for (let i = 0; i < bodies.length; ++i) {
    for (let j = i + 1; j < bodies.length; ++j) pairs.push(new Pair(bodies[i], bodies[j]));
}

const steps = parseInt(process.argv[2]);
for (let step = 0; step < steps; ++step) {
    for (let i = 0; i < pairs.length; ++i) pairs[i].attract(0.001);
    for (let i = 0; i < bodies.length; ++i) bodies[i].move(0.001);
}
let energy = 0.0;
for (const body of bodies) energy += body.kineticEnergy();
console.log(`${Math.round(energy * 1e15)}`);
