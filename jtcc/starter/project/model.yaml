# The model: what there is to generate.
enums:
  - name: Colour
    values: [red, green, light blue]
  - name: Direction
    values: [north, east, south, west]
