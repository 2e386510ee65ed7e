"""Stage 4: score each reading, first alone and then within its sentence."""
