name: pet shop
commandLine: true
records:
  - name: pet
    fields:
      - {name: nickname, type: str, example: Rex}
      - {name: weight in grams, type: int, example: 9000}
  - name: supply order
    fields:
      - {name: quantity, type: int, example: 3}
