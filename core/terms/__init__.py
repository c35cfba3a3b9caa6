"""Terms, unification and interning."""
