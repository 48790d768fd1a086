// Tokenizes, parses and evaluates arithmetic with variables and calls, and reports syntax errors.
const size = Number(process.argv[2]);
let seed = 1053;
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

function makeExpression(depth) {
    if (depth === 0) return rand(2) === 0 ? `${rand(50)}` : pick(['width', 'height', 'rate']);
    const roll = rand(8);
    if (roll === 0) return `-(${makeExpression(depth - 1)})`;
    if (roll === 1) return `${pick(['min', 'max'])}(${makeExpression(depth - 1)}, ${makeExpression(0)})`;
    const text = `${makeExpression(depth - 1)} ${pick(['+', '-', '*'])} ${makeExpression(depth - 1)}`;
    return roll < 5 ? `(${text})` : text;
}

const power = {'+': 1, '-': 1, '*': 2};
function parse(source) {
    const tokens = source.match(/\d+|[a-z]+|\S/g);
    let at = 0;
    const peek = () => tokens[at] ?? 'end';
    const expect = token => {
        if (peek() !== token) throw new Error(`expected ${token} but found ${peek()}`);
        at++;
    };
    const primary = () => {
        const token = peek();
        at++;
        if (/^\d/.test(token)) return {type: 'number', value: Number(token)};
        if (token === '-') return {type: 'negate', operand: primary()};
        if (token === '(') {
            const inner = expression(0);
            expect(')');
            return inner;
        }
        if (token === 'end' || !/^[a-z]/.test(token)) throw new Error(`unexpected ${token}`);
        if (peek() !== '(') return {type: 'name', name: token};
        expect('(');
        const operands = [expression(0)];
        while (peek() === ',') {
            at++;
            operands.push(expression(0));
        }
        expect(')');
        return {type: 'call', name: token, operands};
    };
    const expression = least => {
        let left = primary();
        while ((power[peek()] ?? 0) > least) {
            const op = tokens[at++];
            left = {type: 'binary', op, left, right: expression(power[op])};
        }
        return left;
    };
    const tree = expression(0);
    expect('end');
    return tree;
}

function evaluate(node, scope) {
    switch (node.type) {
        case 'number': return node.value;
        case 'name': return scope[node.name] ?? 0;
        case 'negate': return -evaluate(node.operand, scope);
        case 'call': {
            const values = node.operands.map(operand => evaluate(operand, scope));
            return node.name === 'min' ? Math.min(...values) : Math.max(...values);
        }
        default: {
            const a = evaluate(node.left, scope);
            const b = evaluate(node.right, scope);
            return (node.op === '+' ? a + b : node.op === '-' ? a - b : a * b) % 100003;
        }
    }
}

let total = 0;
let failures = 0;
let hash = 0;
for (let round = 0; round < size * 10; round++) {
    const source = makeExpression(4);
    try {
        const tree = parse(rand(12) === 0 ? source.slice(0, -2) : source);
        for (const rate of [1, 5, 12]) total += evaluate(tree, {width: 80, height: 24, rate});
    } catch (error) {
        failures++;
        hash = hashText(hash, error.message);
    }
}
console.log(`${total} ${failures} ${hash}`);
