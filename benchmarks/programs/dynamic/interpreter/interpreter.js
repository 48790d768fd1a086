class Constant {
    constructor(value) { this.value = value; }
    evaluate(scope) { return this.value; }
}

class Variable {
    constructor(name) { this.name = name; }
    evaluate(scope) { return scope[this.name]; }
}

class Assign extends Variable {
    constructor(name, source) {
        super(name);
        this.source = source;
    }
    evaluate(scope) { scope[this.name] = this.source.evaluate(scope); }
}

class Binary {
    constructor(left, right) {
        this.left = left;
        this.right = right;
    }
}

class Add extends Binary {
    evaluate(scope) { return this.left.evaluate(scope) + this.right.evaluate(scope); }
}
class Times extends Binary {
    evaluate(scope) { return this.left.evaluate(scope) * this.right.evaluate(scope); }
}
class Modulo extends Binary {
    evaluate(scope) { return this.left.evaluate(scope) % this.right.evaluate(scope); }
}
class Less extends Binary {
    evaluate(scope) { return this.left.evaluate(scope) < this.right.evaluate(scope); }
}
class If extends Binary {
    evaluate(scope) { if (this.left.evaluate(scope)) this.right.evaluate(scope); }
}
class While extends Binary {
    evaluate(scope) { while (this.left.evaluate(scope)) this.right.evaluate(scope); }
}

class Block {
    constructor(statements) { this.statements = statements; }
    evaluate(scope) { for (const statement of this.statements) statement.evaluate(scope); }
}

const increment = name => new Assign(name, new Add(new Variable(name), new Constant(1)));
const mixed = new Add(new Times(new Variable('hash'), new Constant(31)), new Variable('i'));
const program = new While(new Less(new Variable('i'), new Variable('n')), new Block([
    new Assign('hash', new Modulo(mixed, new Constant(1000003))),
    new If(new Less(new Variable('hash'), new Constant(100000)), increment('low')),
    increment('i'),
]));

const scope = {i: 0, hash: 0, low: 0, n: parseInt(process.argv[2])};
program.evaluate(scope);
console.log(`${scope.hash} ${scope.low}`);
