function build(depth) {
    if (depth === 0) return {left: null, right: null};
    return {left: build(depth - 1), right: build(depth - 1)};
}

function countNodes(tree) {
    if (tree.left === null) return 1;
    return 1 + countNodes(tree.left) + countNodes(tree.right);
}

const maxDepth = parseInt(process.argv[2]);
const longLived = build(maxDepth);
let total = 0;
let trees = 16;
for (let depth = maxDepth; depth >= 4; depth -= 2) {
    for (let i = 0; i < trees; ++i) total += countNodes(build(depth));
    trees *= 4;
}
console.log(`${total} ${countNodes(longLived)}`);
