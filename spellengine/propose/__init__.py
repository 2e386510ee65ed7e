"""Stage 3: propose what might have been meant. `proposer` unites the sources."""
