// Builds a search tree and a list, whose links are a map or Void.
const size = Number(process.argv[2]);
let seed = 1;
const random = () => seed = seed * 16807 % 2147483647;
const insert = (node, key) => {
  if (node === null) return {key, left: null, right: null};
  if (key < node.key) node.left = insert(node.left, key);
  else if (key > node.key) node.right = insert(node.right, key);
  return node;
};
const listed = (node, rest) =>
  node === null ? rest : listed(node.left, {value: node.key, next: listed(node.right, rest)});
let total = 0;
for (let round = 0; round < size; ++round) {
  let root = null;
  for (let i = 0; i < 2000; ++i) root = insert(root, random() % 5000);
  const list = listed(root, null);
  for (let pass = 0; pass < 20; ++pass)
    for (let link = list; link !== null; link = link.next) total = (total + link.value) % 1000003;
}
console.log(String(total));
