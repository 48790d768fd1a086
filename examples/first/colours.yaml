name: Colour
values: [red, green, light blue]
