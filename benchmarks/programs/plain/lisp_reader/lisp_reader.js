// Reads S-expressions, runs them in a small Lisp with closures and prints the results back.
const size = Number(process.argv[2]);
let seed = 1162;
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

function makeProgram() {
    const numbers = Array.from({length: 8 + rand(8)}, () => rand(90)).join(' ');
    return `(begin
        (define fib (lambda (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))))
        (define map (lambda (f xs) (if (empty xs) xs (cons (f (head xs)) (map f (tail xs))))))
        (define adder (lambda (k) (lambda (x) (+ x k))))
        (cons (fib ${4 + rand(5)}) (cons (quote (tag ${pick(['red', 'green'])} (${rand(9)})))
            (map (adder ${rand(20)}) (quote (${numbers}))))))`;
}

function read(source) {
    const spaced = source.replaceAll('(', ' ( ').replaceAll(')', ' ) ');
    const stack = [[]];
    for (const token of spaced.trim().split(/\s+/)) {
        if (token === '(') {
            stack.push([]);
        } else if (token === ')') {
            const list = stack.pop();
            stack.at(-1).push(list);
        } else {
            stack.at(-1).push(/^\d+$/.test(token) ? Number(token) : token);
        }
    }
    return stack[0][0];
}

const show = value => Array.isArray(value) ? `(${value.map(show).join(' ')})` : `${value}`;
const builtins = {
    '+': xs => xs[0] + xs[1],
    '-': xs => xs[0] - xs[1],
    '<': xs => xs[0] < xs[1],
    empty: xs => xs[0].length === 0,
    head: xs => xs[0][0],
    tail: xs => xs[0].slice(1),
    cons: xs => [xs[0], ...xs[1]],
};

function lookup(scope, name) {
    if (scope === null) return builtins[name];
    return scope.names.get(name) ?? lookup(scope.parent, name);
}

function evaluate(form, scope) {
    if (typeof form === 'string') return lookup(scope, form);
    if (!Array.isArray(form)) return form;
    switch (form[0]) {
        case 'quote': return form[1];
        case 'if': return evaluate(evaluate(form[1], scope) ? form[2] : form[3], scope);
        case 'begin': return form.slice(1).map(f => evaluate(f, scope)).at(-1);
        case 'define':
            scope.names.set(form[1], evaluate(form[2], scope));
            return form[1];
        case 'lambda': return values => {
            const names = new Map();
            for (const [i, name] of form[1].entries()) names.set(name, values[i]);
            return evaluate(form[2], {names, parent: scope});
        };
        default: return evaluate(form[0], scope)(form.slice(1).map(f => evaluate(f, scope)));
    }
}

let total = 0;
let hash = 0;
for (let round = 0; round < size; round++) {
    const result = evaluate(read(makeProgram()), {names: new Map(), parent: null});
    total += result[0];
    hash = hashText(hash, show(result));
}
console.log(`${total} ${hash}`);
