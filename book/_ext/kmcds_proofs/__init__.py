"""The checker behind `make proofs`, and the record that it leaves for the book."""
