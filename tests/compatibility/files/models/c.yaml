a: [1, no]
