class Task {
    constructor() {
        this.head = null;
        this.tail = null;
        this.successor = null;
        this.handled = 0;
    }

    enqueue(packet) {
        packet.link = null;
        if (this.head === null) {
            this.head = packet;
        } else {
            this.tail.link = packet;
        }
        this.tail = packet;
    }

    isReady() {
        return this.head !== null;
    }

    run() {
        const packet = this.head;
        this.head = packet.link;
        this.handled += 1;
        this.handle(packet).enqueue(packet);
    }
}

class Counter extends Task {
    handle(packet) {
        this.count = (this.count + packet.value) % 9973;
        packet.value = this.count;
        return this.successor;
    }
}

class Recorder extends Task {
    handle(packet) {
        this.slot = (this.slot + 1) % 4;
        const earlier = packet.history[this.slot];
        packet.history[this.slot] = packet.value;
        packet.value += earlier;
        return this.successor;
    }
}

class Router extends Task {
    handle(packet) {
        return packet.value % this.period === 0 ? this.successor.successor : this.successor;
    }
}

class Throttle extends Task {
    isReady() {
        this.credit += 1;
        return this.credit >= 0 && this.head !== null;
    }

    handle(packet) {
        this.credit = packet.value % 8 === 0 ? -2 : 0;
        return this.successor;
    }
}

function newTask(Kind, setting, value) {
    const task = new Kind();
    task[setting] = value;
    return task;
}

const tasks = [];
for (let i = 0; i < 3; ++i) {
    tasks.push(newTask(Counter, 'count', i));
    tasks.push(newTask(Recorder, 'slot', i));
    tasks.push(newTask(Router, 'period', i + 3));
    tasks.push(newTask(Throttle, 'credit', 0));
}
tasks.forEach((task, i) => {
    task.successor = tasks[(i + 1) % tasks.length];
    task.enqueue({link: null, value: i + 1, history: [1, 2, 3, 4]});
});

const ticks = parseInt(process.argv[2]);
for (let tick = 0; tick < ticks; ++tick) {
    for (let i = 0; i < tasks.length; ++i) {
        const task = tasks[i];
        if (task.isReady()) task.run();
    }
}
let hash = 0;
for (const task of tasks) hash = (hash * 31 + task.handled) % 1000000007;
console.log(`${hash} ${tasks[0].count}`);
