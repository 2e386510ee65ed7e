- id: spellengine
  name: spellengine
  description: Report misspellings in prose and in the comments of code.
  entry: spellengine check --skip-unknown
  language: python
  types: [text]

- id: spellengine-write
  name: spellengine (write)
  description: Fix misspellings in prose and in the comments of code.
  entry: spellengine correct --write --skip-unknown
  language: python
  types: [text]
