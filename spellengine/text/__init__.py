"""From characters to words and back."""
