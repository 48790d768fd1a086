// Calls one method on objects of twenty classes.
const size = Number(process.argv[2]);
class Shape {
  constructor(a, b) { this.a = a; this.b = b; }
}
class Circle extends Shape { cost(n) { return this.a * 2 + this.b % 3 + n; } }
class Square extends Shape { cost(n) { return this.a * 3 + this.b % 4 + n; } }
class Ring extends Shape { cost(n) { return this.a * 4 + this.b % 5 + n; } }
class Star extends Shape { cost(n) { return this.a * 5 + this.b % 6 + n; } }
class Arrow extends Shape { cost(n) { return this.a * 6 + this.b % 7 + n; } }
class Cross extends Shape { cost(n) { return this.a * 7 + this.b % 8 + n; } }
class Kite extends Shape { cost(n) { return this.a * 8 + this.b % 9 + n; } }
class Oval extends Shape { cost(n) { return this.a * 9 + this.b % 10 + n; } }
class Wedge extends Shape { cost(n) { return this.a * 10 + this.b % 11 + n; } }
class Frame extends Shape { cost(n) { return this.a * 11 + this.b % 12 + n; } }
class Blob extends Shape { cost(n) { return this.a * 12 + this.b % 13 + n; } }
class Spiral extends Shape { cost(n) { return this.a * 13 + this.b % 14 + n; } }
class Gear extends Shape { cost(n) { return this.a * 14 + this.b % 15 + n; } }
class Leaf extends Shape { cost(n) { return this.a * 15 + this.b % 16 + n; } }
class Drop extends Shape { cost(n) { return this.a * 16 + this.b % 17 + n; } }
class Moon extends Shape { cost(n) { return this.a * 17 + this.b % 18 + n; } }
class Heart extends Shape { cost(n) { return this.a * 18 + this.b % 19 + n; } }
class Bolt extends Shape { cost(n) { return this.a * 19 + this.b % 20 + n; } }
class Wave extends Shape { cost(n) { return this.a * 20 + this.b % 21 + n; } }
class Knot extends Shape { cost(n) { return this.a * 21 + this.b % 22 + n; } }
const classes = [
  Circle, Square, Ring, Star, Arrow, Cross, Kite, Oval, Wedge, Frame,
  Blob, Spiral, Gear, Leaf, Drop, Moon, Heart, Bolt, Wave, Knot,
];
const shapes = Array.from({length: 1000}, (_, i) => new classes[i * 7 % 20](i, i % 13));
let total = 0;
for (let round = 0; round < size; ++round)
  for (const shape of shapes) total = (total + shape.cost(round)) % 1000003;
console.log(String(total));
