"""Pure rules of dispatch. They take plain data and `now`, and import no Django."""
